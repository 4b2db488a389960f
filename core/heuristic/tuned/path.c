#include "heuristic/tuned/path.h"

#include "graph/walk.h"
#include "heuristic/tuned/segments.h"

/* An index on the path leaves three bits of a word free, for the moves and their ranks. */
#define MAX_OCCURRENCES (1U << 29)

/* Positions start in the middle, so that twice any position fits in an anchor. */
#define FIRST_NARROW_POSITION (1U << 14)
#define FIRST_WIDE_POSITION (1U << 30)

static inline void set_next(uhc_path *path, uint32_t occurrence, unsigned side, uint32_t next) {
    path->occurrences[occurrence].link[side ^ uhc_path_is_flipped(path, occurrence)] = next;
}

/* Makes `occurrence` the end at `side`, at that side's `end_position`. */
static inline void attach(uhc_path *path, unsigned side, uint32_t occurrence) {
    if (path->narrow)
        path->narrow_anchors[occurrence] = (uint16_t)(2 * path->end_position[side]);
    else
        uhc_segments_push(path, side, occurrence);
    set_next(path, occurrence, side, UHC_NO_OCCURRENCE);
    set_next(path, occurrence, side ^ 1, path->end[side]);
    path->end[side] = occurrence;
    path->length++;
}

/* Starts the path afresh, with one occurrence. */
static void restart(uhc_path *path, uint32_t occurrence) {
    path->length = 0;
    path->end[0] = occurrence;
    path->end[1] = UHC_NO_OCCURRENCE;
    path->end_position[0] = path->end_position[1] =
        path->narrow ? FIRST_NARROW_POSITION : FIRST_WIDE_POSITION;
    attach(path, 1, occurrence);
}

static inline void push(uhc_path *path, unsigned side, uint32_t occurrence) {
    path->end_position[side] += uhc_negate_if(side ^ 1, 1);
    set_next(path, path->end[side], side, occurrence);
    attach(path, side, occurrence);
}

bool uhc_path_init(uhc_path *path, uint32_t vertex_count, uhc_vertex start,
                   const uhc_mirror *mirror, uhc_budget *budget) {
    *path = (uhc_path){.occurrence_count = vertex_count, .mirror = mirror, .budget = budget};
    path->occurrences = uhc_budget_grow(budget, NULL, &path->occurrence_capacity, vertex_count,
                                        sizeof *path->occurrences);
    path->narrow = vertex_count <= path->mirror->max_narrow;
    if (!path->occurrences || (!path->narrow && !uhc_segments_init(path, vertex_count)))
        return false;
    path->occurrences[start] = (uhc_occurrence){.vertex = start, .repeat = UHC_NO_OCCURRENCE};
    restart(path, start);
    return true;
}

void uhc_path_free(uhc_path *path) {
    uhc_budget *const budget = path->budget;
    uhc_budget_free(budget, path->occurrences, path->occurrence_capacity, sizeof(uhc_occurrence));
    uhc_budget_free(budget, path->segments, path->segment_capacity, sizeof *path->segments);
    uhc_budget_free(budget, path->anchors, path->segment_capacity, sizeof *path->anchors);
}

void uhc_path_push_new(uhc_path *path, unsigned side, uhc_vertex vertex) {
    path->occurrences[vertex] = (uhc_occurrence){.vertex = vertex, .repeat = UHC_NO_OCCURRENCE};
    push(path, side, vertex);
}

/* The link of `occurrence` that does not lead to `previous`. */
static uint32_t other_link(const uhc_path *path, uint32_t occurrence, uint32_t previous) {
    return path->occurrences[occurrence].link[0] ^ path->occurrences[occurrence].link[1] ^ previous;
}

/* Lays a path that has outgrown its narrow anchors into segments. */
static bool widen(uhc_path *path) {
    if (!uhc_segments_init(path, path->occurrence_count))
        return false;
    path->narrow = false;
    uint32_t occurrence = other_link(path, path->end[0], UHC_NO_OCCURRENCE);
    restart(path, path->end[0]);
    while (occurrence != UHC_NO_OCCURRENCE) {
        const uint32_t next = other_link(path, occurrence, path->end[1]);
        push(path, 1, occurrence);
        occurrence = next;
    }
    return true;
}

