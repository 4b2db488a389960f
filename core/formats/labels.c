#include "formats/labels.h"

#include "graph/graph.h"
#include "support/array.h"
#include "support/clock.h"
#include "support/random.h"

#include <stdlib.h>
#include <utf8proc.h>

#define MOST_EXACT_DIGITS 15
#define LARGEST_EXACT_INTEGER ((INT64_C(1) << 53) - 1)

/* A small integer's hash has this bit, and the others are a permutation of its value. Equal hashes
 * then prove equal names, which spares most look-ups two cache misses. */
#define NUMBER_BIT 0x80000000U

/* Putting accents in order takes quadratic time, so longer names are compared as they stand. */
#define LONGEST_COMPOSED 512
#define FIRST_ACCENT_LEAD 0xCCU /* no character below U+0300 changes when it is composed */

/* Decomposing gives at most three code points for two bytes. */
typedef struct {
    utf8proc_int32_t code_points[2 * LONGEST_COMPOSED];
} spelling;

/* The name in Unicode's form NFC. It lies in `room` or is `name` itself. */
static uhc_text composed(uhc_text name, spelling *room) {
    const char *at = name.at;
    while (at < name.end && (unsigned char)*at < FIRST_ACCENT_LEAD)
        at++;
    if (at == name.end || uhc_length(name) > LONGEST_COMPOSED)
        return name;
    const utf8proc_option_t form = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    const utf8proc_ssize_t most = 2 * LONGEST_COMPOSED - 1;
    utf8proc_ssize_t length =
        utf8proc_decompose((const utf8proc_uint8_t *)name.at, (utf8proc_ssize_t)uhc_length(name),
                           room->code_points, most, form);
    if (length < 0 || length > most)
        return name;
    length = utf8proc_reencode(room->code_points, length, form);
    const char *const text = (const char *)room->code_points;
    return length < 0 ? name : (uhc_text){text, text + length};
}

static bool is_spelling_of(uhc_text name, uhc_text standard) {
    spelling room;
    return uhc_same_text(name, standard) || uhc_same_text(composed(name, &room), standard);
}

static uint32_t hash_of_number(uint64_t seed, uint32_t value) {
    for (unsigned round = 0; round < 3; round++, seed >>= 16) {
        value = ((value ^ (uint32_t)seed) * 0x9E3779B1U) & ~NUMBER_BIT;
        value ^= value >> 15;
    }
    return value | NUMBER_BIT;
}

static uint32_t hash_of(const uhc_labels *labels, uhc_text name) {
    int64_t value;
    if (uhc_is_plain_integer(name, &value) && value >= 0 && value < NUMBER_BIT)
        return hash_of_number(labels->seed, (uint32_t)value);
    uint64_t hash = labels->seed;
    uint64_t word = 0;
    for (; uhc_length(name) > sizeof word; name.at += sizeof word) {
        memcpy(&word, name.at, sizeof word);
        hash = uhc_mix(hash, word);
    }
    for (word = 0; name.at < name.end; name.at++)
        word = word << 8 | (unsigned char)*name.at;
    return (uint32_t)uhc_mix(hash, word) & ~NUMBER_BIT;
}

uhc_text uhc_labels_at(const uhc_labels *labels, uhc_vertex vertex) {
    const size_t end = vertex + 1 < labels->count ? labels->offsets[vertex + 1] : labels->text_size;
    return (uhc_text){labels->text + labels->offsets[vertex], labels->text + end - 1};
}

/* The slot that holds the composed name, or the free one where it belongs. */
static uhc_label_slot *slot_for(const uhc_labels *labels, uhc_text name, uint32_t hash) {
    for (size_t i = hash;; i++) {
        uhc_label_slot *const slot = &labels->slots[i & (labels->slot_count - 1)];
        if (slot->vertex_after == 0 ||
            (slot->hash == hash &&
             ((hash & NUMBER_BIT) ||
              is_spelling_of(uhc_labels_at(labels, slot->vertex_after - 1), name))))
            return slot;
    }
}

uhc_vertex uhc_labels_find(const uhc_labels *labels, uhc_text name) {
    if (labels->count == 0)
        return UHC_NO_VERTEX;
    spelling room;
    name = composed(name, &room);
    return slot_for(labels, name, hash_of(labels, name))->vertex_after - 1;
}

static bool double_slots(uhc_labels *labels) {
    const size_t count = labels->slot_count ? 2 * labels->slot_count : 64;
    uhc_label_slot *const slots = uhc_zeros(count, sizeof *slots);
    if (!slots)
        return false;
    /* The seed varies between runs, so no file can be made to collide. No result depends on it. */
    if (labels->slot_count == 0)
        labels->seed = uhc_mix((uintptr_t)slots, (uint64_t)(uhc_now() * 1e9));
    for (size_t old = 0; old < labels->slot_count; old++) {
        if (labels->slots[old].vertex_after == 0)
            continue;
        size_t i = labels->slots[old].hash;
        while (slots[i & (count - 1)].vertex_after != 0)
            i++;
        slots[i & (count - 1)] = labels->slots[old];
    }
    free(labels->slots);
    labels->slots = slots;
    labels->slot_count = count;
    return true;
}

