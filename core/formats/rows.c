#include "formats/rows.h"

#include "support/array.h"

#include <stdlib.h>

/* Keeps a line of brackets that never close from taking quadratic time. */
#define LONGEST_GROUP 200

typedef struct {
    uhc_input *input;
    uhc_text_row *row;
    uhc_text rest;
    bool backslashes; /* a quote inside quotes is \", as R's write.table has it, and not "" */
} splitter;

bool uhc_is_like_formula(uhc_text name) {
    while (uhc_first(name) == '\'')
        name.at++;
    return uhc_is_one_of(uhc_first(name), UHC_FORMULA_STARTS);
}

bool uhc_is_arrow(uhc_text word) {
    return !uhc_is_digit(uhc_last(word)) &&
           uhc_is_among(word, "- -- -> --> <-> => \xE2\x86\x92 \xE2\x80\x93 \xE2\x80\x94");
}

size_t uhc_group_length(uhc_text text) {
    const char first = uhc_first(text);
    if (first != '(' && first != '[' && first != '{')
        return 0;
    size_t depth = 0;
    for (size_t i = 0; i < uhc_length(text) && i < LONGEST_GROUP; i++) {
        depth += text.at[i] == first;
        if (text.at[i] == (first == '(' ? ')' : first + 2) && --depth == 0)
            return i + 1;
    }
    return 0;
}

static bool separates(const uhc_text_row *row, char byte) {
    return row->separator == UHC_BLANKS ? uhc_is_blank(byte) : byte == row->separator;
}

static void skip_padding(splitter *split) {
    while (uhc_is_blank(uhc_first(split->rest)) &&
           (split->row->separator != '\t' || *split->rest.at != '\t'))
        split->rest.at++;
}

static bool at_cell_end(const uhc_text_row *row, uhc_text rest) {
    return uhc_is_empty(rest) || separates(row, *rest.at);
}

/* Makes room for a line, and its end, after the text so far. */
static bool start_line(splitter *split, uhc_text line) {
    uhc_text_row *const row = split->row;
    if (row->size + uhc_length(line) > UHC_MAX_LINE_BYTES)
        return UHC_FAIL(uhc_input_error(split->input), UHC_ERROR_LIMIT, row->line,
                        "the row is longer than the limit of %u bytes", UHC_MAX_LINE_BYTES);
    char *const text = uhc_grow(row->text, &row->capacity, row->size + uhc_length(line) + 1, 1);
    if (!text)
        return uhc_fail_memory(uhc_input_error(split->input));
    row->text = text;
    split->rest = line;
    return true;
}

/* A quoted cell may go on over several lines, though not in a comment. */
static bool copy_quoted(splitter *split) {
    uhc_text_row *const row = split->row;
    for (split->rest.at++;;) {
        uhc_text line;
        if (!uhc_is_empty(split->rest)) {
            char byte = *split->rest.at++;
            if (byte == (split->backslashes ? '\\' : '"') && uhc_first(split->rest) == '"')
                byte = *split->rest.at++;
            else if (byte == '"')
                break;
            row->text[row->size++] = byte;
        } else if (row->kind != UHC_ROW_PLAIN || split->backslashes) {
            return false;
        } else if (uhc_next_line(split->input, &line)) {
            row->text[row->size++] = '\n';
            if (!start_line(split, line))
                return false;
        } else {
            return UHC_REJECT_AT(split->input, row->line, "a quote opens here and is never closed");
        }
    }
    if (row->separator != UHC_BLANKS)
        skip_padding(split);
    return at_cell_end(row, split->rest);
}

/* Geometry and other values after the ends may be in single quotes. Returns their length, or 0. */
static size_t single_quoted_length(const uhc_text_row *row, uhc_text rest) {
    if (row->width < 2 || uhc_first(rest) != '\'')
        return 0;
    const char *const close = memchr(rest.at + 1, '\'', uhc_length(rest) - 1);
    return close ? (size_t)(close + 1 - rest.at) : 0;
}

/* NetworkX writes a vertex such as (0, 1) and its {'weight': 2} without quotes. */
static void copy_bare(splitter *split) {
    uhc_text_row *const row = split->row;
    uhc_text rest = split->rest;
    const size_t group = row->strict ? 0 : uhc_group_length(rest) + single_quoted_length(row, rest);
    if (!row->strict && row->width >= 2 && uhc_first(rest) == '{' && uhc_last(rest) == '}')
        rest.at = rest.end;
    else if (group > 0 && at_cell_end(row, (uhc_text){rest.at + group, rest.end}))
        rest.at += group;
    while (!at_cell_end(row, rest))
        rest.at++;
    memcpy(row->text + row->size, split->rest.at, (size_t)(rest.at - split->rest.at));
    row->size += (size_t)(rest.at - split->rest.at);
    split->rest = rest;
}

static bool keep_cell(const splitter *split, size_t start, bool quoted) {
    uhc_text_row *const row = split->row;
    uhc_text cell = uhc_trim((uhc_text){row->text + start, row->text + row->size});
    if (row->separator == UHC_BLANKS && row->width == 1 && !quoted && uhc_is_arrow(cell))
        return true;
    if (row->separator != UHC_BLANKS && uhc_first(cell) == '\'' && uhc_is_like_formula(cell))
        cell.at++;
    uhc_span *const cells =
        uhc_grow(row->cells, &row->cell_capacity, row->width + 1, sizeof *cells);
    if (!cells)
        return uhc_fail_memory(uhc_input_error(split->input));
    row->cells = cells;
    cells[row->width] = (uhc_span){(size_t)(cell.at - row->text), (size_t)(cell.end - row->text)};
    if (row->width == 0)
        row->starts_quoted = quoted;
    row->width++;
    if (!uhc_is_empty(cell))
        row->filled = row->width;
    return true;
}