static bool make_room_for_repeat(uhc_path *path) {
    if (path->occurrence_count >= MAX_OCCURRENCES / 2)
        return uhc_budget_exhaust(path->budget, UHC_MEMOUT);
    uhc_occurrence *const grown =
        uhc_budget_grow(path->budget, path->occurrences, &path->occurrence_capacity,
                        (size_t)path->occurrence_count + 1, sizeof *grown);
    if (grown)
        path->occurrences = grown;
    return grown != NULL;
}

bool uhc_path_push_repeat(uhc_path *path, unsigned side, uhc_vertex vertex) {
    if (path->occurrence_count == path->occurrence_capacity && !make_room_for_repeat(path))
        return false;
    if (path->narrow && path->occurrence_count == path->mirror->max_narrow && !widen(path))
        return false;
    const uint32_t occurrence = path->occurrence_count++;
    path->occurrences[occurrence].vertex = vertex;
    path->occurrences[occurrence].repeat = path->occurrences[vertex].repeat;
    path->occurrences[vertex].repeat = occurrence;
    if (++path->occurrences[vertex].repeats > path->most_repeats)
        path->most_repeats++;
    push(path, side, occurrence);
    return true;
}

void uhc_path_pop_repeat(uhc_path *path, unsigned side) {
    const uint32_t occurrence = --path->occurrence_count;
    const uhc_occurrence *const at = &path->occurrences[occurrence];
    const uint32_t end = other_link(path, occurrence, UHC_NO_OCCURRENCE);
    path->occurrences[at->vertex].repeat = at->repeat;
    path->occurrences[at->vertex].repeats--;
    if (!path->narrow)
        uhc_segments_pop(path, side, end);
    set_next(path, end, side, UHC_NO_OCCURRENCE);
    path->end[side] = end;
    path->end_position[side] -= uhc_negate_if(side ^ 1, 1);
    path->length--;
}

void uhc_path_rotate(uhc_path *path, unsigned side, uint32_t pivot) {
    if (!path->narrow)
        uhc_segments_split(path, side, pivot);
    const uint32_t old_end = path->end[side];
    const uint32_t new_end = uhc_path_next(path, pivot, side);
    const uint32_t outer = path->end_position[side];
    const uint32_t inner = uhc_path_position(path, pivot) + uhc_negate_if(side ^ 1, 1);
    /* The reflection below turns these two round, so their links are set as they face now. */
    set_next(path, old_end, side, pivot);
    set_next(path, new_end, side ^ 1, UHC_NO_OCCURRENCE);
    set_next(path, pivot, side, old_end);
    path->end[side] = new_end;
    /* From an even to an odd bound, the mirror image of an anchor has the opposite lowest bit. */
    const uint32_t low = 2 * (inner < outer ? inner : outer);
    const uint32_t high = 2 * (inner + outer) - low + 1;
    if (path->narrow)
        path->mirror->narrow(path->narrow_anchors, path->occurrence_count, (uint16_t)low,
                             (uint16_t)high);
    else
        path->mirror->wide(path->anchors, path->segment_count, low, high);
}

bool uhc_path_write(const uhc_path *path, unsigned last_side, uhc_walk *walk) {
    if (!uhc_walk_reserve(walk, path->length))
        return uhc_budget_exhaust(path->budget, UHC_MEMOUT);
    uint32_t previous = UHC_NO_OCCURRENCE;
    uint32_t occurrence = path->end[last_side ^ 1];
    walk->length = path->length;
    for (size_t i = 0; i < walk->length; i++) {
        const uint32_t next = other_link(path, occurrence, previous);
        walk->vertices[i] = path->occurrences[occurrence].vertex;
        previous = occurrence;
        occurrence = next;
    }
    return true;
}
