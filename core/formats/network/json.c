/* Node-link JSON, as NetworkX, D3 and Cytoscape have it, or a bare series of links.
 *
 * jansson is no use here: it rejects the NaN that Python writes for a missing value, and would hold
 * a large graph as a tree many times the size of the file. */
#include "formats/formats.h"
#include "formats/names.h"
#include "formats/network/registry.h"
#include "formats/scanner.h"

#include <stdlib.h>

static const char node_lists[] = "nodes vertices";
static const char link_lists[] = "links edges";
static const char vertex_counts[] =
    "n order nodes vertices num_nodes num_vertices n_nodes n_vertices numNodes "
    "numVertices number_of_nodes number_of_vertices node_count vertex_count nodeCount vertexCount";
static const char wrappers[] = "graph elements";

/* The keys that matter in a node or a link. */
enum {
    ID,
    KEY,
    NAME,
    PARENT,
    SOURCE,
    TARGET,
    FIELD_COUNT
};
static const char *const field_keys[] = {
    "id", "key", "name label", "parent parentId parentNode", "source from", "target to"};

typedef struct {
    uhc_scanner scanner;
    uhc_registry registry;
    uhc_buffer fields[FIELD_COUNT];
    bool has_others; /* the node or link had further keys */
    bool has_nodes, has_links;
    uhc_buffer member; /* the key under which the node stands, if the nodes are an object */
    uint64_t vertex_count, vertex_count_line;
} json_reader;

typedef bool item_reader(json_reader *reader);

static bool at_key(const uhc_scanner *scanner, const char *keys) {
    return uhc_at_name(scanner) && uhc_is_among(scanner->text, keys);
}

/* Such keys tell it from a dictionary of neighbours, in which "source" may be a vertex. */
bool uhc_recognise_json(uhc_input *input) {
    uhc_scanner scanner = uhc_start_scanner(input, UHC_DIALECT_LITERAL);
    const bool in_array = uhc_take_mark(&scanner, "[");
    bool found = false;
    for (size_t depth = uhc_take_mark(&scanner, "{"); depth > 0 && !found;) {
        const bool is_list = !in_array && depth <= 2 &&
                             (at_key(&scanner, node_lists) || at_key(&scanner, link_lists));
        const bool is_end = depth == 1 && at_key(&scanner, field_keys[SOURCE]);
        if (!uhc_at_name(&scanner) && scanner.kind != UHC_TOKEN_MARK)
            break;
        depth = depth + uhc_at_mark(&scanner, "[{") - uhc_at_mark(&scanner, "]}");
        uhc_scan(&scanner);
        if ((is_list || is_end) && uhc_take_mark(&scanner, ":"))
            found = is_list == uhc_at_mark(&scanner, "[{");
    }
    uhc_scanner_free(&scanner);
    return found;
}

static bool take_key(uhc_scanner *scanner) {
    if (!uhc_at_name(scanner))
        return uhc_reject_token(scanner, "a key or }");
    uhc_scan(scanner);
    return uhc_take_mark(scanner, ":") || uhc_reject_token(scanner, "a colon");
}

/* After a value comes a comma or the closing bracket. */
static bool end_value(uhc_scanner *scanner, const char *closer) {
    return uhc_take_mark(scanner, ",") || uhc_at_mark(scanner, closer) ||
           uhc_reject_token(scanner, *closer == '}' ? "a comma or }" : "a comma or ]");
}

static bool take_field(json_reader *reader, uhc_buffer *field) {
    uhc_scanner *const scanner = &reader->scanner;
    const bool is_missing = uhc_at_keyword(scanner, "null None NaN");
    const bool is_object = uhc_at_mark(scanner, "{");
    field->size = 0;
    return uhc_take_value(scanner, is_missing || is_object ? NULL : field);
}

