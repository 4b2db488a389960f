/* The paper's heuristics, tuned. They visit the same states in the same order as plain/, and so
 * return the same walks, but look only at the chords of each state's ends. */
#ifndef UHC_HEURISTIC_TUNED_TUNED_H
#define UHC_HEURISTIC_TUNED_TUNED_H

#include "heuristic/tuned/search.h"

/* Appendix A, once the chords of the last vertex are listed. Whether the path closes, at once or
 * after one rotation. If so, it becomes that cycle. O(chords + degree of the start vertex). */
bool uhc_tuned_is_cycle(uhc_search *search);

/* A list that holds at least the unvisited vertices. */
typedef struct {
    uhc_vertex *vertices;
    uint32_t count;
} uhc_unvisited;

/* Appendix A: reopens a cycle to end beside an unvisited vertex. O(edges of the listed vertices).
 */
void uhc_tuned_extend_cycle(uhc_search *search, uhc_unvisited *unvisited);

/* Appendix B. Makes the path end beside an unvisited vertex or, when `unvisited` is NULL, which is
 * the paper's isLast, closes it. `distances` has N entries, all zero before the search's first
 * call. False once the budget is exhausted. */
bool uhc_tuned_reroute(uhc_search *search, uint64_t *distances, uhc_unvisited *unvisited);

/* Appendix C. False once the budget is exhausted. */
bool uhc_tuned_path_to_cycle(uhc_search *search);

#endif
