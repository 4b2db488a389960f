/* GEXF, Gephi's format: a graph that holds a list of nodes and a list of edges. */
#include "formats/formats.h"
#include "formats/network/xml.h"

enum {
    ROOT = 1,
    GRAPH,
    LIST,
    NODE,
    PARENTS,
    EDGE
};

bool uhc_recognise_gexf(uhc_input *input) {
    return uhc_has_xml_root(input, "gexf");
}

static int open_graph(uhc_xml *xml, const uhc_element *element) {
    bool *const has_graph = xml->format;
    uhc_input *const input = xml->registry.builder->input;
    if (*has_graph)
        return uhc_reject_element(xml, element,
                                  "a second graph starts here, but only one is expected");
    *has_graph = true;
    if (uhc_is_among(uhc_attribute(element, "defaultedgetype"), "directed"))
        uhc_warn_of_directions(input, element->line);
    if (uhc_is_among(uhc_attribute(element, "mode"), "dynamic"))
        uhc_warn(input, UHC_WARN_WEIGHT, element->line,
                 "times are ignored: the graph has every vertex and edge that it ever has");
    return GRAPH;
}

static int open_edge(uhc_xml *xml, const uhc_element *element) {
    uhc_input *const input = xml->registry.builder->input;
    if (uhc_is_among(uhc_attribute(element, "type"), "directed"))
        uhc_warn_of_directions(input, element->line);
    if (!uhc_is_empty(uhc_attribute(element, "weight")))
        uhc_warn_of_weights(input, element->line);
    uhc_join_element(xml, element);
    return EDGE;
}

static int open_element(uhc_xml *xml, const uhc_element *element) {
    uhc_input *const input = xml->registry.builder->input;
    const uhc_text name = element->name;
    if (element->parent == UHC_XML_DOCUMENT)
        return uhc_is_among(name, "gexf")
                   ? ROOT
                   : uhc_reject_element(xml, element,
                                        "this is XML, but its outermost element is not gexf");
    if (uhc_is_among(name, "node edge") && element->parent != LIST)
        return uhc_reject_element(xml, element,
                                  "a node or an edge must stand in a nodes or edges element");
    if (uhc_is_among(name, "edge"))
        return open_edge(xml, element);
    if (uhc_is_among(name, "node")) {
        uhc_declare_element(xml, element);
        uhc_declare_group(&xml->registry, element->line, uhc_attribute(element, "pid"));
        return NODE;
    }
    if (uhc_is_among(name, "graph"))
        return open_graph(xml, element);
    if (element->parent == EDGE && uhc_is_among(name, "attvalues"))
        uhc_warn_of_weights(input, element->line);
    if (element->parent == NODE && uhc_is_among(name, "nodes"))
        uhc_open_nested(xml, element);
    if (element->parent == NODE && uhc_is_among(name, "parents"))
        return PARENTS;
    if (element->parent == PARENTS)
        uhc_declare_group(&xml->registry, element->line, uhc_attribute(element, "for"));
    return uhc_is_among(name, "nodes edges") ? LIST : UHC_XML_IGNORED;
}

bool uhc_read_gexf(uhc_builder *builder) {
    bool has_graph = false;
    uhc_xml xml = {{.builder = builder}, open_element, .format = &has_graph};
    return uhc_read_xml(&xml);
}