/* Cytoscape keeps the fields one level down, in "data". */
static bool read_fields(json_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    uhc_scan(scanner);
    for (size_t depth = 1; depth > 0;) {
        size_t field = 0;
        while (field < FIELD_COUNT && !at_key(scanner, field_keys[field]))
            field++;
        const bool is_data = depth == 1 && at_key(scanner, "data");
        if (uhc_take_mark(scanner, "}")) {
            depth--;
        } else if (!take_key(scanner)) {
            return false;
        } else if (is_data && uhc_take_mark(scanner, "{")) {
            depth++;
            continue;
        } else {
            const bool wanted = field < FIELD_COUNT && reader->fields[field].size == 0;
            reader->has_others |= !wanted || field == PARENT;
            if (!(wanted ? take_field(reader, &reader->fields[field])
                         : uhc_take_value(scanner, NULL)))
                return false;
        }
        if (depth > 0 && !end_value(scanner, "}"))
            return false;
    }
    return true;
}

/* A link such as [0, 1] or [0, 1, 2.5]. */
static bool read_pair(json_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    for (size_t field = SOURCE; !uhc_take_mark(scanner, "])"); field++) {
        reader->has_others = field > TARGET;
        if (field > TARGET + 1)
            return uhc_reject_token(scanner, "the link to end after its ends and one value");
        if (!(field <= TARGET ? take_field(reader, &reader->fields[field])
                              : uhc_take_value(scanner, NULL)) ||
            !end_value(scanner, "])"))
            return false;
    }
    return true;
}

static void clear_fields(json_reader *reader) {
    for (size_t field = 0; field < FIELD_COUNT; field++)
        reader->fields[field].size = 0;
    reader->has_others = false;
}

/* A node without an id goes by its key, as in graphology, or else by its position, as in D3. */
static bool read_node(json_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    uhc_registry *const registry = &reader->registry;
    const uhc_buffer *const fields = reader->fields;
    const uint64_t line = scanner->line;
    const bool is_member = reader->member.size > 0;
    clear_fields(reader);
    if (!(uhc_at_mark(scanner, "{") ? read_fields(reader)
          : is_member               ? uhc_take_value(scanner, NULL)
                                    : take_field(reader, &reader->fields[ID])) ||
        !uhc_declare_group(registry, line, uhc_buffer_text(&fields[PARENT])))
        return false;
    if (is_member)
        return uhc_declare_vertex(registry, line, uhc_buffer_text(&reader->member)) &&
               uhc_label_vertex(registry, uhc_buffer_text(&fields[ID]));
    if (fields[ID].size > 0)
        return uhc_declare_vertex(registry, line, uhc_buffer_text(&fields[ID]));
    char position[24];
    snprintf(position, sizeof position, "%zu", registry->declared_count);
    return uhc_declare_vertex(registry, line,
                              fields[KEY].size > 0 ? uhc_buffer_text(&fields[KEY])
                                                   : uhc_text_of(position)) &&
           uhc_label_vertex(registry, uhc_buffer_text(&fields[NAME]));
}

static bool read_link(json_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    const uint64_t line = scanner->line;
    clear_fields(reader);
    if (uhc_at_mark(scanner, "{") ? !read_fields(reader)
                                  : uhc_take_mark(scanner, "[(") && !read_pair(reader))
        return false;
    if (scanner->kind == UHC_TOKEN_END && reader->fields[SOURCE].size == 0)
        return uhc_reject_token(scanner, "a link");
    if (reader->fields[SOURCE].size == 0 || reader->fields[TARGET].size == 0)
        return UHC_REJECT_AT(scanner->input, line,
                             "a link needs the ids of two vertices as \"source\" and \"target\"");
    if (reader->has_others)
        uhc_warn_of_weights(scanner->input, line);
    return uhc_join_ids(&reader->registry, line, uhc_buffer_text(&reader->fields[SOURCE]),
                        uhc_buffer_text(&reader->fields[TARGET]));
}

/* An array, or an object with a key for each item. */
static bool read_items(json_reader *reader, item_reader *read_item, bool *seen) {
    uhc_scanner *const scanner = &reader->scanner;
    if (*seen)
        return UHC_REJECT_AT(scanner->input, scanner->line,
                             "a second list of this kind starts here, but a graph has one");
    *seen = true;
    const bool is_object = uhc_at_mark(scanner, "{");
    const char *const closer = is_object ? "}" : "]";
    for (uhc_scan(scanner); !uhc_take_mark(scanner, closer);) {
        reader->member.size = 0;
        if (is_object &&
            !(uhc_buffer_add(scanner->input, &reader->member, scanner->text) && take_key(scanner)))
            return false;
        if (is_object && read_item == read_link && !uhc_at_mark(scanner, "{"))
            return uhc_reject_token(scanner, "a link with \"source\" and \"target\"");
        if (!read_item(reader) || !end_value(scanner, closer))
            return false;
    }
    return true;
}

