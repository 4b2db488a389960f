#include "methods/regions/crossover.h"

#include "methods/narrow/improve.h"

#include <stdlib.h>

enum {
    MOST_LINKS = 4000,
    FEWEST_LINKS = 50,
    STEPS_PER_LINK = 6
};

typedef enum {
    AGREED,
    TOUCHED, /* by a link that differs */
    QUEUED
} vertex_mark;

static bool differs(const uhc_atlas *atlas, uint32_t link) {
    const uint8_t *const choice = atlas->borders[link].choice;
    return choice[0] != atlas->whole->choice[link] || choice[1] != choice[0];
}

/* Lists the links among the touched vertices that can be reached from `queue[0]`. A `thin` list
 * leaves out those that do not differ. */
static uint32_t list_component(const uhc_atlas *atlas, bool thin, uint8_t *marks, uhc_vertex *queue,
                               uint32_t *links) {
    const uhc_network *const whole = atlas->whole;
    uint32_t count = 0;
    marks[queue[0]] = QUEUED;
    for (uint32_t next = 0, met = 1; next < met; next++)
        for (uint32_t i = whole->first[queue[next]]; i < whole->first[queue[next] + 1]; i++) {
            const uint32_t half = whole->halves[i];
            const uhc_vertex other = uhc_across(whole, half);
            if (other != UHC_OUTSIDE &&
                (marks[other] == AGREED || (thin && !differs(atlas, half / 2))))
                continue;
            if (other != UHC_OUTSIDE && marks[other] == TOUCHED)
                marks[queue[met++] = other] = QUEUED;
            if (half % 2 == 0)
                links[count++] = half / 2;
        }
    return count;
}

static uint32_t list_links(const uhc_atlas *atlas, uint8_t *marks, uhc_vertex *queue,
                           uint32_t *links) {
    const uhc_network *const whole = atlas->whole;
    for (uint32_t link = 0; link < whole->link_count; link++)
        for (size_t side = 0; side < 2 && differs(atlas, link); side++)
            if (whole->links[link].end[side] != UHC_OUTSIDE)
                marks[whole->links[link].end[side]] = TOUCHED;
    const uint32_t first = uhc_random_below(atlas->random, whole->vertex_count);
    const bool thin = uhc_random_below(atlas->random, 2) == 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < whole->vertex_count; i++)
        if (marks[queue[0] = (first + i) % whole->vertex_count] == TOUCHED)
            count += list_component(atlas, thin, marks, queue, links + count);
    atlas->budget->steps += (uint64_t)STEPS_PER_LINK * whole->link_count;
    return count;
}

/* Takes the links in runs, and shorter ones where those are too wide. */
static bool choose_anew(uhc_atlas *atlas, const uint32_t *links, uint32_t count) {
    const uhc_improver improver = {atlas->programme, atlas->budget, atlas->random};
    bool gained = false;
    for (uint32_t done = 0, most = MOST_LINKS; done < count && !uhc_must_stop(atlas->budget);) {
        const uint32_t run = count - done < most ? count - done : most;
        const uhc_improvement result =
            uhc_improve_links(&improver, atlas->whole, links + done, run);
        gained |= result.gain > 0;
        if (result.planned || run < FEWEST_LINKS)
            done += run;
        else
            most = run / 2 + 1;
    }
    return gained;
}

bool uhc_cross_over(uhc_atlas *atlas) {
    const uhc_network *const whole = atlas->whole;
    uint8_t *const marks = uhc_noted_zeros(atlas->budget, whole->vertex_count, sizeof *marks);
    uhc_vertex *const queue = uhc_noted_zeros(atlas->budget, whole->vertex_count, sizeof *queue);
    uint32_t *const links = uhc_noted_zeros(atlas->budget, whole->link_count, sizeof *links);
    const bool gained = marks && queue && links &&
                        choose_anew(atlas, links, list_links(atlas, marks, queue, links));
    free(marks);
    free(queue);
    free(links);
    return gained;
}
