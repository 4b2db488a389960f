#include "methods/regions/bargain.h"

#include <stdlib.h>

enum {
    STEPS_PER_BORDER = 5
};

static void move_border(uhc_atlas *atlas, uint32_t number, int32_t stride) {
    const uhc_link *const link = &atlas->whole->links[number];
    const uint8_t *const choice = atlas->borders[number].choice;
    uhc_way_share *const shares = &atlas->shares[link->first_way];
    bool moved = false;
    for (uint32_t way = 0; way < link->way_count; way++) {
        shares[way].speed =
            uhc_slowed(shares[way].speed) + ((way == choice[0]) - (way == choice[1])) * stride;
        shares[way].shift += shares[way].speed;
        moved |= shares[way].speed != 0;
    }
    for (size_t side = 0; moved && side < 2; side++)
        atlas->regions[uhc_region_of(atlas, link->end[side])].changed = true;
    atlas->budget->steps += STEPS_PER_BORDER;
}

uint32_t uhc_move_shares(uhc_atlas *atlas, int32_t stride) {
    uint32_t disputes = 0;
    for (uint32_t link = 0; link < atlas->whole->link_count; link++)
        if (uhc_is_border(atlas, link)) {
            disputes += atlas->borders[link].choice[0] != atlas->borders[link].choice[1];
            move_border(atlas, link, stride);
        }
    atlas->budget->steps += atlas->whole->link_count;
    return disputes;
}

/* It speeds up while it goes one way, and slows down when it turns. */
bool uhc_move_end_cost(uhc_atlas *atlas, uint32_t path_ends, int32_t stride) {
    if (path_ends == atlas->whole->most_path_ends)
        return true;
    const int32_t sign = path_ends > atlas->whole->most_path_ends ? 1 : -1;
    const int32_t last = abs(atlas->end_speed);
    const int32_t pace = sign * atlas->end_speed > 0 ? last + last / 3 + 1
                         : last / 2 > stride         ? last / 2
                                                     : stride;
    atlas->end_speed = sign * (pace < UHC_UNIT ? pace : UHC_UNIT);
    atlas->end_cost =
        atlas->end_cost + atlas->end_speed > 0 ? atlas->end_cost + atlas->end_speed : 0;
    for (uhc_vertex root = 0; root < atlas->whole->vertex_count; root++)
        atlas->regions[root].changed = true;
    return false;
}
