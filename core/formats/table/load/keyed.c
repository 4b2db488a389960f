/* Loading lines such as "1: 2 3" or "Bad Ems: Bonn, Kiel". The key becomes a row's first cell. */
#include "formats/table/table.h"

#define LINES_TO_COUNT 100

static bool is_all_digits(uhc_text text) {
    while (uhc_is_digit(uhc_first(text)))
        text.at++;
    return uhc_is_empty(text);
}

/* An edge may have a colon in a name, a time or an attribute, but not in this shape. */
static bool take_key(uhc_text *line, uhc_text *key) {
    uhc_text rest = *line;
    *key = uhc_trim(uhc_take_piece(&rest, ":,;|{\""));
    if (uhc_is_empty(*key) || !uhc_take_prefix(&rest, ":") || uhc_contains(rest, ':') ||
        uhc_contains(*key, '\t') ||
        !(uhc_is_empty(rest) || uhc_is_blank(*rest.at) || is_all_digits(*key)))
        return false;
    uhc_text words = *key;
    const uhc_text first = uhc_take_word(&words);
    if (uhc_is_number(first) && uhc_is_number(uhc_take_word(&words)))
        return false;
    *line = uhc_trim(rest);
    return true;
}

typedef struct {
    unsigned keyed, others;
    bool ends_keyed;
    bool has_commas; /* or names with blanks, which need them */
} survey;

static survey survey_lines(uhc_input *input) {
    survey seen = {0};
    bool unfinished = false;
    uhc_input_mark(input);
    const bool from_showg = uhc_take_showg_title(input);
    for (uhc_text line, key; seen.keyed + seen.others < LINES_TO_COUNT &&
                             uhc_next_content(input, &line) && !uhc_is_showg_title(line);) {
        if (uhc_starts_with(line, "sep=:"))
            break;
        const bool keyed = take_key(&line, &key);
        seen.ends_keyed = keyed || unfinished;
        ++*(seen.ends_keyed ? &seen.keyed : &seen.others);
        seen.has_commas |= keyed && (uhc_contains(line, ',') || uhc_contains(key, ' '));
        unfinished = from_showg && seen.ends_keyed && uhc_last(line) != ';';
    }
    uhc_input_rewind(input);
    return seen;
}

bool uhc_is_keyed(uhc_input *input) {
    const survey seen = survey_lines(input);
    return seen.ends_keyed && seen.keyed > seen.others;
}

static uhc_text without_ending_and_brackets(uhc_text list) {
    if (uhc_is_one_of(uhc_last(list), ";,"))
        list = uhc_trim((uhc_text){list.at, list.end - 1});
    if (uhc_is_one_of(uhc_first(list), "[{") && uhc_last(list) == *list.at + 2)
        return (uhc_text){list.at + 1, list.end - 1};
    return list;
}

/* showg breaks a long list over several lines, and ends each list with a semicolon. */
bool uhc_load_keyed(uhc_table *table) {
    uhc_input *const input = table->input;
    uhc_text_row row = {.separator = survey_lines(input).has_commas ? ',' : UHC_BLANKS};
    const bool from_showg = table->from_showg = uhc_take_showg_title(input);
    bool unfinished = false;
    table->syntax = UHC_SYNTAX_KEYED;
    for (uhc_text line, key; uhc_next_content(input, &line);) {
        row.line = uhc_line_number(input);
        if (from_showg && uhc_is_showg_title(line)) {
            uhc_unread_line(input);
            break;
        }
        const bool keyed = take_key(&line, &key);
        if (keyed && !(uhc_start_row(table, row.line) && uhc_add_cell(table, key)))
            break;
        if (keyed || unfinished) {
            unfinished = from_showg && uhc_last(line) != ';';
            if (uhc_split_row(input, &row, without_ending_and_brackets(line)))
                uhc_add_cells(table, &row);
        } else if (table->count == 0) {
            uhc_warn_of_title(input, row.line);
        } else {
            uhc_set_error(uhc_input_error(input), UHC_ERROR_INPUT, row.line,
                          "the lines above are lists such as \"1: 2 3\", but this one is not");
        }
    }
    uhc_text_row_free(&row);
    return uhc_input_ok(input) &&
           (!unfinished || UHC_REJECT(input, "the last list is cut short before its semicolon"));
}
