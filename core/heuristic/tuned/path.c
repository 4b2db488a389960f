#include "heuristic/tuned/path.h"

#include "graph/walk.h"

#include <math.h>
#include <string.h>

/* Positions start in the middle, so that twice any position fits in 32 bits. */
#define MAX_OCCURRENCES (1U << 29)
#define FIRST_POSITION (1U << 30)
#define NO_SEGMENT UINT32_MAX

/* A rotation moves about a quarter of one segment, one occurrence at a time, and reflects every
 * anchor, several at a time. The two balance at about this many segments for each sqrt(M). */
#ifndef SEGMENTS_PER_ROOT
#define SEGMENTS_PER_ROOT 3
#endif

static bool wants_segment(const uhc_path *path) {
    const uint64_t live = path->live_segments;
    return live * live < (uint64_t)SEGMENTS_PER_ROOT * SEGMENTS_PER_ROOT * path->length &&
           live * 4 < path->length && live < path->segment_capacity;
}

static unsigned is_flipped(const uhc_path *path, uint32_t segment) {
    return path->anchors[segment] & 1;
}

/* An empty segment that will grow towards `side`, starting with `occurrence` at `position`. */
static uint32_t open_segment(uhc_path *path, unsigned side, uint32_t occurrence,
                             uint32_t position) {
    uint32_t segment = path->spare_segment;
    if (segment == NO_SEGMENT)
        segment = path->segment_count++;
    else
        path->spare_segment = path->segments[segment].tip[0];
    path->live_segments++;
    path->segments[segment] = (uhc_segment){.tip = {occurrence, occurrence}, .offset = {1, 0}};
    path->anchors[segment] = 2 * (position + (side ^ 1));
    return segment;
}

/* Moves a segment's border at `side` outwards by `change`, which may be negative, to `tip`. */
static inline void move_border(uhc_path *path, uint32_t segment, unsigned side, uint32_t change,
                               uint32_t tip) {
    const unsigned border = side ^ is_flipped(path, segment);
    path->segments[segment].tip[border] = tip;
    path->segments[segment].offset[border] += uhc_negate_if(border ^ 1, change);
    path->anchors[segment] += (border ^ 1) * uhc_negate_if(side ^ 1, 2 * change);
}

static inline void set_next(uhc_path *path, uint32_t occurrence, unsigned side, uint32_t next) {
    uhc_occurrence *const at = &path->occurrences[occurrence];
    at->link[side ^ is_flipped(path, at->segment)] = next;
}

/* Makes `occurrence` the end at `side`, as the new tip of `segment`. */
static inline void attach(uhc_path *path, unsigned side, uint32_t occurrence, uint32_t segment) {
    const unsigned border = side ^ is_flipped(path, segment);
    uhc_occurrence *const at = &path->occurrences[occurrence];
    move_border(path, segment, side, 1, occurrence);
    at->segment = segment;
    at->offset = path->segments[segment].offset[border];
    at->link[border] = UHC_NO_OCCURRENCE;
    at->link[border ^ 1] = path->end[side];
    path->end[side] = occurrence;
    path->length++;
}

static inline void push(uhc_path *path, unsigned side, uint32_t occurrence) {
    path->end_position[side] += uhc_negate_if(side ^ 1, 1);
    set_next(path, path->end[side], side, occurrence);
    attach(path, side, occurrence,
           wants_segment(path) ? open_segment(path, side, occurrence, path->end_position[side])
                               : path->occurrences[path->end[side]].segment);
}

bool uhc_path_init(uhc_path *path, uint32_t vertex_count, uhc_vertex start, bool portable,
                   uhc_budget *budget) {
    /* Enough for a path of 16 N. A longer one has longer segments. */
    const uint32_t segments =
        (4 * SEGMENTS_PER_ROOT * (uint32_t)sqrt(vertex_count) / UHC_REFLECT_LANES + 1) *
        UHC_REFLECT_LANES;
    *path = (uhc_path){.occurrence_count = vertex_count,
                       .end = {start, UHC_NO_OCCURRENCE},
                       .end_position = {FIRST_POSITION, FIRST_POSITION},
                       .segments = uhc_budget_array(budget, segments, sizeof *path->segments),
                       .anchors = uhc_budget_zeros(budget, segments, sizeof *path->anchors),
                       .segment_capacity = segments,
                       .spare_segment = NO_SEGMENT,
                       .reflect = uhc_choose_reflect(portable),
                       .budget = budget};
    path->occurrences = uhc_budget_grow(budget, NULL, &path->occurrence_capacity, vertex_count,
                                        sizeof *path->occurrences);
    if (!path->occurrences || !path->segments || !path->anchors)
        return false;
    path->occurrences[start] = (uhc_occurrence){.vertex = start, .repeat = UHC_NO_OCCURRENCE};
    attach(path, 1, start, open_segment(path, 1, start, FIRST_POSITION));
    return true;
}

void uhc_path_free(uhc_path *path) {
    uhc_budget *const budget = path->budget;
    uhc_budget_free(budget, path->occurrences, path->occurrence_capacity, sizeof(uhc_occurrence));
    uhc_budget_free(budget, path->segments, path->segment_capacity, sizeof *path->segments);
    uhc_budget_free(budget, path->anchors, path->segment_capacity, sizeof *path->anchors);
}

