/* Formats that are not read. Nearly any text passes for an edge list, so they are refused by name.
 */
#include "formats/formats.h"
#include "formats/walk_list.h"

#define LINES_TO_RECOGNISE 4

/* DOT and GML both start with "graph". Returns the bracket that follows it, if there is one. */
static char bracket_after_graph(uhc_input *input, uhc_text line) {
    uhc_take_prefix(&line, "strict ");
    if (!uhc_is_among(uhc_take_piece(&line, " \t{["), "graph digraph"))
        return '\0';
    line = uhc_trim(line);
    if (uhc_first(line) == '[')
        return '[';
    if (uhc_last(line) == '}' && !uhc_contains(line, '-')) /* a vertex "graph" from NetworkX */
        return '\0';
    if (uhc_contains(line, '{'))
        return '{';
    if (!uhc_next_content(input, &line))
        return '\0';
    uhc_unread_line(input);
    if (uhc_length(line) > 1)
        return '\0';
    return *line.at;
}

static const char *foreign_format(uhc_input *input, uhc_text line, bool first) {
    static const struct {
        const char *start, *name;
    } signatures[] = {
        {"<?xml", "XML, such as GraphML or GEXF"},
        {"<graphml", "GraphML"},
        {"<gexf", "GEXF"},
        {"<!DOCTYPE", "a web page"},
        {"<html", "a web page"},
        {"{\\rtf", "rich text"},
        {"*Vertices", "a Pajek network"},
        {"LEDA.GRAPH", "a LEDA graph"},
        {"nodedef>", "a GDF graph"},
        {"dl n=", "a UCINET network"},
        {"version https://git-lfs", "a Git LFS pointer"},
    };
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++)
        if (uhc_starts_with(line, signatures[i].start))
            return signatures[i].name;
    if (first && (uhc_is_among(line, "{ [") || uhc_starts_with(line, "[[") ||
                  uhc_starts_with(line, "[{") || (*line.at == '{' && uhc_is_json(line))))
        return "JSON";
    const char bracket = bracket_after_graph(input, line);
    if (bracket == '[')
        return "GML";
    return bracket == '{' ? "a Graphviz drawing" : NULL;
}

void uhc_refuse_foreign(uhc_input *input) {
    uhc_text line;
    for (unsigned i = 0; i < LINES_TO_RECOGNISE && uhc_next_content(input, &line); i++) {
        const char *const name = foreign_format(input, line, i == 0);
        if (name)
            uhc_set_error(uhc_input_error(input), UHC_ERROR_INPUT, uhc_line_number(input),
                          "this is %s, which is not read; export the graph as an edge list or CSV",
                          name);
    }
}
