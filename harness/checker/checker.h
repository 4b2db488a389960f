/* The proof checker. It reads a proof that a graph's fewest repeated vertices, m, lie between two
 * numbers, and accepts it only if every step holds. docs/proofs.md gives the format, and for each
 * rule the argument for its soundness.
 *
 * This folder needs only the C library, and shares no code with the solver. To audit it, start with
 * proof.c, which follows the grammar of a proof. */
#ifndef CHECKER_CHECKER_H
#define CHECKER_CHECKER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define CHECKER_MAX_VERTICES (1 << 27)
#define CHECKER_MAX_EDGES (1 << 29)
#define CHECKER_DEFAULT_MEGABYTES 4096

/* A vertex may have a role: repeating it is not counted, or is not allowed. */
#define CHECKER_FREE 1
#define CHECKER_NEVER 2

/* What the user states. Nothing in a proof can change it. */
typedef struct {
    FILE *dimacs;         /* the graph; or NULL, and then the next four give it */
    int32_t vertex_count; /* from 1 to CHECKER_MAX_VERTICES */
    int32_t edge_count;   /* at most CHECKER_MAX_EDGES */
    const int32_t *ends;  /* two for each edge, counted from 0; no loops and no duplicates */
    const uint8_t *roles; /* of each vertex, or 0; may be NULL */
    bool path;            /* an open walk instead of a closed one */

    int64_t memory_limit;        /* bytes; a proof that needs more is refused */
    bool (*stop)(void *context); /* asked now and then; may be NULL */
    void *context;
} checker_problem;

typedef enum {
    CHECKER_VERIFIED,
    CHECKER_REJECTED,
    CHECKER_UNREADABLE,
    CHECKER_OUT_OF_MEMORY,
    CHECKER_STOPPED
} checker_status;

typedef struct {
    checker_status status;
    int64_t lower;   /* what the lines that were accepted prove, whatever the status */
    int64_t upper;   /* the vertices that the proof's walk repeats */
    bool infeasible; /* the roles allow no walk, so those two mean nothing */
    bool in_graph;   /* the check ended in the DIMACS file */
    int64_t line;    /* where the check ended, and why */
    char cause[160];
} checker_verdict;

checker_verdict check_proof(const checker_problem *problem, FILE *proof);

#endif
