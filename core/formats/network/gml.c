/* GML: keys and values, where a value may be a list of more in square brackets. */
#include "formats/formats.h"
#include "formats/network/registry.h"
#include "formats/scanner.h"

#include <inttypes.h>
#include <stdlib.h>

#define KEYS_TO_RECOGNISE 64
#define KEY_COUNT 5U

typedef struct {
    uhc_scanner scanner;
    uhc_registry registry;
    uhc_buffer values[KEY_COUNT]; /* of the keys that matter in one node or edge */
} gml_reader;

/* Keys such as Creator and Version may stand before the graph. */
static bool find_graph(uhc_scanner *scanner) {
    for (unsigned i = 0; i < KEYS_TO_RECOGNISE && scanner->kind == UHC_TOKEN_WORD &&
                         uhc_is_letter(*scanner->text.at);
         i++) {
        if (uhc_take_keyword(scanner, "graph"))
            return uhc_take_mark(scanner, "[");
        uhc_scan(scanner);
        for (size_t depth = 0; uhc_at_name(scanner) || scanner->kind == UHC_TOKEN_MARK;) {
            depth += uhc_at_mark(scanner, "[");
            depth -= depth > 0 && uhc_at_mark(scanner, "]");
            uhc_scan(scanner);
            if (depth == 0)
                break;
        }
    }
    return false;
}

bool uhc_recognise_gml(uhc_input *input) {
    uhc_scanner scanner = uhc_start_scanner(input, UHC_DIALECT_GML);
    const bool found = find_graph(&scanner);
    uhc_scanner_free(&scanner);
    return found;
}

static bool skip_pair(uhc_scanner *scanner) {
    if (scanner->kind != UHC_TOKEN_WORD)
        return uhc_reject_token(scanner, "a key or ]");
    uhc_scan(scanner);
    return uhc_take_value(scanner, NULL);
}

/* 7, +7 and 007 are one number. */
static bool take_value(uhc_scanner *scanner, uhc_buffer *value, bool is_id) {
    uhc_text digits = scanner->text;
    const bool negative = uhc_take_prefix(&digits, "-");
    uint64_t number = 0;
    uhc_take_prefix(&digits, "+");
    value->size = 0;
    if (!is_id || scanner->kind != UHC_TOKEN_WORD || !uhc_take_number(&digits, &number) ||
        number == UINT64_MAX)
        return uhc_take_value(scanner, value);
    char plain[24];
    snprintf(plain, sizeof plain, "%s%" PRIu64, negative && number > 0 ? "-" : "", number);
    uhc_scan(scanner);
    return uhc_buffer_add(scanner->input, value, uhc_text_of(plain));
}

/* Keeps the values of `keys`, of which the first two are ids, and tells whether the list had
 * others. Keys are case-sensitive, so "ID" stands in for "id" only where that is missing. */
static bool read_list(gml_reader *reader, const char *const keys[KEY_COUNT], bool *has_others) {
    uhc_scanner *const scanner = &reader->scanner;
    bool settled[KEY_COUNT] = {false};
    for (size_t i = 0; i < KEY_COUNT; i++)
        reader->values[i].size = 0;
    if (!uhc_take_mark(scanner, "["))
        return uhc_reject_token(scanner, "[");
    while (!uhc_take_mark(scanner, "]")) {
        size_t i = 0;
        while (i < KEY_COUNT && !uhc_at_keyword(scanner, keys[i]))
            i++;
        const bool exact = i < KEY_COUNT && uhc_same_text(scanner->text, uhc_text_of(keys[i]));
        if (exact && settled[i])
            return UHC_REJECT_AT(scanner->input, scanner->line, "this is a second %s in one list",
                                 keys[i]);
        if (i == KEY_COUNT || (!exact && reader->values[i].size > 0)) {
            *has_others = true;
            if (!skip_pair(scanner))
                return false;
            continue;
        }
        settled[i] = exact;
        uhc_scan(scanner);
        if (!take_value(scanner, &reader->values[i], i < 2))
            return false;
    }
    return true;
}

/* NetworkX keeps a vertex's own name as its label, and igraph as its name. yEd marks groups. */
static bool read_node(gml_reader *reader, uint64_t line) {
    static const char *const keys[KEY_COUNT] = {"id", "", "label", "name", "isGroup"};
    const uhc_buffer *const values = reader->values;
    if (!read_list(reader, keys, &(bool){false}))
        return false;
    if (values[0].size == 0)
        return UHC_REJECT_AT(reader->scanner.input, line, "a node needs an id");
    const uhc_text id = uhc_buffer_text(&values[0]);
    return uhc_declare_vertex(&reader->registry, line, id) &&
           uhc_label_vertex(&reader->registry, uhc_buffer_text(&values[values[2].size ? 2 : 3])) &&
           (!uhc_is_among(uhc_buffer_text(&values[4]), "1") ||
            uhc_declare_group(&reader->registry, line, id));
}

static bool read_edge(gml_reader *reader, uint64_t line) {
    static const char *const keys[KEY_COUNT] = {"source", "target", "id", "", ""};
    const uhc_buffer *const values = reader->values;
    bool has_values = false;
    if (!read_list(reader, keys, &has_values))
        return false;
    if (values[0].size == 0 || values[1].size == 0)
        return UHC_REJECT_AT(reader->scanner.input, line, "an edge needs a source and a target");
    if (has_values)
        uhc_warn_of_weights(reader->scanner.input, line);
    return uhc_join_ids(&reader->registry, line, uhc_buffer_text(&values[0]),
                        uhc_buffer_text(&values[1]));
}

static bool read_pair(gml_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    const uint64_t line = scanner->line;
    const bool is_node = uhc_at_keyword(scanner, "node");
    const bool exact = uhc_same_text(scanner->text, uhc_text_of(is_node ? "node" : "edge"));
    if (uhc_take_keyword(scanner, "node edge")) {
        if (!exact && !uhc_at_mark(scanner, "["))
            return uhc_take_value(scanner, NULL);
        return is_node ? read_node(reader, line) : read_edge(reader, line);
    }
    if (!uhc_take_keyword(scanner, "directed"))
        return skip_pair(scanner);
    if (uhc_at_keyword(scanner, "1"))
        uhc_warn_of_directions(scanner->input, line);
    return uhc_take_value(scanner, NULL);
}

static bool read_graph(gml_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    if (!find_graph(scanner))
        return uhc_reject_token(scanner, "graph [");
    while (!uhc_take_mark(scanner, "]"))
        if (!read_pair(reader))
            return false;
    while (scanner->kind == UHC_TOKEN_WORD && !uhc_at_keyword(scanner, "graph node edge"))
        if (!skip_pair(scanner))
            return false;
    return uhc_expect_end(scanner) && uhc_close_registry(&reader->registry);
}

bool uhc_read_gml(uhc_builder *builder) {
    gml_reader reader = {.scanner = uhc_start_scanner(builder->input, UHC_DIALECT_GML),
                         .registry = {.builder = builder}};
    const bool read = read_graph(&reader);
    uhc_scanner_free(&reader.scanner);
    uhc_registry_free(&reader.registry);
    for (size_t i = 0; i < KEY_COUNT; i++)
        free(reader.values[i].bytes);
    return read;
}
