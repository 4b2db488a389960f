/* A state (visited, end) says that some walk from the start has met exactly `visited` and stands
 * on `end`. How the walk can go on depends on nothing else, so each state is expanded once.
 *
 * The paper fills the whole table in the order of `visited`. Here it is filled depth first from
 * the start, which touches only states that can be reached and stops at the first full walk. */
#include "paper/dp/check.h"

#include "paper/dp/matching.h"
#include "paper/dp/prune.h"

/* The order affects only how soon a walk is found: the vertex with fewest ways out goes first. */
static uhc_vertex most_urgent(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex_set moves) {
    uhc_vertex best = uhc_set_first(moves);
    uint32_t fewest = UINT32_MAX;
    for (; moves; moves = uhc_set_without_first(moves)) {
        const uhc_vertex vertex = uhc_set_first(moves);
        const uint32_t exits = uhc_vertices_in(dp->neighbours[vertex] & (~visited | dp->unbounded));
        if (exits < fewest) {
            fewest = exits;
            best = vertex;
        }
    }
    return best;
}

uhc_dp_answer uhc_dp_check(uhc_dp *dp, uhc_vertex_set unbounded, uint64_t budget) {
    uhc_vertex_set untried[UHC_DP_SLOTS] = {uhc_set_of(dp->start)}; /* at each depth */
    uhc_vertex_set visited = 0;
    size_t depth = 0;
    dp->unbounded = unbounded;
    uhc_dp_table_clear(&dp->table);
    for (;;) {
        while (untried[depth] == 0) {
            if (depth == 0)
                return UHC_DP_NO;
            visited ^= uhc_set_of(dp->first_visits[--depth]);
        }
        if (budget-- == 0)
            return UHC_DP_UNDECIDED;
        if (!uhc_dp_take_step(dp))
            return UHC_DP_TIMEOUT;
        const uhc_vertex end = most_urgent(dp, visited, untried[depth]);
        const uhc_vertex_set extended = visited | uhc_set_of(end);
        untried[depth] ^= uhc_set_of(end);
        if (!uhc_dp_degrees_suffice(dp, extended, end))
            continue;

        uhc_vertex_set *const ends = uhc_dp_table_ends(&dp->table, extended);
        if (!ends)
            return UHC_DP_MEMOUT;
        const bool known = *ends & uhc_set_of(end);
        *ends |= uhc_set_of(end);
        if (known || !uhc_dp_stays_connected(dp, extended, end) ||
            !uhc_dp_edges_can_be_matched(dp, extended, end))
            continue;

        dp->first_visits[depth] = end;
        if (extended == dp->vertices)
            return UHC_DP_YES;
        visited = extended;
        untried[++depth] = uhc_dp_moves(dp, visited, end);
    }
}
