/* Errors in a config, with the file, line and key. jansson keeps no positions, so the line is
 * found again in the text. */
#ifndef BENCH_CONFIG_LOCATE_H
#define BENCH_CONFIG_LOCATE_H

#include "support/text.h"

#include <jansson.h>

/* A value and the way to it. Places live on the stack, each pointing to its parent. */
typedef struct place {
    const struct place *parent; /* NULL at the top */
    const char *key;            /* NULL for an item of an array */
    size_t index;
    json_t *value; /* NULL when the key is absent */
    const char *file;
    const char *source;
} place;

place place_at_key(const place *object, const char *key);
place place_at_index(const place *array, size_t index);

_Noreturn void die_at(const place *at, const char *format, ...) PRINTF_LIKE(2);

/* Exits with "expected WANTED, not VALUE". */
_Noreturn void die_expected(const place *at, const char *wanted);

/* Exits unless the value is an object whose keys are all among the words of `spaced`. */
void expect_keys(const place *at, const char *spaced);

/* Each exits unless the value has that type and range. */
double expect_number(const place *at, double minimum, double maximum);
uint64_t expect_whole(const place *at, double minimum, double maximum);
bool expect_switch(const place *at);
const char *expect_text(const place *at);
const char *expect_name(const place *at);
size_t expect_items(const place *at, const char *wanted);

/* The value's position among `choices`, which it frees. */
size_t expect_choice(const place *at, const char *kind, text_list choices);

#endif
