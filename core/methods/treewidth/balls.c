#include "methods/treewidth/balls.h"

#include "methods/treewidth/restriction.h"
#include "support/tuning.h"

#include <stdlib.h>
#include <string.h>

/* A ball grows while it gains nothing, and shrinks when it takes too long. */
enum {
    CANDIDATES = 16, /* for its centre */
    FIRST_SIZE = 30,
    SIZE_PER_GROWTH = 50,
    SIZE_PER_SHRINKING = 10
};

/* Restricting a graph to a ball takes time linear in that graph. So a large graph is first
 * restricted to one big ball, a district, and many small balls are then taken from that. */
enum {
    MIN_DISTRICT = 1000,
    BALLS_PER_DISTRICT = 16 /* its size is that of so many balls, plus the minimum */
};

void uhc_ball_search_init(uhc_ball_search *work, const uhc_reduced *reduced,
                          uhc_improver improver) {
    uhc_budget *const budget = improver.budget;
    *work = (uhc_ball_search){
        .improver = improver,
        .size = FIRST_SIZE,
        .queue = uhc_checked_zeros(budget, 2 * (size_t)reduced->vertex_count, sizeof *work->queue),
        .superedges = uhc_checked_zeros(budget, reduced->superedge_count, sizeof *work->superedges),
        .moves = uhc_checked_zeros(budget, 2 * (size_t)reduced->vertex_count, sizeof *work->moves),
        .inside =
            uhc_checked_zeros(budget, 2 * (size_t)reduced->vertex_count, sizeof *work->inside)};
}

void uhc_ball_search_free(uhc_ball_search *work) {
    uhc_tree_dp_free(work->improver.dp);
    free(work->queue);
    free(work->superedges);
    free(work->moves);
    free(work->inside);
}

/* Of a few random vertices, the one that has been in the fewest balls. */
static uhc_vertex choose_centre(const uhc_reduced *reduced, const uint32_t *moves,
                                uhc_random *random) {
    uhc_vertex centre = uhc_random_below(random, reduced->vertex_count);
    for (uint32_t i = 1; i < CANDIDATES; i++) {
        const uhc_vertex other = uhc_random_below(random, reduced->vertex_count);
        centre = moves[other] < moves[centre] ? other : centre;
    }
    return centre;
}

/* Lists the super-edges among the `size` vertices that are nearest to a centre. Returns their
 * number. Each super-edge that the walk does not cross is left out with a chance of `thinning` in
 * 4. */
static uint32_t grow_ball(uhc_ball_search *work, const uhc_reduced *reduced, uint32_t *moves,
                          uint32_t size, uint32_t thinning) {
    uhc_random *const random = work->improver.random;
    uint32_t met = 1, count = 0;
    work->queue[0] = choose_centre(reduced, moves, random);
    work->inside[work->queue[0]] = true;
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1] && met < size;
             i++) {
            const uhc_vertex other = uhc_across(reduced, reduced->halves[i]);
            if (other != UHC_OUTSIDE && !work->inside[other])
                work->inside[work->queue[met++] = other] = true;
        }
    }
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1]; i++) {
            const uint32_t half = reduced->halves[i];
            const uhc_vertex other = uhc_across(reduced, half);
            if (half % 2 == 0 && reduced->superedges[half / 2].configuration_count > 1 &&
                (other == UHC_OUTSIDE ||
                 (work->inside[other] && (uhc_chosen_configuration(reduced, half / 2)->joins ||
                                          uhc_random_below(random, 4) >= thinning))))
                work->superedges[count++] = half / 2;
        }
    }
    for (uint32_t next = 0; next < met; next++) {
        work->inside[work->queue[next]] = false;
        moves[work->queue[next]]++;
    }
    work->improver.budget->steps += 4 * (uint64_t)met;
    return count;
}

static void improve_ball(uhc_ball_search *work, uhc_reduced *reduced, uint32_t *moves) {
    uhc_random *const random = work->improver.random;
    const uint32_t size = work->size / 2 + uhc_random_below(random, work->size);
    const uint32_t count = grow_ball(work, reduced, moves, size, uhc_random_below(random, 2));
    if (count == 0)
        return;
    const uint64_t before = work->improver.budget->steps;
    uhc_improver improver = work->improver;
    if (work->idle_moves >= UHC_GREEDY_MOVES)
        improver.least_gain = 0;
    const uhc_improvement done =
        uhc_improve_superedges(&improver, reduced, work->superedges, count);
    work->gain += done.gain;
    work->idle_moves = done.gain > 0 ? 0 : work->idle_moves + 1;
    const uint64_t allowed = improver.least_gain > 0 ? UHC_GREEDY_STEPS : UHC_BALL_STEPS;
    if (!done.has_tree || work->improver.budget->steps - before > allowed * size)
        work->size -= work->size / SIZE_PER_SHRINKING;
    else if (done.gain == 0 && work->size < 2 * reduced->vertex_count)
        work->size += work->size / SIZE_PER_GROWTH + 1;
}

void uhc_improve_balls(uhc_ball_search *work, uhc_reduced *whole, uint64_t limit) {
    uhc_budget *const budget = work->improver.budget;
    const uint32_t size = MIN_DISTRICT + BALLS_PER_DISTRICT * work->size;
    if (whole->vertex_count < 2 * size) {
        improve_ball(work, whole, work->moves);
        return;
    }
    const uint32_t count = grow_ball(work, whole, work->moves, size, 0);
    uhc_reduced *const district =
        count > 0 ? uhc_restrict(whole, work->superedges, count, budget) : NULL;
    if (!district)
        return;
    uint32_t *const moves =
        memset(work->moves + whole->vertex_count, 0, district->vertex_count * sizeof *moves);
    for (uint32_t covered = 0; covered < size && uhc_may_continue(budget, limit);
         covered += work->size)
        improve_ball(work, district, moves);
    uhc_copy_choice_back(whole, district);
    free(district);
}