/* A # is part of a name, unless it starts a word after the two ends or stands alone. */
static bool at_comment(const uhc_text_row *row, uhc_text rest) {
    if (row->separator != UHC_BLANKS || row->width == 0 || !uhc_is_comment(rest))
        return false;
    return row->width >= 2 || uhc_length(uhc_take_word(&rest)) == 1;
}

/* Drops the ; of "1 2;". Between commas a name may hold a #, so only after numbers does it start
 * a comment. */
static uhc_text without_ending(const uhc_text_row *row, uhc_text line) {
    if (row->separator == UHC_BLANKS) {
        uhc_text kept = uhc_trim(line);
        while (uhc_last(kept) == ',' || uhc_last(kept) == ';')
            kept.end--;
        return uhc_contains(line, '"') ? line : kept;
    }
    uhc_text rest = line;
    while (!uhc_is_empty(rest) && (uhc_is_digit(*rest.at) || uhc_is_blank(*rest.at) ||
                                   *rest.at == '.' || *rest.at == row->separator))
        rest.at++;
    const uhc_text numbers = {line.at, rest.at};
    return uhc_is_comment(rest) && uhc_last(numbers) == ' ' &&
                   uhc_is_digit(uhc_last(uhc_trim(numbers)))
               ? numbers
               : line;
}

static bool split_line(splitter *split, uhc_text line) {
    uhc_text_row *const row = split->row;
    row->width = row->filled = row->size = 0;
    if (!start_line(split, row->strict ? line : without_ending(row, line)))
        return false;
    for (;; split->rest.at++) {
        skip_padding(split);
        if (at_comment(row, split->rest) ||
            (row->separator == UHC_BLANKS && uhc_is_empty(split->rest)))
            return true;
        const size_t start = row->size;
        const bool quoted = uhc_first(split->rest) == '"';
        if (!quoted)
            copy_bare(split);
        else if (!copy_quoted(split))
            return false;
        if (!keep_cell(split, start, quoted))
            return false;
        if (uhc_is_empty(split->rest))
            return true;
    }
}

bool uhc_split_row(uhc_input *input, uhc_text_row *row, uhc_text text) {
    splitter split = {.input = input, .row = row};
    if (split_line(&split, text))
        return true;
    split.backslashes = true;
    if (uhc_input_ok(input) && uhc_line_number(input) == row->line && split_line(&split, text))
        return true;
    row->width = row->filled = 0;
    return row->kind != UHC_ROW_PLAIN ||
           UHC_REJECT_AT(input, row->line,
                         "a quote is out of place; put quotes round the whole name, and double "
                         "each quote inside it");
}

/* A line such as |---|---| under a header. */
static bool is_rule(uhc_text line) {
    const bool has_dashes =
        !uhc_is_digit(uhc_last(line)) && memmem(line.at, uhc_length(line), "---", 3);
    while (has_dashes && uhc_is_one_of(uhc_first(line), "-+|:,; \t"))
        line.at++;
    return uhc_is_empty(line);
}

static uhc_row_kind take_comment_mark(uhc_text *line) {
    uhc_text rest = uhc_trim(*line);
    if (!uhc_is_comment(rest))
        return UHC_ROW_PLAIN;
    while (uhc_is_one_of(uhc_first(rest), "#%/"))
        rest.at++;
    if (!uhc_is_empty(rest) && *rest.at != ' ')
        return UHC_ROW_MARKED;
    *line = rest;
    return UHC_ROW_COMMENT;
}

bool uhc_next_row(uhc_input *input, uhc_text_row *row) {
    for (uhc_text line; uhc_next_line(input, &line);) {
        const uhc_text trimmed = uhc_trim(line);
        if (!row->strict && (is_rule(trimmed) || uhc_is_code_fence(trimmed)))
            continue;
        if (row->stops_at_showg_title && uhc_is_showg_title(trimmed)) {
            uhc_unread_line(input);
            break;
        }
        row->line = uhc_line_number(input);
        row->kind = row->strict ? UHC_ROW_PLAIN : take_comment_mark(&line);
        if (uhc_split_row(input, row, line) && (row->filled > 0 || row->kind == UHC_ROW_COMMENT))
            return true;
    }
    return false;
}

void uhc_text_row_free(uhc_text_row *row) {
    free(row->cells);
    free(row->text);
}

bool uhc_is_showg_title(uhc_text line) {
    return uhc_take_prefix(&line, "Graph ") && uhc_is_number(uhc_take_piece(&line, ",")) &&
           uhc_take_prefix(&line, ", order ") && uhc_is_number(uhc_trim(line));
}

bool uhc_take_showg_title(uhc_input *input) {
    uhc_text line;
    if (!uhc_next_line(input, &line))
        return false;
    if (uhc_is_showg_title(line))
        return true;
    uhc_unread_line(input);
    return false;
}

void uhc_warn_of_title(uhc_input *input, uint64_t line) {
    uhc_warn(input, UHC_WARN_SKIPPED, line,
             "this row is skipped: it is a title or a note, not an edge");
}