void uhc_path_push_new(uhc_path *path, unsigned side, uhc_vertex vertex) {
    path->occurrences[vertex].vertex = vertex;
    path->occurrences[vertex].repeat = UHC_NO_OCCURRENCE;
    push(path, side, vertex);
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
    const uint32_t occurrence = path->occurrence_count++;
    path->occurrences[occurrence].vertex = vertex;
    path->occurrences[occurrence].repeat = path->occurrences[vertex].repeat;
    path->occurrences[vertex].repeat = occurrence;
    push(path, side, occurrence);
    return true;
}

void uhc_path_pop_repeat(uhc_path *path, unsigned side) {
    const uint32_t occurrence = --path->occurrence_count;
    const uhc_occurrence *const at = &path->occurrences[occurrence];
    const uint32_t end = uhc_path_next(path, occurrence, side ^ 1);
    path->occurrences[at->vertex].repeat = at->repeat;
    if (path->occurrences[end].segment == at->segment) {
        move_border(path, at->segment, side, 0U - 1, end);
    } else {
        path->segments[at->segment].tip[0] = path->spare_segment;
        path->spare_segment = at->segment;
        path->live_segments--;
    }
    set_next(path, end, side, UHC_NO_OCCURRENCE);
    path->end[side] = end;
    path->end_position[side] -= uhc_negate_if(side ^ 1, 1);
    path->length--;
}

static uint32_t tip_towards(const uhc_path *path, uint32_t segment, unsigned side) {
    return path->segments[segment].tip[side ^ is_flipped(path, segment)];
}

/* Hands the `count` occurrences at one side of a segment to the segment next to them. */
static void hand_over(uhc_path *path, uint32_t from, unsigned side, uint32_t count) {
    uint32_t occurrence = tip_towards(path, from, side);
    const uint32_t beyond = uhc_path_next(path, occurrence, side);
    const uint32_t to =
        beyond != UHC_NO_OCCURRENCE
            ? path->occurrences[beyond].segment
            : open_segment(path, side ^ 1, occurrence, uhc_path_position(path, occurrence));
    const unsigned inwards = side ^ 1 ^ is_flipped(path, from);
    const unsigned border = side ^ 1 ^ is_flipped(path, to);
    const uint32_t step = uhc_negate_if(border ^ 1, 1);
    uint32_t offset = path->segments[to].offset[border];
    uint32_t moved = occurrence;
    for (uint32_t i = 0; i < count; i++) {
        uhc_occurrence *const at = &path->occurrences[occurrence];
        const uint32_t outer = at->link[inwards ^ 1];
        moved = occurrence;
        occurrence = at->link[inwards];
        at->link[border] = occurrence;
        at->link[border ^ 1] = outer;
        at->segment = to;
        at->offset = offset += step;
    }
    move_border(path, to, side ^ 1, count, moved);
    move_border(path, from, side, 0U - count, occurrence);
}

/* Brings a border between segments to just beyond `pivot`, on the way to `side`, by handing over
 * the smaller part of the pivot's segment. A part that holds an end has no taker, so then the other
 * part goes, unless this is the only segment. */
static void split_beyond(uhc_path *path, unsigned side, uint32_t pivot) {
    const uint32_t segment = path->occurrences[pivot].segment;
    const uhc_segment *const span = &path->segments[segment];
    const unsigned border = side ^ is_flipped(path, segment);
    uint32_t part[2];
    part[side] = uhc_negate_if(border ^ 1, span->offset[border] - path->occurrences[pivot].offset);
    if (part[side] == 0)
        return;
    part[side ^ 1] = span->offset[1] - span->offset[0] + 1 - part[side];
    unsigned given = part[1] < part[0];
    given ^= tip_towards(path, segment, given) == path->end[given];
    hand_over(path, segment, given, part[given]);
}

void uhc_path_rotate(uhc_path *path, unsigned side, uint32_t pivot) {
    split_beyond(path, side, pivot);
    const uint32_t old_end = path->end[side];
    const uint32_t new_end = uhc_path_next(path, pivot, side);
    uint32_t bound[2];
    bound[side] = path->end_position[side];
    bound[side ^ 1] = uhc_path_position(path, new_end);
    /* The reflection below turns these two round, so their links are set as they face now. */
    set_next(path, old_end, side, pivot);
    set_next(path, new_end, side ^ 1, UHC_NO_OCCURRENCE);
    set_next(path, pivot, side, old_end);
    path->end[side] = new_end;
    /* From an even to an odd bound, the mirror image of an anchor has the opposite lowest bit. */
    path->reflect(path->anchors, path->segment_count, 2 * bound[0], 2 * bound[1] + 1);
}

bool uhc_path_write(const uhc_path *path, unsigned last_side, uhc_walk *walk) {
    if (!uhc_walk_reserve(walk, path->length))
        return uhc_budget_exhaust(path->budget, UHC_MEMOUT);
    uint32_t occurrence = path->end[last_side ^ 1];
    for (walk->length = 0; walk->length < path->length; walk->length++) {
        walk->vertices[walk->length] = path->occurrences[occurrence].vertex;
        occurrence = uhc_path_next(path, occurrence, last_side);
    }
    return true;
}
