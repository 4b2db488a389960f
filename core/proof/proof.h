/* The proof of a whole answer: the subproblems' logs, put together and checked. */
#ifndef UHC_PROOF_PROOF_H
#define UHC_PROOF_PROOF_H

#include "graph/problem.h"
#include "subproblem/incumbent.h"

/* A subproblem that adds to the bound. */
typedef struct {
    uint32_t vertex_count, edge_count; /* in its formula, so with an apex's edges */
    uint32_t bound, logged_bound;
    uint32_t from_cut_vertices; /* of the bound: what a path's two-sided cut vertices give */
    size_t first_vertex;        /* in `vertices` */
    size_t start, end;          /* of its lines in `lines` */
} uhc_proof_part;

struct uhc_proof {
    bool path;
    uhc_log lines; /* of all the parts */
    uhc_proof_part *parts;
    size_t part_count, part_capacity;
    uhc_walk vertices;  /* of one part after another */
    uhc_walk forced;    /* the cut vertices that presolve has brought about */
    uhc_walk two_sided; /* the two-sided cut vertices of a path's part */
    uhc_log text;       /* the finished proof */
};

/* NULL when out of memory. */
uhc_proof *uhc_proof_new(bool path);

/* Accepts NULL. */
void uhc_proof_free(uhc_proof *proof);

/* Adds a round of presolve, which gave this graph. */
void uhc_add_presolve(uhc_proof *proof, const uhc_graph *graph, const uhc_blocks *blocks);

/* Adds a finished subproblem. Out of memory, the proof keeps none of its parts. */
void uhc_add_part(uhc_proof *proof, const uhc_incumbent *incumbent);

/* Completes the problem's proof with the result's walk, and has it checked. The result takes it
 * over. */
void uhc_certify(const uhc_problem *problem, uhc_result *result);

#endif
