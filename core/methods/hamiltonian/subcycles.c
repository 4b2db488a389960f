#include "methods/hamiltonian/subcycles.h"

enum {
    TICKS_PER_LINK = 12
};

bool uhc_subcycles_start(uhc_subcycles *subcycles, const uhc_kernel *kernel,
                         const uhc_clauses *clauses) {
    uhc_budget *budget = clauses->budget;
    const size_t vertices = kernel->vertex_count, links = kernel->link_count;
    *subcycles = (uhc_subcycles){.kernel = kernel};
    subcycles->first_of_literal =
        uhc_try_zeros(budget, clauses->variable_count, 2 * sizeof(uint32_t));
    subcycles->next_of_literal = uhc_try_zeros(budget, links, sizeof(uint32_t));
    subcycles->first_at_vertex = uhc_try_zeros(budget, vertices, sizeof(uint32_t));
    subcycles->next_at_vertex = uhc_try_zeros(budget, links, 2 * sizeof(uint32_t));
    subcycles->path_end = uhc_try_zeros(budget, vertices, sizeof *subcycles->path_end);
    subcycles->assigned = uhc_try_zeros(budget, vertices, sizeof *subcycles->assigned);
    subcycles->on_cycle = uhc_try_zeros(budget, vertices, sizeof *subcycles->on_cycle);
    if (!subcycles->first_of_literal || !subcycles->next_of_literal ||
        !subcycles->first_at_vertex || !subcycles->next_at_vertex || !subcycles->path_end ||
        !subcycles->assigned || !subcycles->on_cycle ||
        !uhc_vector_reserve(budget, &subcycles->cycle, vertices) ||
        !uhc_vector_reserve(budget, &subcycles->cycle_links, vertices))
        return false;
    for (uhc_vertex vertex = 0; vertex < vertices; vertex++) {
        subcycles->path_end[vertex] = vertex;
        subcycles->unpassable += !kernel->passable[vertex];
    }
    for (uint32_t number = 0; number < links && uhc_spend(budget, TICKS_PER_LINK); number++) {
        const uhc_kernel_edge link = kernel->links[number];
        subcycles->next_of_literal[number] = subcycles->first_of_literal[link.literal];
        subcycles->first_of_literal[link.literal] = number + 1;
        for (uint32_t end = 2 * number; end < 2 * number + 2; end++) {
            uint32_t *first = &subcycles->first_at_vertex[end % 2 ? link.ends.to : link.ends.from];
            subcycles->next_at_vertex[end] = *first;
            *first = end + 1;
        }
    }
    return !budget->late;
}

void uhc_subcycles_free(uhc_subcycles *subcycles, uhc_budget *budget) {
    void *arrays[] = {
        subcycles->first_of_literal, subcycles->next_of_literal, subcycles->first_at_vertex,
        subcycles->next_at_vertex,   subcycles->path_end,        subcycles->assigned,
        subcycles->on_cycle,         subcycles->cycle.items,     subcycles->cycle_links.items};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        uhc_budget_free(budget, arrays[i]);
}

void uhc_subcycles_undo(uhc_subcycles *subcycles, uint32_t kept) {
    while (subcycles->assigned_count > 0 &&
           subcycles->assigned[subcycles->assigned_count - 1].position >= kept) {
        const uhc_assigned_link assigned = subcycles->assigned[--subcycles->assigned_count];
        const uhc_edge ends = subcycles->kernel->links[assigned.link].ends;
        subcycles->path_end[assigned.ends.from] = ends.from;
        subcycles->path_end[assigned.ends.to] = ends.to;
    }
    if (subcycles->closing > subcycles->assigned_count)
        subcycles->closing = 0;
    if (subcycles->seen > kept)
        subcycles->seen = kept;
}

static void lay_link(uhc_subcycles *subcycles, uint32_t link) {
    const uhc_edge ends = subcycles->kernel->links[link].ends;
    const uhc_vertex one = subcycles->path_end[ends.from], other = subcycles->path_end[ends.to];
    subcycles->assigned[subcycles->assigned_count++] =
        (uhc_assigned_link){link, subcycles->seen, {one, other}};
    subcycles->path_end[one] = other;
    subcycles->path_end[other] = one;
    if (one == ends.to && subcycles->closing == 0)
        subcycles->closing = subcycles->assigned_count;
}

