/* GraphML: node and edge elements in a graph, which may itself lie in a node. */
#include "formats/formats.h"
#include "formats/network/xml.h"

#include <stdlib.h>

enum {
    ROOT = 1,
    GRAPH,
    NODE,
    EDGE,
    LENGTH_KEY,
    NAME, /* this and the following hold text */
    LENGTH,
    DEFAULT_LENGTH
};

typedef struct {
    bool has_graph;
    bool named_by_position; /* the last node's id is n0 for the first node, n1 for the next, ... */
    uhc_excerpt name_key;   /* the id of the nodes' attribute "name" */
    uhc_labels length_keys; /* NetworkX writes one for whole numbers and one for others */
    uhc_buffer default_length;
    uint64_t line; /* of the last edge, or of its length */
} graphml_state;

bool uhc_recognise_graphml(uhc_input *input) {
    return uhc_has_xml_root(input, "graphml");
}

static int open_graph(uhc_xml *xml, const uhc_element *element) {
    graphml_state *const state = xml->format;
    uhc_input *const input = xml->registry.builder->input;
    if (element->parent == ROOT && state->has_graph)
        return uhc_reject_element(xml, element,
                                  "a second graph starts here, but only one is expected");
    if (element->parent == NODE)
        uhc_open_nested(xml, element);
    if (uhc_is_among(uhc_attribute(element, "edgedefault"), "directed"))
        uhc_warn_of_directions(input, element->line);
    state->has_graph = true;
    return GRAPH;
}

/* igraph makes its ids up, and keeps the user's names in an attribute. */
static int open_node(uhc_xml *xml, const uhc_element *element) {
    graphml_state *const state = xml->format;
    uhc_text id = uhc_attribute(element, "id");
    uint64_t position;
    state->named_by_position = uhc_take_prefix(&id, "n") && uhc_take_number(&id, &position) &&
                               position == xml->registry.declared_count;
    uhc_declare_element(xml, element);
    return NODE;
}

static int open_edge(uhc_xml *xml, const uhc_element *element) {
    if (uhc_is_among(uhc_attribute(element, "directed"), "true 1"))
        uhc_warn_of_directions(xml->registry.builder->input, element->line);
    ((graphml_state *)xml->format)->line = element->line;
    uhc_join_element(xml, element);
    return EDGE;
}

static int open_data(uhc_xml *xml, const uhc_element *element) {
    graphml_state *const state = xml->format;
    if (element->parent == EDGE &&
        uhc_labels_find(&state->length_keys, uhc_attribute(element, "key")) != UHC_NO_VERTEX) {
        state->line = element->line;
        return LENGTH;
    }
    if (element->parent == EDGE)
        uhc_warn_of_weights(xml->registry.builder->input, element->line);
    return element->parent == NODE && state->named_by_position && state->name_key.string[0] &&
                   uhc_same_text(uhc_attribute(element, "key"), uhc_text_of(state->name_key.string))
               ? NAME
               : UHC_XML_IGNORED;
}

static int open_key(uhc_xml *xml, const uhc_element *element) {
    graphml_state *const state = xml->format;
    uhc_input *const input = xml->registry.builder->input;
    const uhc_text id = uhc_attribute(element, "id"), owner = uhc_attribute(element, "for");
    const uhc_text name = uhc_attribute(element, "attr.name");
    if (uhc_is_among(owner, "node") && uhc_is_among(name, "name"))
        state->name_key = uhc_excerpt_of(id);
    if (!input->hints.length || !(uhc_is_empty(owner) || uhc_is_among(owner, "edge all")) ||
        !uhc_same_text(uhc_is_empty(name) ? id : name, uhc_text_of(input->hints.length)))
        return UHC_XML_IGNORED;
    if (uhc_labels_add(&state->length_keys, id) == UHC_NO_VERTEX)
        uhc_fail_memory(uhc_input_error(input));
    return LENGTH_KEY;
}

static int open_element(uhc_xml *xml, const uhc_element *element) {
    const uhc_text name = element->name;
    if (element->parent == UHC_XML_DOCUMENT)
        return uhc_is_among(name, "graphml")
                   ? ROOT
                   : uhc_reject_element(xml, element,
                                        "this is XML, but its outermost element is not graphml");
    if (element->parent >= LENGTH_KEY)
        return element->parent == LENGTH_KEY && uhc_is_among(name, "default") ? DEFAULT_LENGTH
                                                                              : UHC_XML_IGNORED;
    if (uhc_is_among(name, "data"))
        return open_data(xml, element);
    if (uhc_is_among(name, "node edge") && element->parent != GRAPH)
        return uhc_reject_element(xml, element,
                                  "a node or an edge must stand directly in a graph element");
    if (uhc_is_among(name, "node"))
        return open_node(xml, element);
    if (uhc_is_among(name, "edge"))
        return open_edge(xml, element);
    if (uhc_is_among(name, "graph"))
        return open_graph(xml, element);
    if (uhc_is_among(name, "hyperedge"))
        return uhc_reject_element(xml, element, "a hyperedge is not read: an edge has two ends");
    if (uhc_is_among(name, "locator include"))
        return uhc_reject_element(xml, element,
                                  "a part of the graph lies in another file, which is not opened");
    return uhc_is_among(name, "key") ? open_key(xml, element) : UHC_XML_IGNORED;
}

static void close_element(uhc_xml *xml, int role, uhc_text text) {
    graphml_state *const state = xml->format;
    uhc_builder *const builder = xml->registry.builder;
    const bool lacks_length =
        builder->input->hints.length && builder->length_count < builder->edge_count;
    if (role == NAME)
        uhc_label_vertex(&xml->registry, text);
    else if (role == DEFAULT_LENGTH && state->default_length.size == 0)
        uhc_buffer_add(builder->input, &state->default_length, text);
    else if (lacks_length && (role == LENGTH || role == EDGE))
        uhc_add_length(builder, state->line,
                       role == LENGTH ? text : uhc_buffer_text(&state->default_length), false);
}

bool uhc_read_graphml(uhc_builder *builder) {
    graphml_state state = {0};
    uhc_xml xml = {{.builder = builder}, open_element, &state, close_element, NAME};
    const bool read = uhc_read_xml(&xml);
    uhc_labels_free(&state.length_keys);
    free(state.default_length.bytes);
    return read;
}
