/* Two last steps that the paper does not have. Each takes O(N + E + length), and returns false
 * when out of memory. */
#ifndef UHC_PAPER_HEURISTIC_FINISH_H
#define UHC_PAPER_HEURISTIC_FINISH_H

#include "uhc.h"

/* Drops the ends of an open path for as long as they occur elsewhere on it. */
bool uhc_trim_path(const uhc_graph *graph, uhc_walk *path);

/* Makes any walk in a connected graph, even an empty one, visit every vertex, and closes it unless
 * `path`. It is for a heuristic that was cut short, and makes no effort to repeat few vertices. */
bool uhc_complete_walk(const uhc_graph *graph, uhc_walk *walk, bool path);

#endif
