/* What the dynamic programme leaves, as a formula: choose one state of each piece so that every
 * vertex gets degree two. The chosen paths then form disjoint cycles through all vertices. */
#ifndef UHC_METHODS_HAMILTONIAN_KERNEL_H
#define UHC_METHODS_HAMILTONIAN_KERNEL_H

#include "methods/hamiltonian/pieces.h"
#include "sat/clauses.h"

/* A path through a piece between two of its ports, which is there when the literal is true. */
typedef struct {
    uhc_edge ends;
    uint32_t literal;
} uhc_kernel_edge;

typedef struct {
    uint32_t piece, state, literal;
} uhc_option;

/* The vertices of the kernel are the ports of its pieces, numbered from 0. */
typedef struct {
    uint32_t vertex_count, link_count, option_count;
    uhc_kernel_edge *links;
    uhc_option *options;
    bool *passable; /* whether some state passes through the vertex, so that no link ends there */
} uhc_kernel;

/* Adds the formula to `clauses`. False when out of memory or time. Free the result either way. */
bool uhc_kernel_build(uhc_kernel *kernel, const uhc_pieces *pieces, uhc_clauses *clauses);
void uhc_kernel_free(uhc_kernel *kernel, uhc_budget *budget);

#endif