bool uhc_labels_append(uhc_labels *labels, uhc_text name) {
    const size_t size = labels->text_size + uhc_length(name) + 1;
    char *const text = uhc_grow(labels->text, &labels->text_capacity, size, 1);
    if (!text)
        return false;
    labels->text = text;
    size_t *const offsets =
        uhc_grow(labels->offsets, &labels->offset_capacity, labels->count + 1, sizeof *offsets);
    if (!offsets)
        return false;
    labels->offsets = offsets;
    offsets[labels->count++] = labels->text_size;
    memcpy(text + labels->text_size, name.at, uhc_length(name));
    text[size - 1] = '\0';
    labels->text_size = size;
    return true;
}

static uhc_vertex add_hashed(uhc_labels *labels, uhc_text name, uhc_text standard, uint32_t hash) {
    uhc_label_slot *const slot = slot_for(labels, standard, hash);
    if (slot->vertex_after == 0 && uhc_labels_append(labels, name))
        *slot = (uhc_label_slot){hash, labels->count};
    return slot->vertex_after - 1;
}

uhc_vertex uhc_labels_add(uhc_labels *labels, uhc_text name) {
    if (labels->count >= labels->slot_count / 2 && !double_slots(labels))
        return UHC_NO_VERTEX;
    spelling room;
    const uhc_text standard = composed(name, &room);
    return add_hashed(labels, name, standard, hash_of(labels, standard));
}

/* A look-up reads a slot, then an offset, then a name, and each may miss the cache. So each of the
 * three is fetched for the whole batch before the next is needed. */
bool uhc_labels_add_batch(uhc_labels *labels, uhc_labels *batch, uhc_vertex *numbers) {
    while (labels->count + batch->count >= labels->slot_count / 2)
        if (!double_slots(labels))
            return false;
    const size_t mask = labels->slot_count - 1;
    uint32_t hashes[UHC_LABEL_BATCH];
    spelling room;
    for (uint32_t i = 0; i < batch->count; i++) {
        hashes[i] = hash_of(labels, composed(uhc_labels_at(batch, i), &room));
        __builtin_prefetch(&labels->slots[hashes[i] & mask]);
    }
    for (uint32_t i = 0; i < batch->count; i++) {
        size_t at = hashes[i] & mask;
        while (labels->slots[at].vertex_after != 0 && labels->slots[at].hash != hashes[i])
            at = (at + 1) & mask;
        numbers[i] = hashes[i] & NUMBER_BIT ? 0 : labels->slots[at].vertex_after;
        if (numbers[i] > 0)
            __builtin_prefetch(&labels->offsets[numbers[i] - 1]);
    }
    for (uint32_t i = 0; i < batch->count; i++) {
        if (numbers[i] == 0)
            continue;
        const uhc_text known = uhc_labels_at(labels, numbers[i] - 1);
        __builtin_prefetch(known.at);
        __builtin_prefetch(known.end);
    }
    bool added = true;
    for (uint32_t i = 0; i < batch->count; i++) {
        const uhc_text name = uhc_labels_at(batch, i);
        numbers[i] = add_hashed(labels, name, composed(name, &room), hashes[i]);
        added &= numbers[i] != UHC_NO_VERTEX;
    }
    batch->count = 0;
    batch->text_size = 0;
    return added;
}

void uhc_labels_give(uhc_labels *labels, uhc_graph *graph) {
    graph->label_text = labels->text;
    graph->label_offsets = labels->offsets;
    free(labels->slots);
    *labels = (uhc_labels){0};
}

void uhc_labels_free(uhc_labels *labels) {
    free(labels->text);
    free(labels->offsets);
    free(labels->slots);
    *labels = (uhc_labels){0};
}

bool uhc_is_plain_integer(uhc_text name, int64_t *value) {
    const bool negative = uhc_first(name) == '-';
    name.at += negative;
    if (uhc_is_empty(name) || (*name.at == '0' && (negative || uhc_length(name) > 1)))
        return false;
    int64_t magnitude = 0;
    for (; name.at < name.end; name.at++) {
        if (!uhc_is_digit(*name.at))
            return false;
        magnitude = magnitude * 10 + (*name.at - '0');
        if (magnitude > LARGEST_EXACT_INTEGER)
            return false;
    }
    *value = negative ? -magnitude : magnitude;
    return true;
}

bool uhc_is_whole_number(uhc_text name, int64_t *value) {
    if (uhc_is_plain_integer(name, value))
        return true;
    const uhc_text whole = uhc_take_piece(&name, ".eE");
    if (!uhc_is_plain_integer(whole, value) || uhc_length(whole) > MOST_EXACT_DIGITS)
        return false;
    uhc_take_prefix(&name, ".");
    uhc_text fraction = uhc_take_piece(&name, "eE");
    uint64_t exponent = 0;
    if (uhc_take_prefix(&name, "e+") && !uhc_take_number(&name, &exponent))
        return false;
    if (!uhc_is_empty(name) || exponent > MOST_EXACT_DIGITS - uhc_length(whole))
        return false;
    for (; exponent > 0; exponent--) {
        const int digit = uhc_is_empty(fraction) ? 0 : *fraction.at++ - '0';
        if (digit < 0 || digit > 9)
            return false;
        *value = *value * 10 + (*whole.at == '-' ? -digit : digit);
    }
    while (uhc_first(fraction) == '0')
        fraction.at++;
    return uhc_is_empty(fraction);
}

bool uhc_graph_has_number_labels(const uhc_graph *graph) {
    int64_t value;
    char buffer[UHC_LABEL_BUFFER];
    for (uhc_vertex vertex = 0; graph->label_text && vertex < graph->vertex_count; vertex++)
        if (!uhc_is_plain_integer(uhc_text_of(uhc_graph_label(graph, vertex, buffer)), &value))
            return false;
    return true;
}
