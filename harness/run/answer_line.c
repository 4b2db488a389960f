#include "run/answer_line.h"

#include "commands/command.h"
#include "results/record.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Undoes two slips: the words that Python prints for numbers that JSON lacks, and the comma that a
 * loop leaves after the last item. */
static void mend_json(char *line) {
    static const char *const words[][2] = {
        {"-Infinity", "null     "}, {"Infinity", "null    "}, {"NaN", "[ ]"}};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        for (char *found = line; (found = strstr(found, words[i][0]));)
            memcpy(found, words[i][1], strlen(words[i][0]));
    for (char *end = line; (end = strpbrk(end + 1, "]}"));) {
        char *before = end - 1;
        while (before > line && *before == ' ')
            before--;
        if (*before == ',')
            *before = ' ';
    }
}

/* Of a number, or of a string that holds one. NAN for anything else. */
static double number_in(const json_t *item) {
    if (!json_is_string(item))
        return json_is_number(item) ? json_number_value(item) : (double)NAN;
    char *end = NULL;
    const double number = strtod(json_string_value(item), &end);
    return *end || end == json_string_value(item) ? (double)NAN : number;
}

static uhc_walk walk_in(const json_t *list, uint32_t vertex_count, bool path) {
    const size_t length = json_array_size(list);
    uhc_walk walk = {allocate(length, sizeof *walk.vertices), length, length};
    for (size_t i = 0; i < length; i++) {
        const double number = number_in(json_array_get(list, i));
        if (!(number >= 1 && number <= vertex_count && number == floor(number))) {
            walk.length = 0;
            return walk;
        }
        walk.vertices[i] = (uhc_vertex)number - 1;
    }
    if (!path && length > 1 && walk.vertices[0] == walk.vertices[length - 1])
        walk.length--;
    return walk;
}

/* A bound of 2.4 rules out 2, while one of 2.0000001 is a rounding error. */
static int64_t claim_in(const json_t *bound) {
    const double whole = ceil(number_in(bound) - 1e-6);
    return whole >= 0 && whole <= LARGEST_EXACT ? (int64_t)whole : ABSENT;
}

answer_line parse_answer_line(char *line, uint32_t vertex_count, bool path) {
    mend_json(line);
    json_t *const object = json_loads(line, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *const list = json_object_get(object, "walk");
    const answer_line parsed = {object != NULL, list != NULL, walk_in(list, vertex_count, path),
                                claim_in(json_object_get(object, "lower_bound"))};
    json_decref(object);
    return parsed;
}
