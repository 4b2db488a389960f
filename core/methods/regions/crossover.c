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

void uhc_start_crossover(uhc_crossover *crossover, const uhc_atlas *atlas) {
    const uhc_network *const whole = atlas->whole;
    uint8_t *const marks = uhc_noted_zeros(atlas->budget, whole->vertex_count, sizeof *marks);
    uhc_vertex *const queue = uhc_noted_zeros(atlas->budget, whole->vertex_count, sizeof *queue);
    free(crossover->links);
    *crossover = (uhc_crossover){
        .links = uhc_noted_zeros(atlas->budget, whole->link_count, sizeof *crossover->links),
        .most = MOST_LINKS};
    if (marks && queue && crossover->links)
        crossover->count = list_links(atlas, marks, queue, crossover->links);
    free(marks);
    free(queue);
}

/* Runs get shorter where they are too wide. */
bool uhc_cross_over(uhc_crossover *crossover, uhc_atlas *atlas, uint64_t limit) {
    const uhc_improver improver = {atlas->programme, atlas->budget, atlas->random};
    bool gained = false;
    while (crossover->done < crossover->count && uhc_may_continue(atlas->budget, limit)) {
        const uint32_t left = crossover->count - crossover->done;
        const uint32_t run = left < crossover->most ? left : crossover->most;
        const uhc_improvement result =
            uhc_improve_links(&improver, atlas->whole, crossover->links + crossover->done, run);
        gained |= result.gain > 0;
        if (result.planned || run < FEWEST_LINKS)
            crossover->done += run;
        else
            crossover->most = run / 2 + 1;
    }
    return gained;
}
