/* A set of vertex names, numbered in the order of their first appearance. Names that Unicode holds
 * to be the same, as with composed and decomposed accents, are one, and keep their first
 * spelling. */
#ifndef UHC_FORMATS_LABELS_H
#define UHC_FORMATS_LABELS_H

#include "formats/text.h"
#include "uhc.h"

typedef struct {
    uint32_t hash;
    uint32_t vertex_after; /* the vertex plus 1, or 0 in a free slot */
} uhc_label_slot;

/* Start from {0}. */
typedef struct {
    uint32_t count;
    char *text; /* the names, each with its NUL */
    size_t text_size, text_capacity;
    size_t *offsets;
    size_t offset_capacity;
    uhc_label_slot *slots; /* open addressing; a power of two, at most half full */
    size_t slot_count;
    uint64_t seed;
} uhc_labels;

/* The name's number, new or not, or UHC_NO_VERTEX when out of memory. Expected O(length). */
uhc_vertex uhc_labels_add(uhc_labels *labels, uhc_text name);

/* The same for each name of a batch, which is left empty. In a large set this is several times as
 * fast. False when out of memory. */
#define UHC_LABEL_BATCH 64U
bool uhc_labels_add_batch(uhc_labels *labels, uhc_labels *batch, uhc_vertex *numbers);

/* The name's number, or UHC_NO_VERTEX. Expected O(length). */
uhc_vertex uhc_labels_find(const uhc_labels *labels, uhc_text name);

/* Adds a name that is known to be new, without the means to find it again. False when out of
 * memory. */
bool uhc_labels_append(uhc_labels *labels, uhc_text name);

/* Lasts until the next name is added. */
uhc_text uhc_labels_at(const uhc_labels *labels, uhc_vertex vertex);

/* Hands the names over to a graph with as many vertices, and leaves the set empty. */
void uhc_labels_give(uhc_labels *labels, uhc_graph *graph);

/* Leaves the set empty. */
void uhc_labels_free(uhc_labels *labels);

/* Whether `name` is an integer in its one plain spelling, small enough for a double to hold. */
bool uhc_is_plain_integer(uhc_text name, int64_t *value);

/* Whether `name` is an integer, written plainly or as programs write floating-point numbers: 12,
 * 12.0 or 1.2e+01, but not 012 or 12e1, which are likelier to be codes. */
bool uhc_is_whole_number(uhc_text name, int64_t *value);

#endif
