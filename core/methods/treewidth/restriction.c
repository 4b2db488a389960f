/* The fixed super-edges give each vertex of the restriction a degree to start from, and connect the
 * vertices in groups. One group is the outside. A group of two vertices becomes a super-edge
 * between them, and a larger group a new free vertex with a super-edge to each. */
#include "methods/treewidth/restriction.h"

#include "support/union_find.h"

#include <stdlib.h>

typedef struct {
    uint32_t number; /* in the restriction, plus one; 0 outside it */
    uint8_t degree;  /* from the super-edges that stay */

    /* At the root of a group. */
    uint32_t members; /* in the restriction */
    uint32_t anchor;  /* what they are linked to, plus one: a first member, or a new vertex */
} vertex_facts;

typedef struct {
    const uhc_reduced *whole;
    uhc_reduced *restriction;
    vertex_facts *facts; /* the last stands for the outside */
    uhc_union_find *groups;
    bool *listed; /* for each super-edge */
    uhc_vertex *members;
    uint32_t member_count, path_ends;
} restrictor;

static uint32_t index_of(const restrictor *work, uhc_vertex vertex) {
    return vertex == UHC_OUTSIDE ? work->whole->vertex_count : vertex;
}

/* Returns the number of the super-edges' configurations. */
static uint32_t find_members(restrictor *work, const uint32_t *superedges, uint32_t count) {
    uint32_t configurations = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uhc_superedge *const superedge = &work->whole->superedges[superedges[i]];
        work->listed[superedges[i]] = true;
        configurations += superedge->configuration_count;
        for (size_t side = 0; side < 2; side++)
            if (superedge->end[side] != UHC_OUTSIDE &&
                work->facts[superedge->end[side]].number == 0) {
                work->members[work->member_count++] = superedge->end[side];
                work->facts[superedge->end[side]].number = work->member_count;
            }
    }
    return configurations;
}

static void follow_superedges_that_stay(restrictor *work) {
    const uhc_reduced *const whole = work->whole;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++) {
        if (work->listed[superedge])
            continue;
        const uhc_configuration *const configuration = uhc_chosen_configuration(whole, superedge);
        const uint32_t from = whole->superedges[superedge].end[0],
                       to = index_of(work, whole->superedges[superedge].end[1]);
        work->facts[from].degree =
            uhc_add_degrees(work->facts[from].degree, configuration->degree[0], false);
        work->facts[to].degree =
            uhc_add_degrees(work->facts[to].degree, configuration->degree[1], false);
        work->path_ends += configuration->path_ends;
        if (configuration->joins)
            uhc_unite(work->groups, from, to);
    }
    for (uhc_vertex vertex = 0; whole->max_path_ends > 0 && vertex < whole->vertex_count; vertex++)
        work->path_ends += work->facts[vertex].number == 0 && work->facts[vertex].degree % 2 == 1;
}

/* The outside takes no slot in a table, so where there is none, the largest group becomes it. */
static uint32_t choose_outside(const restrictor *work) {
    uint32_t outside = uhc_find_root(work->groups, work->whole->vertex_count), max = 1;
    work->restriction->has_outside = work->whole->has_outside;
    for (uint32_t i = 0; i < work->member_count; i++) {
        const uint32_t root = uhc_find_root(work->groups, work->members[i]);
        if (++work->facts[root].members > max && !work->whole->has_outside) {
            max = work->facts[root].members;
            outside = root;
            work->restriction->has_outside = true;
        }
    }
    return outside;
}

static void superedge_to_group(const restrictor *work, uhc_vertex member, uint32_t outside) {
    const uhc_vertex vertex = work->members[member];
    const uint32_t root = uhc_find_root(work->groups, vertex);
    vertex_facts *const group = &work->facts[root];
    uhc_configuration configuration = {.degree = {work->facts[vertex].degree},
                                       .joins = root == outside};
    if (root == outside || group->members == 1) {
        if (configuration.joins || configuration.degree[0] > 0)
            uhc_add_superedge(work->restriction, member, UHC_OUTSIDE, &configuration, 1);
        return;
    }
    if (group->anchor == 0)
        group->anchor =
            1 + (group->members == 2 ? member : uhc_add_vertex(work->restriction, true, false));
    const uhc_vertex anchor = group->anchor - 1;
    configuration.joins = true;
    configuration.degree[1] =
        anchor < work->member_count ? work->facts[work->members[anchor]].degree : 0;
    if (anchor != member)
        uhc_add_superedge(work->restriction, member, anchor, &configuration, 1);
}

static void build(restrictor *work, const uint32_t *superedges, uint32_t count,
                  uhc_budget *budget) {
    const uhc_reduced *const whole = work->whole;
    const uint32_t configurations = find_members(work, superedges, count),
                   members = work->member_count;
    uhc_reduced *const restriction = work->restriction =
        uhc_reduced_new(members + members / 3, count + members, configurations + members, budget);
    if (!restriction)
        return;
    follow_superedges_that_stay(work);
    restriction->max_path_ends = whole->max_path_ends - work->path_ends;
    restriction->end_multiplier = whole->end_multiplier;
    for (uint32_t i = 0; i < members; i++)
        uhc_copy_vertex(restriction, whole, work->members[i]);
    for (uint32_t i = 0; i < count; i++) {
        const uhc_vertex *const ends = whole->superedges[superedges[i]].end;
        /* A vertex outside has the number 0, and 0 - 1 wraps round to UHC_OUTSIDE. */
        uhc_copy_superedge(restriction, work->facts[ends[0]].number - 1,
                           work->facts[index_of(work, ends[1])].number - 1, whole, superedges[i]);
    }
    const uint32_t outside = choose_outside(work);
    for (uhc_vertex member = 0; member < members; member++)
        superedge_to_group(work, member, outside);
    uhc_list_halves(restriction);
    budget->steps += whole->superedge_count + 4 * (uint64_t)count;
}

uhc_reduced *uhc_restrict(const uhc_reduced *whole, const uint32_t *superedges, uint32_t count,
                          uhc_budget *budget) {
    const size_t vertices = (size_t)whole->vertex_count + 1;
    restrictor work = {
        .whole = whole,
        .facts = uhc_checked_zeros(budget, vertices, sizeof *work.facts),
        .groups = uhc_checked_zeros(budget, vertices, sizeof *work.groups),
        .listed = uhc_checked_zeros(budget, whole->superedge_count, sizeof *work.listed),
        .members = uhc_checked(budget, uhc_array(2 * (size_t)count, sizeof *work.members))};
    if (work.facts && work.groups && work.listed && work.members)
        build(&work, superedges, count, budget);
    free(work.facts);
    free(work.groups);
    free(work.listed);
    free(work.members);
    return work.restriction;
}

void uhc_copy_choice_back(uhc_reduced *whole, const uhc_reduced *restriction) {
    for (uint32_t superedge = 0; superedge < restriction->superedge_count; superedge++)
        if (restriction->superedges[superedge].origin != UINT32_MAX)
            whole->choice[restriction->superedges[superedge].origin] =
                restriction->choice[superedge];
}
