/* Loading what a program prints: [(0, 1), (1, 2)], a tuple on each line, nested arrays, or a
 * dictionary of neighbours. Each inner bracket, or each key with its value, becomes a row. */
#include "formats/builder.h"
#include "formats/scanner.h"
#include "formats/table/table.h"

#include <stdlib.h>

static const char openers[] = "([{";
static const char closers[] = ")]}";

typedef struct {
    uhc_table *table;
    uhc_scanner scanner;
    uhc_buffer value;
} loader;

/* Passes "edges =", and the "EdgeView(" or "array(" round the data. Returns whether it met that. */
static bool take_preamble(uhc_scanner *scanner) {
    if (scanner->kind == UHC_TOKEN_WORD && uhc_first(uhc_trim(scanner->rest)) == '=') {
        uhc_scan(scanner);
        uhc_scan(scanner);
    }
    if (scanner->kind != UHC_TOKEN_WORD ||
        !(uhc_starts_with(scanner->rest, "([") || uhc_starts_with(scanner->rest, "({")))
        return false;
    uhc_scan(scanner);
    return uhc_take_mark(scanner, "(");
}

/* Where vertices are tuples, an edge list or an adjacency list starts with a bracket too, and has
 * several on a line. Printed pairs have one, or commas between them that go on to the next line. */
bool uhc_is_bracketed(uhc_input *input) {
    uhc_input_mark(input);
    uhc_scanner scanner = uhc_start_scanner(input, UHC_DIALECT_LITERAL);
    const bool wrapped = take_preamble(&scanner);
    const bool opens = uhc_at_mark(&scanner, openers);
    size_t depth = 0;
    size_t groups = 0;
    size_t commas = 0;
    bool other = false;
    for (const uint64_t line = scanner.line;
         opens && !other && scanner.line == line &&
         (uhc_at_name(&scanner) || scanner.kind == UHC_TOKEN_MARK);
         uhc_scan(&scanner)) {
        if (uhc_at_mark(&scanner, openers))
            groups += depth++ == 0;
        else if (depth > 0)
            depth -= uhc_at_mark(&scanner, closers);
        else if (uhc_at_mark(&scanner, ","))
            commas++;
        else
            other = !uhc_at_mark(&scanner, ";");
    }
    const bool only_line = scanner.kind == UHC_TOKEN_END;
    uhc_scanner_free(&scanner);
    uhc_input_rewind(input);
    return opens &&
           (wrapped || (!other && (groups == 1 || commas == groups || (only_line && groups > 2))));
}

/* NumPy prints the number 3 as np.int64(3). */
static bool take_cell(loader *load) {
    uhc_scanner *const scanner = &load->scanner;
    const bool wrapped = scanner->kind == UHC_TOKEN_WORD && uhc_starts_with(scanner->text, "np.") &&
                         uhc_first(scanner->rest) == '(';
    if (wrapped) {
        uhc_scan(scanner);
        uhc_scan(scanner);
    }
    return uhc_take_value(scanner, &load->value) &&
           uhc_add_cell(load->table, uhc_trim(uhc_buffer_text(&load->value))) &&
           (!wrapped || uhc_take_mark(scanner, ")") || uhc_reject_token(scanner, ")"));
}

/* Adds a bracket's items to the row. Under a key they may be keys themselves, with attributes. */
static bool take_items(loader *load) {
    uhc_scanner *const scanner = &load->scanner;
    if (!uhc_at_mark(scanner, openers))
        return uhc_reject_token(scanner, "an edge or a list of neighbours in brackets");
    const char closer[] = {closers[strchr(openers, *scanner->text.at) - openers], '\0'};
    for (uhc_scan(scanner); !uhc_take_mark(scanner, closer); uhc_take_mark(scanner, ",")) {
        if (!take_cell(load))
            return false;
        if (load->table->syntax == UHC_SYNTAX_KEYED && uhc_take_mark(scanner, ":")) {
            if (!uhc_at_mark(scanner, "{") || uhc_first(scanner->rest) != '}')
                uhc_warn_of_weights(scanner->input, scanner->line);
            if (!uhc_take_value(scanner, NULL))
                return false;
        }
    }
    return true;
}

static bool take_row(loader *load) {
    uhc_scanner *const scanner = &load->scanner;
    uhc_table *const table = load->table;
    if (!uhc_start_row(table, scanner->line))
        return false;
    if (table->syntax == UHC_SYNTAX_KEYED &&
        !(take_cell(load) && (uhc_take_mark(scanner, ":") || uhc_reject_token(scanner, "a colon"))))
        return false;
    if (!take_items(load))
        return false;
    uhc_take_mark(scanner, ",;");
    return true;
}

/* Tells the syntax, and whether one bracket holds all the rows rather than being the first. */
static bool has_outer_bracket(uhc_table *table) {
    uhc_input_mark(table->input);
    uhc_scanner scanner = uhc_start_scanner(table->input, UHC_DIALECT_LITERAL);
    take_preamble(&scanner);
    const bool is_round = uhc_at_mark(&scanner, "(");
    uhc_take_mark(&scanner, openers);
    bool outer = !uhc_at_name(&scanner);
    const bool keyed = !uhc_at_mark(&scanner, closers) && uhc_take_value(&scanner, NULL) &&
                       uhc_at_mark(&scanner, ":");
    if (outer && is_round) { /* ((0, 0), (0, 1)) may be one edge of many */
        while (!uhc_take_mark(&scanner, ")") &&
               (uhc_take_mark(&scanner, ",") || uhc_take_value(&scanner, NULL)))
            continue;
        outer = !uhc_at_mark(&scanner, "(,");
    }
    table->syntax = keyed ? UHC_SYNTAX_KEYED : UHC_SYNTAX_BRACKETED;
    uhc_scanner_free(&scanner);
    uhc_input_rewind(table->input);
    return outer || keyed;
}

/* Adjacency lists of tuples may start with a vertex that has no neighbours. */
static bool has_one_row_a_line(const uhc_table *table) {
    for (const uhc_table_row *row = table->rows + 1; row < uhc_table_end(table); row++)
        if (row->line == row[-1].line)
            return UHC_REJECT_AT(
                table->input, row->line,
                "the first line has one bracket, and this one has several; if they "
                "are edges, put one on each line");
    return true;
}

bool uhc_load_bracketed(uhc_table *table) {
    const bool outer = has_outer_bracket(table);
    loader load = {.table = table, .scanner = uhc_start_scanner(table->input, UHC_DIALECT_LITERAL)};
    uhc_scanner *const scanner = &load.scanner;
    const bool wrapped = take_preamble(scanner);
    bool read = !outer || uhc_take_mark(scanner, openers) || uhc_reject_token(scanner, "a bracket");
    while (read && (outer ? !uhc_take_mark(scanner, closers) : scanner->kind != UHC_TOKEN_END))
        read = take_row(&load);
    if (read && !outer && table->count > 2 && table->rows[0].line < table->rows[1].line)
        read = has_one_row_a_line(table);
    read = read && (!wrapped || uhc_take_mark(scanner, ")") || uhc_reject_token(scanner, ")"));
    uhc_take_mark(scanner, ";");
    read = read && uhc_expect_end(scanner);
    uhc_scanner_free(scanner);
    free(load.value.bytes);
    return read;
}