/* Reads a key and its value. One that wraps the lists is only entered. */
static bool read_member(json_reader *reader, size_t *depth) {
    uhc_scanner *const scanner = &reader->scanner;
    const bool is_nodes = at_key(scanner, node_lists);
    const bool is_links = at_key(scanner, link_lists);
    const bool is_wrapper = *depth == 1 && at_key(scanner, wrappers);
    const bool is_direction = at_key(scanner, "directed");
    const bool is_count = at_key(scanner, vertex_counts);
    if (!take_key(scanner))
        return false;
    uhc_text value = scanner->text;
    if (is_count && uhc_at_name(scanner) && uhc_take_number(&value, &reader->vertex_count))
        reader->vertex_count_line = scanner->line;
    if (is_wrapper && uhc_take_mark(scanner, "{")) {
        ++*depth;
        return true;
    }
    if (is_direction && uhc_at_keyword(scanner, "true"))
        uhc_warn_of_directions(scanner->input, scanner->line);
    const bool is_list = (is_nodes || is_links) && uhc_at_mark(scanner, "[{");
    return (!is_list   ? uhc_take_value(scanner, NULL)
            : is_nodes ? read_items(reader, read_node, &reader->has_nodes)
                       : read_items(reader, read_link, &reader->has_links)) &&
           end_value(scanner, "}");
}

static bool read_object(json_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    if (!uhc_take_mark(scanner, "{"))
        return uhc_reject_token(scanner, "an object with \"nodes\" and \"links\"");
    for (size_t depth = 1; depth > 0;)
        if (uhc_take_mark(scanner, "}") ? --depth > 0 && !end_value(scanner, "}")
                                        : !read_member(reader, &depth))
            return false;
    return reader->has_links ||
           UHC_REJECT(scanner->input, "the JSON has no list \"links\" or \"edges\"; write it with "
                                      "NetworkX's node_link_data");
}

/* JSON Lines, whose first object is a link and not a graph. */
static bool is_series_of_links(uhc_input *input) {
    uhc_input_mark(input);
    uhc_scanner scanner = uhc_start_scanner(input, UHC_DIALECT_LITERAL);
    bool has_end = false;
    bool flat = uhc_take_mark(&scanner, "{");
    for (; flat && !uhc_at_mark(&scanner, "}"); uhc_scan(&scanner)) {
        has_end |= at_key(&scanner, field_keys[SOURCE]);
        flat = uhc_at_name(&scanner) || uhc_at_mark(&scanner, ":,");
    }
    uhc_scanner_free(&scanner);
    uhc_input_rewind(input);
    return flat && has_end;
}

static bool read_series(json_reader *reader) {
    while (uhc_at_mark(&reader->scanner, "{"))
        if (!read_link(reader))
            return false;
    return true;
}

bool uhc_read_json(uhc_builder *builder) {
    const bool series = is_series_of_links(builder->input);
    json_reader reader = {.scanner = uhc_start_scanner(builder->input, UHC_DIALECT_LITERAL),
                          .registry = {.builder = builder, .lenient = true}};
    const bool read =
        (series                              ? read_series(&reader)
         : uhc_at_mark(&reader.scanner, "[") ? read_items(&reader, read_link, &reader.has_links)
                                             : read_object(&reader)) &&
        uhc_expect_end(&reader.scanner) &&
        (reader.has_nodes ||
         uhc_add_unlinked(builder, reader.vertex_count, reader.vertex_count_line)) &&
        uhc_close_registry(&reader.registry);
    free(reader.member.bytes);
    uhc_scanner_free(&reader.scanner);
    uhc_registry_free(&reader.registry);
    for (size_t field = 0; field < FIELD_COUNT; field++)
        free(reader.fields[field].bytes);
    return read;
}
