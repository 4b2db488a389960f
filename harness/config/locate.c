#include "config/locate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST = 8,
    LONGEST_NAME = 200
};

place place_at_key(const place *object, const char *key) {
    return (place){object,       key,           0, json_object_get(object->value, key),
                   object->file, object->source};
}

place place_at_index(const place *array, size_t index) {
    return (place){array,       NULL,         index, json_array_get(array->value, index),
                   array->file, array->source};
}

static const char *skip_space(const char *cursor) {
    return cursor + strspn(cursor, " \t\r\n");
}

/* The text is known to be valid JSON. Returns the first `stop` character outside strings and
 * brackets, or else the bracket that closes the present array or object. */
static const char *skip_to(const char *cursor, char stop) {
    bool quoted = false;
    for (int depth = 0; *cursor; cursor++) {
        if (quoted && *cursor == '\\')
            cursor++;
        else if (*cursor == '"')
            quoted = !quoted;
        else if (!quoted && (*cursor == '[' || *cursor == '{'))
            depth++;
        else if (!quoted &&
                 (*cursor == ']' || *cursor == '}' ? depth-- == 0 : depth == 0 && *cursor == stop))
            break;
    }
    return cursor;
}

/* jansson keeps an object's keys in the order of the text. */
static size_t position_in_parent(const place *at) {
    size_t position = at->key ? 0 : at->index;
    for (void *member = json_object_iter(at->parent->value);
         at->key && member && !same_text(json_object_iter_key(member), at->key);
         member = json_object_iter_next(at->parent->value, member))
        position++;
    return position;
}

/* "FILE:LINE: instances[0].degree", which the caller frees. */
static char *describe_place(const place *at) {
    const place *steps[DEEPEST];
    size_t depth = 0;
    for (const place *step = at; step->parent && depth < DEEPEST; step = step->parent)
        steps[depth++] = step;

    char *keys = text("%s", depth ? "" : "the top level");
    const char *cursor = skip_space(at->source);
    while (depth-- > 0) {
        const place *const step = steps[depth];
        if (step->key)
            append(&keys, "%s%s", *keys ? "." : "", step->key);
        else
            append(&keys, "[%zu]", step->index);
        if (!step->value)
            continue;
        for (size_t before = position_in_parent(step); before > 0; before--)
            cursor = skip_to(cursor + 1, ',');
        cursor = skip_space((step->key ? skip_to(cursor + 1, ':') : cursor) + 1);
    }
    size_t line = 1;
    for (const char *scan = at->source; scan < cursor; scan++)
        line += *scan == '\n' || (*scan == '\r' && scan[1] != '\n');
    char *const description = text("%s:%zu: %s", at->file, line, keys);
    free(keys);
    return description;
}

void die_at(const place *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *const message = text_from(format, arguments);
    va_end(arguments);
    die(EXIT_BAD_INPUT, "%s: %s", describe_place(at), message);
}

void die_expected(const place *at, const char *wanted) {
    if (!at->value)
        die_at(at, "this key is missing; expected %s", wanted);
    die_at(at, "expected %s, not %.80s", wanted,
           (const char *)must(json_dumps(at->value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15))));
}

void expect_keys(const place *at, const char *spaced) {
    if (!json_is_object(at->value))
        die_expected(at, "an object");
    text_list keys = words(spaced);
    for (void *member = json_object_iter(at->value); member;
         member = json_object_iter_next(at->value, member)) {
        const place child = place_at_key(at, json_object_iter_key(member));
        if (list_find(&keys, child.key) == keys.count)
            die_at(&child, "unknown key; %s", suggest(child.key, &keys));
    }
    list_free(&keys);
}

static double number_in_range(const place *at, double minimum, double maximum, bool whole) {
    const double number = json_number_value(at->value);
    if (!json_is_number(at->value) || number < minimum || number > maximum ||
        (whole && number > floor(number)))
        die_expected(at, text("a %s from %.16g to %.16g", whole ? "whole number" : "number",
                              minimum, maximum));
    return number;
}

double expect_number(const place *at, double minimum, double maximum) {
    return number_in_range(at, minimum, maximum, false);
}

uint64_t expect_whole(const place *at, double minimum, double maximum) {
    return (uint64_t)number_in_range(at, minimum, maximum, true);
}

bool expect_switch(const place *at) {
    if (!json_is_boolean(at->value))
        die_expected(at, "true or false");
    return json_is_true(at->value);
}

const char *expect_text(const place *at) {
    if (json_string_length(at->value) == 0)
        die_expected(at, "a string that is not empty");
    return json_string_value(at->value);
}

const char *expect_name(const place *at) {
    const char *const name = expect_text(at);
    char printable[LONGEST_NAME + 1];
    copy_printable(printable, sizeof printable, name);
    if (!same_text(printable, name))
        die_expected(at, "a name of at most 200 bytes, without control characters");
    return name;
}

size_t expect_items(const place *at, const char *wanted) {
    if (json_array_size(at->value) == 0)
        die_expected(at, wanted);
    return json_array_size(at->value);
}

size_t expect_choice(const place *at, const char *kind, text_list choices) {
    const char *const typed = expect_text(at);
    const size_t position = list_find(&choices, typed);
    if (position == choices.count)
        die_at(at, "unknown %s '%s'; %s", kind, typed, suggest(typed, &choices));
    list_free(&choices);
    return position;
}