/* Lists and marks the closed cycle. Returns how many of its vertices are not passable. */
static uint32_t trace_cycle(uhc_subcycles *subcycles, const uhc_clauses *clauses) {
    const uhc_kernel *kernel = subcycles->kernel;
    uint32_t link = subcycles->assigned[subcycles->closing - 1].link, unpassable = 0;
    subcycles->cycle.count = subcycles->cycle_links.count = 0;
    for (uhc_vertex vertex = kernel->links[link].ends.from; !subcycles->on_cycle[vertex];) {
        subcycles->on_cycle[vertex] = true;
        subcycles->cycle.items[subcycles->cycle.count++] = vertex;
        subcycles->cycle_links.items[subcycles->cycle_links.count++] = link;
        unpassable += !kernel->passable[vertex];
        uint32_t end = subcycles->first_at_vertex[vertex] - 1;
        while (end / 2 == link || clauses->values[kernel->links[end / 2].literal] <= 0)
            end = subcycles->next_at_vertex[end] - 1;
        link = end / 2;
        vertex = uhc_far_end(kernel->links[link].ends, vertex);
    }
    return unpassable;
}

/* The negation of the earliest assigned link on the cycle, or off it. UHC_TRUE_LITERAL if there is
 * none. */
static uint32_t without_first_link(const uhc_subcycles *subcycles, bool on_cycle) {
    for (uint32_t i = 0; i < subcycles->assigned_count; i++) {
        const uhc_kernel_edge *link = &subcycles->kernel->links[subcycles->assigned[i].link];
        if (subcycles->on_cycle[link->ends.from] == on_cycle)
            return link->literal ^ 1;
    }
    return UHC_TRUE_LITERAL;
}

static void add_literal(uhc_clauses *clauses, uhc_vector *lemma, uint32_t literal) {
    if (clauses->causes[literal / 2].level > 0 && !uhc_vector_push(clauses->budget, lemma, literal))
        clauses->failed = true;
}

/* If links end both inside and outside a set of vertices, some link must leave it. Links always end
 * at a vertex that is not passable; where there is none, the clause names a link. */
static void write_cut(const uhc_subcycles *subcycles, uhc_clauses *clauses, uhc_vector *lemma) {
    const uhc_kernel_edge *links = subcycles->kernel->links;
    for (uint32_t i = 0; i < subcycles->cycle.count; i++) {
        const uhc_vertex vertex = subcycles->cycle.items[i];
        for (uint32_t end = subcycles->first_at_vertex[vertex]; end-- > 0;
             end = subcycles->next_at_vertex[end]) {
            clauses->budget->steps += TICKS_PER_LINK;
            if (!subcycles->on_cycle[uhc_far_end(links[end / 2].ends, vertex)])
                add_literal(clauses, lemma, links[end / 2].literal);
        }
    }
}

static uint32_t cycle_literal(const uhc_subcycles *subcycles, uint32_t place) {
    return subcycles->kernel->links[subcycles->cycle_links.items[place]].literal;
}

/* Replaces the cut by the clause that rules out just this cycle, if that is shorter. */
static void prefer_cycle(const uhc_subcycles *subcycles, uhc_clauses *clauses, uhc_vector *lemma) {
    uint32_t length = 0;
    for (uint32_t i = 0; i < subcycles->cycle.count; i++)
        length += clauses->causes[cycle_literal(subcycles, i) / 2].level > 0;
    if (length >= lemma->count)
        return;
    lemma->count = 0;
    for (uint32_t i = 0; i < subcycles->cycle.count; i++)
        add_literal(clauses, lemma, cycle_literal(subcycles, i) ^ 1);
}

/* A cycle may yet be the only one if every vertex off it is passable and no link ends there. */
static bool object_to_cycle(uhc_subcycles *subcycles, uhc_clauses *clauses, uhc_vector *lemma) {
    const uint32_t unpassable = trace_cycle(subcycles, clauses);
    const uint32_t nothing_outside = unpassable < subcycles->unpassable
                                         ? UHC_FALSE_LITERAL
                                         : without_first_link(subcycles, false);
    if (nothing_outside != UHC_TRUE_LITERAL) {
        lemma->count = 0;
        write_cut(subcycles, clauses, lemma);
        if (unpassable == 0)
            add_literal(clauses, lemma, without_first_link(subcycles, true));
        prefer_cycle(subcycles, clauses, lemma);
        add_literal(clauses, lemma, nothing_outside);
    }
    for (uint32_t i = 0; i < subcycles->cycle.count; i++)
        subcycles->on_cycle[subcycles->cycle.items[i]] = false;
    return nothing_outside != UHC_TRUE_LITERAL;
}

bool uhc_find_subcycle(uhc_subcycles *subcycles, uhc_clauses *clauses, uhc_vector *lemma) {
    const uint32_t laid_before = subcycles->assigned_count;
    for (; subcycles->seen < clauses->assigned; subcycles->seen++)
        for (uint32_t link = subcycles->first_of_literal[clauses->trail[subcycles->seen]];
             link-- > 0; link = subcycles->next_of_literal[link])
            lay_link(subcycles, link);
    clauses->budget->steps += (uint64_t)(subcycles->assigned_count - laid_before) * TICKS_PER_LINK;
    return subcycles->closing != 0 && subcycles->assigned_count > laid_before &&
           object_to_cycle(subcycles, clauses, lemma);
}
