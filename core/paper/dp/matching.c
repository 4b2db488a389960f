/* The rest of a walk takes at least two more edges at each unvisited vertex, and one at the end and
 * at the start. At a bounded vertex it takes no more than that. Let each of these vertices that has
 * only bounded neighbours choose so many different ones. The walk itself shows that they can, with
 * no vertex chosen more often than it has edges left. Whether they can is a bipartite matching
 * problem. It settles at once what sides of unequal size, or a large independent set, would take
 * an exhaustive search to show. */
#include "paper/dp/matching.h"

typedef struct {
    const uhc_vertex_set *neighbours;
    uhc_vertex_set usable;
    uhc_vertex_set room_for_one, room_for_two; /* may be chosen that many more times */
    uhc_vertex_set choices[UHC_DP_SLOTS];
    uhc_vertex_set chosen_by[UHC_DP_SLOTS];
} matching;

/* How the search for an augmenting path reached a vertex. */
typedef struct {
    uhc_vertex gives_up, to;
} handover;

static void toggle(matching *matched, uhc_vertex chooser, uhc_vertex chosen) {
    matched->choices[chooser] ^= uhc_set_of(chosen);
    matched->chosen_by[chosen] ^= uhc_set_of(chooser);
}

static void take(matching *matched, uhc_vertex chooser, uhc_vertex chosen) {
    toggle(matched, chooser, chosen);
    matched->room_for_one ^= uhc_set_of(chosen) & ~matched->room_for_two;
    matched->room_for_two &= ~uhc_set_of(chosen);
}

/* Finds `root` one more choice, breadth first: a vertex takes a neighbour that has room, or takes
 * one from another vertex, which then searches in turn. */
static bool augment(matching *matched, uhc_vertex root) {
    uhc_vertex queue[UHC_DP_SLOTS];
    handover reached[UHC_DP_SLOTS];
    uhc_vertex_set queued = uhc_set_of(root);
    uhc_vertex_set untried = matched->usable;
    queue[0] = root;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        uhc_vertex chooser = queue[head];
        uhc_vertex_set options =
            matched->neighbours[chooser] & untried & ~matched->choices[chooser];
        if (options & matched->room_for_one) {
            take(matched, chooser, uhc_set_first(options & matched->room_for_one));
            for (; chooser != root; chooser = reached[chooser].to) {
                toggle(matched, chooser, reached[chooser].gives_up);
                toggle(matched, reached[chooser].to, reached[chooser].gives_up);
            }
            return true;
        }
        for (untried ^= options; options; options = uhc_set_without_first(options)) {
            uhc_vertex_set rivals = matched->chosen_by[uhc_set_first(options)] & ~queued;
            for (queued |= rivals; rivals; rivals = uhc_set_without_first(rivals)) {
                reached[uhc_set_first(rivals)] = (handover){uhc_set_first(options), chooser};
                queue[tail++] = uhc_set_first(rivals);
            }
        }
    }
    return false;
}

/* The first state always passes, as a walk may leave the start and return by one edge. */
bool uhc_dp_edges_can_be_matched(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end) {
    if (end == dp->start)
        return true;
    const uhc_vertex_set unvisited = dp->vertices & ~visited;
    const uhc_vertex_set open = unvisited | uhc_set_of(end) | uhc_set_of(dp->start);
    matching matched = {.neighbours = dp->neighbours,
                        .usable = open,
                        .room_for_one = open,
                        .room_for_two = unvisited};
    for (uhc_vertex_set rest = open; rest; rest = uhc_set_without_first(rest)) {
        const uhc_vertex vertex = uhc_set_first(rest);
        if (dp->neighbours[vertex] & dp->unbounded)
            continue;
        if (!augment(&matched, vertex) ||
            ((unvisited & uhc_set_of(vertex)) && !augment(&matched, vertex)))
            return false;
    }
    return true;
}
