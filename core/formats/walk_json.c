/* A walk as JSON: an array of labels, alone or as the "walk" of the object that a solve prints. */
#include "formats/encoding.h"
#include "formats/escapes.h"
#include "formats/walk_list.h"

#include "support/error.h"

static bool reject(uhc_list_reader *reader, const char *cause) {
    return UHC_FAIL(reader->error, UHC_ERROR_INPUT, uhc_list_line(reader), "%s", cause);
}

static bool take_mark(uhc_text *text, const char *mark) {
    uhc_skip_blanks(text);
    return uhc_take_prefix(text, mark);
}

bool uhc_is_json(uhc_text text) {
    return take_mark(&text, "[") || (take_mark(&text, "{") && take_mark(&text, "\""));
}

/* Takes a string whose opening quote has been read. */
static bool take_string(uhc_list_reader *reader, uhc_text *string) {
    char *end = reader->scratch;
    while (!uhc_take_prefix(&reader->rest, "\"")) {
        if (uhc_is_empty(reader->rest))
            return reject(reader, "the JSON ends inside a string");
        if (uhc_take_prefix(&reader->rest, "\\")) {
            const uint32_t code_point = uhc_take_escape(&reader->rest);
            if (code_point == 0)
                return reject(reader, "a JSON string has a broken escape");
            end = uhc_put_utf8(end, code_point);
        } else {
            *end++ = *reader->rest.at++;
        }
    }
    *string = (uhc_text){reader->scratch, end};
    return true;
}

/* Moves to the value of the outer object's "walk". */
static bool find_walk(uhc_list_reader *reader) {
    for (size_t depth = 1; depth > 0 && !uhc_is_empty(reader->rest);) {
        const char next = *reader->rest.at++;
        uhc_text key;
        if (next == '{' || next == '[')
            depth++;
        else if (next == '}' || next == ']')
            depth--;
        else if (next == '"' && !take_string(reader, &key))
            return false;
        else if (next == '"' && depth == 1 && uhc_is_among(key, "walk") &&
                 take_mark(&reader->rest, ":"))
            return true;
    }
    return reject(reader, "the JSON object has no \"walk\"");
}

static bool read_array(uhc_list_reader *reader) {
    if (!take_mark(&reader->rest, "["))
        return reject(reader, "\"walk\" is not a list of vertices");
    while (!take_mark(&reader->rest, "]")) {
        uhc_text name;
        if (uhc_is_empty(reader->rest))
            return reject(reader, "the JSON ends inside the walk");
        if (!uhc_take_prefix(&reader->rest, "\""))
            name = uhc_trim(uhc_take_piece(&reader->rest, ",] \t\n"));
        else if (!take_string(reader, &name))
            return false;
        if (!uhc_list_push(reader, name))
            return false;
        take_mark(&reader->rest, ",");
    }
    return true;
}

bool uhc_read_json_walk(uhc_list_reader *reader) {
    const bool in_object = take_mark(&reader->rest, "{");
    if ((in_object && !find_walk(reader)) || !read_array(reader))
        return false;
    if (!in_object)
        return uhc_is_empty(uhc_trim(reader->rest)) || reject(reader, "text follows the walk");
    /* Checking only the first of several answers would look like checking them all. */
    const char *const second = memmem(reader->rest.at, uhc_length(reader->rest), "\n{", 2);
    if (!second)
        return true;
    reader->rest.at = second + 1;
    return reject(reader, "a second answer starts here, but only one walk is expected");
}
