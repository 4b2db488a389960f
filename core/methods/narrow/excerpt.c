/* The links that stay give each vertex of the excerpt a degree to start from, and connect the
 * vertices in groups. One group is the outside. Any other becomes a link between its two vertices,
 * or a free vertex with a link to each. */
#include "methods/narrow/excerpt.h"

#include "support/sets.h"

#include <stdlib.h>

typedef struct {
    uint32_t number; /* in the excerpt, plus one; 0 outside it */
    uint8_t degree;  /* from the links that stay */

    /* At the root of a group. */
    uint32_t members; /* in the excerpt */
    uint32_t anchor;  /* what they are linked to, plus one: a first member, or a new vertex */
} vertex_facts;

typedef struct {
    const uhc_network *whole;
    uhc_network *excerpt;
    vertex_facts *facts; /* the last stands for the outside */
    uhc_set *groups;
    bool *listed; /* for each link */
    uhc_vertex *members;
    uint32_t member_count, path_ends;
} cutter;

static uint32_t index_of(const cutter *work, uhc_vertex vertex) {
    return vertex == UHC_OUTSIDE ? work->whole->vertex_count : vertex;
}

/* Returns the number of the links' ways. */
static uint32_t find_members(cutter *work, const uint32_t *links, uint32_t count) {
    uint32_t ways = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uhc_link *const link = &work->whole->links[links[i]];
        work->listed[links[i]] = true;
        ways += link->way_count;
        for (size_t side = 0; side < 2; side++)
            if (link->end[side] != UHC_OUTSIDE && work->facts[link->end[side]].number == 0) {
                work->members[work->member_count++] = link->end[side];
                work->facts[link->end[side]].number = work->member_count;
            }
    }
    return ways;
}

static void follow_links_that_stay(cutter *work) {
    const uhc_network *const whole = work->whole;
    for (uint32_t link = 0; link < whole->link_count; link++) {
        if (work->listed[link])
            continue;
        const uhc_way *const way = uhc_chosen_way(whole, link);
        const uint32_t from = whole->links[link].end[0],
                       to = index_of(work, whole->links[link].end[1]);
        work->facts[from].degree = uhc_add_degrees(work->facts[from].degree, way->degree[0], false);
        work->facts[to].degree = uhc_add_degrees(work->facts[to].degree, way->degree[1], false);
        work->path_ends += way->path_ends;
        if (way->joins)
            uhc_set_join(work->groups, from, to);
    }
    for (uhc_vertex vertex = 0; whole->most_path_ends > 0 && vertex < whole->vertex_count; vertex++)
        work->path_ends += work->facts[vertex].number == 0 && work->facts[vertex].degree % 2 == 1;
}

/* The outside takes no slot in a table, so where there is none, the largest group becomes it. */
static uint32_t choose_outside(const cutter *work) {
    uint32_t outside = uhc_set_root(work->groups, work->whole->vertex_count), most = 1;
    work->excerpt->has_outside = work->whole->has_outside;
    for (uint32_t i = 0; i < work->member_count; i++) {
        const uint32_t root = uhc_set_root(work->groups, work->members[i]);
        if (++work->facts[root].members > most && !work->whole->has_outside) {
            most = work->facts[root].members;
            outside = root;
            work->excerpt->has_outside = true;
        }
    }
    return outside;
}

static void link_to_group(const cutter *work, uhc_vertex member, uint32_t outside) {
    const uhc_vertex vertex = work->members[member];
    const uint32_t root = uhc_set_root(work->groups, vertex);
    vertex_facts *const group = &work->facts[root];
    uhc_way way = {.degree = {work->facts[vertex].degree}, .joins = root == outside};
    if (root == outside || group->members == 1) {
        if (way.joins || way.degree[0] > 0)
            uhc_add_link(work->excerpt, member, UHC_OUTSIDE, &way, 1);
        return;
    }
    if (group->anchor == 0)
        group->anchor = 1 + (group->members == 2 ? member : uhc_add_vertex(work->excerpt, true));
    const uhc_vertex anchor = group->anchor - 1;
    way.joins = true;
    way.degree[1] = anchor < work->member_count ? work->facts[work->members[anchor]].degree : 0;
    if (anchor != member)
        uhc_add_link(work->excerpt, member, anchor, &way, 1);
}

static void build(cutter *work, const uint32_t *links, uint32_t count, uhc_budget *budget) {
    const uhc_network *const whole = work->whole;
    const uint32_t ways = find_members(work, links, count), members = work->member_count;
    uhc_network *const excerpt = work->excerpt =
        uhc_network_new(members + members / 3, count + members, ways + members, budget);
    if (!excerpt)
        return;
    follow_links_that_stay(work);
    excerpt->most_path_ends = whole->most_path_ends - work->path_ends;
    excerpt->end_price = whole->end_price;
    for (uint32_t i = 0; i < members; i++)
        uhc_add_vertex(excerpt, whole->is_free[work->members[i]]);
    for (uint32_t i = 0; i < count; i++) {
        const uhc_vertex *const ends = whole->links[links[i]].end;
        /* One less than no number is the outside. */
        uhc_copy_link(excerpt, work->facts[ends[0]].number - 1,
                      work->facts[index_of(work, ends[1])].number - 1, whole, links[i]);
    }
    const uint32_t outside = choose_outside(work);
    for (uhc_vertex member = 0; member < members; member++)
        link_to_group(work, member, outside);
    uhc_list_halves(excerpt);
    budget->steps += whole->link_count + 4 * (uint64_t)count;
}

uhc_network *uhc_cut_out(const uhc_network *whole, const uint32_t *links, uint32_t count,
                         uhc_budget *budget) {
    const size_t vertices = (size_t)whole->vertex_count + 1;
    cutter work = {.whole = whole,
                   .facts = uhc_noted_zeros(budget, vertices, sizeof *work.facts),
                   .groups = uhc_noted_zeros(budget, vertices, sizeof *work.groups),
                   .listed = uhc_noted_zeros(budget, whole->link_count, sizeof *work.listed),
                   .members =
                       uhc_noted(budget, uhc_array(2 * (size_t)count, sizeof *work.members))};
    if (work.facts && work.groups && work.listed && work.members)
        build(&work, links, count, budget);
    free(work.facts);
    free(work.groups);
    free(work.listed);
    free(work.members);
    return work.excerpt;
}

void uhc_paste(uhc_network *whole, const uhc_network *excerpt) {
    for (uint32_t link = 0; link < excerpt->link_count; link++)
        if (excerpt->links[link].origin != UINT32_MAX)
            whole->choice[excerpt->links[link].origin] = excerpt->choice[link];
}
