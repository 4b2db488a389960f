/* Connectivity for the SAT model. If a set of vertices and the rest each hold a member, an edge
 * between them is used or has two unbounded ends. The apex is left out of both sides, because a
 * path is connected without it. */
#include "methods/formula/model.h"
#include "support/sets.h"

#include <stdlib.h>

enum {
    LARGEST_DOUBLE_CUT = 12 /* edges */
};

typedef struct {
    uhc_vertex root;    /* of the vertex's component, in which hanging vertices count too */
    uhc_vertex next;    /* the root starts a list of the component, which ends in UHC_NO_VERTEX */
    uhc_vertex witness; /* at a root: one of the members */
    bool certain;       /* at a root: every walk has a member in this set */
} grouped_vertex;

static void find_components(const uhc_trail *trail, uhc_set *sets) {
    const uhc_graph *const graph = trail->part->graph;
    for (uint32_t edge = 0; edge < uhc_real_edge_count(trail->part); edge++) {
        const uhc_edge ends = graph->edges[edge];
        const uhc_vertex other = trail->vertices[ends.from].unbounded ? ends.to : ends.from;
        const bool hangs = trail->vertices[uhc_far_end(ends, other)].unbounded &&
                           !uhc_is_member(trail, other) && uhc_set_size(sets, other) == 1;
        if (hangs || uhc_links(trail, edge, ends.from, ends.to))
            uhc_set_join(sets, ends.from, ends.to);
    }
}

/* A vertex with all its neighbours in the set is a member or hangs from one there. */
static bool is_interior(const uhc_part *part, uhc_set *sets, uhc_vertex vertex) {
    const uhc_graph *const graph = part->graph;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        if (graph->neighbours[arc] != part->apex &&
            uhc_set_root(sets, graph->neighbours[arc]) != uhc_set_root(sets, vertex))
            return false;
    return true;
}

static void list_components(const uhc_trail *trail, uhc_set *sets, grouped_vertex *vertices,
                            uint32_t count) {
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        vertices[vertex] =
            (grouped_vertex){uhc_set_root(sets, vertex), UHC_NO_VERTEX, vertex, false};
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        grouped_vertex *const root = &vertices[vertices[vertex].root];
        if (vertices[vertex].root != vertex) {
            vertices[vertex].next = root->next;
            root->next = vertex;
        }
        if (uhc_is_member(trail, vertex))
            root->witness = vertex;
        root->certain = root->certain || trail->part->role[vertex] == UHC_ROLE_FREE ||
                        is_interior(trail->part, sets, vertex);
    }
}

static uhc_literal member_literal(uhc_model *model, uhc_vertex vertex) {
    const uhc_graph *const graph = model->part->graph;
    if (model->member[vertex] == 0) {
        const uhc_literal member = model->member[vertex] = uhc_sat_variables(model->sat, 1);
        UHC_SAT_CLAUSE(model->sat, -uhc_unbounded_literal(model, vertex), member);
        bool witnessed = uhc_witness_has(model, uhc_unbounded_literal(model, vertex));
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_literal used = uhc_used_literal(model, model->part->edge_of[arc]);
            UHC_SAT_CLAUSE(model->sat, -used, member);
            witnessed |= uhc_witness_has(model, used);
        }
        uhc_witness_variable(model, member, witnessed);
    }
    return model->member[vertex];
}

static uhc_literal link_literal(uhc_model *model, uint32_t edge) {
    const uhc_edge ends = model->part->graph->edges[edge];
    if (model->link[edge] == 0) {
        const uhc_literal link = model->link[edge] = uhc_sat_variables(model->sat, 1);
        const uhc_literal from = uhc_unbounded_literal(model, ends.from);
        const uhc_literal to = uhc_unbounded_literal(model, ends.to);
        UHC_SAT_CLAUSE(model->sat, -link, from);
        UHC_SAT_CLAUSE(model->sat, -link, to);
        uhc_witness_variable(model, link,
                             uhc_witness_has(model, from) && uhc_witness_has(model, to));
    }
    return model->link[edge];
}

/* `clause` has room for two literals an edge and two more. */
static void add_cut(uhc_model *model, const grouped_vertex *vertices, uhc_vertex root,
                    uhc_vertex other_root, uhc_literal *clause) {
    const uhc_part *const part = model->part;
    const uhc_graph *const graph = part->graph;
    size_t length = 0;
    if (!vertices[root].certain)
        clause[length++] = -member_literal(model, vertices[root].witness);
    if (!vertices[other_root].certain)
        clause[length++] = -member_literal(model, vertices[other_root].witness);
    const size_t first_edge = length;
    for (uhc_vertex vertex = root; vertex != UHC_NO_VERTEX; vertex = vertices[vertex].next)
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (graph->neighbours[arc] != part->apex &&
                vertices[graph->neighbours[arc]].root != root) {
                clause[length++] = uhc_used_literal(model, part->edge_of[arc]);
                clause[length++] = link_literal(model, part->edge_of[arc]);
            }
    if (part->apex != UHC_NO_VERTEX || length - first_edge > 2 * (size_t)LARGEST_DOUBLE_CUT) {
        uhc_model_claim(model, clause, length, "a cut");
        return;
    }
    /* A closed walk crosses an even number of times, so the clause holds without any one used edge.
     * The solver would have to work that out from the parity of every vertex in the set. */
    for (size_t left_out = first_edge; left_out < length; left_out += 2) {
        uhc_literal shorter[2 * LARGEST_DOUBLE_CUT + 2];
        for (size_t i = 0; i + 1 < length; i++)
            shorter[i] = clause[i + (i >= left_out)];
        uhc_model_claim(model, shorter, length - 1, "a cut");
    }
}

bool uhc_add_cuts(uhc_model *model, const uhc_trail *trail) {
    const uhc_graph *const graph = model->part->graph;
    const uint32_t count = graph->vertex_count - (model->part->apex != UHC_NO_VERTEX);
    uhc_set *const sets = uhc_noted_zeros(model->budget, count, sizeof *sets);
    grouped_vertex *const vertices = uhc_noted_zeros(model->budget, count, sizeof *vertices);
    uhc_literal *const clause =
        uhc_noted_zeros(model->budget, 2 * (size_t)graph->edge_count + 2, sizeof *clause);
    bool added = false;
    if (sets && vertices && clause) {
        find_components(trail, sets);
        list_components(trail, sets, vertices, count);
        uhc_vertex largest = 0;
        for (uhc_vertex vertex = 0; vertex < count; vertex++)
            if (uhc_set_size(sets, vertex) > uhc_set_size(sets, largest))
                largest = vertex;
        largest = vertices[largest].root;
        for (uhc_vertex root = 0; root < count; root++)
            if (vertices[root].root == root && root != largest) {
                add_cut(model, vertices, root, largest, clause);
                added = true;
            }
    }
    model->budget->steps += 3 * uhc_part_size(model->part);
    free(sets);
    free(vertices);
    free(clause);
    return added;
}
