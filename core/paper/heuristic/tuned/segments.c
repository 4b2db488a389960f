#include "paper/heuristic/tuned/segments.h"

#include <math.h>

#define NO_SEGMENT UINT32_MAX

/* A rotation moves about a quarter of one segment, one occurrence at a time, and reflects every
 * anchor, several at a time. The two balance at about this many segments for each sqrt(M). */
#define SEGMENTS_PER_ROOT 3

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

bool uhc_segments_init(uhc_path *path, size_t vertex_count) {
    /* Enough for a path of 16 N. A longer one has longer segments. */
    const uint32_t count =
        (uint32_t)uhc_whole_vectors((size_t)(4 * SEGMENTS_PER_ROOT * sqrt((double)vertex_count)));
    path->segments = uhc_budget_array(path->budget, count, sizeof *path->segments);
    path->anchors = uhc_budget_zeros(path->budget, count, sizeof *path->anchors);
    path->segment_capacity = count;
    path->spare_segment = NO_SEGMENT;
    return path->segments && path->anchors;
}

void uhc_segments_push(uhc_path *path, unsigned side, uint32_t occurrence) {
    const uint32_t segment = path->length == 0 || wants_segment(path)
                                 ? open_segment(path, side, occurrence, path->end_position[side])
                                 : path->occurrences[path->end[side]].segment;
    move_border(path, segment, side, 1, occurrence);
    path->occurrences[occurrence].segment = segment;
    path->occurrences[occurrence].offset =
        path->segments[segment].offset[side ^ is_flipped(path, segment)];
}

void uhc_segments_pop(uhc_path *path, unsigned side, uint32_t next_end) {
    const uint32_t segment = path->occurrences[path->end[side]].segment;
    if (path->occurrences[next_end].segment == segment) {
        move_border(path, segment, side, 0U - 1, next_end);
    } else {
        path->segments[segment].tip[0] = path->spare_segment;
        path->spare_segment = segment;
        path->live_segments--;
    }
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

/* The smaller part of the pivot's segment is handed over. A part that holds an end has no taker, so
 * then the other part goes, unless this is the only segment. */
void uhc_segments_split(uhc_path *path, unsigned side, uint32_t pivot) {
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
