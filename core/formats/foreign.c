/* Formats that are not read, and that show in their first lines. They are refused by name. */
#include "formats/formats.h"

#include <fnmatch.h>

#define LINES_TO_RECOGNISE 4
#define BYTES_TO_MATCH 128

/* Shell patterns, in either letter case, for the start of a line. */
static const struct {
    const char *pattern, *name;
} signatures[] = {
    {"<!DOCTYPE html*", "a web page"},
    {"<html*", "a web page"},
    {"<[?]xml*", "XML other than GraphML and GEXF"},
    {"<!DOCTYPE*", "XML other than GraphML and GEXF"},
    {"{\\\\rtf*", "rich text"},
    {"version https://git-lfs*", "a Git LFS pointer"},
    {"LEDA.GRAPH*", "a LEDA graph"},
    {"nodedef>*", "a GDF graph"},
    {"dl", "a UCINET network"},
    {"dl[ ,]*n*=*", "a UCINET network"},
    {"(tlp *", "a Tulip graph"},
    {"@nodes", "a LEMON graph"},
    {"33D32945 *", "a SteinLib instance"},
    {"SECTION Graph", "a SteinLib instance"},
    {"H\tVN:Z:*", "a GFA assembly graph"},
    {"S\t*\t*\t[A-Z][A-Z]:[ifZ]:*", "a GFA assembly graph"},
    {"L\t*\t[-+]\t*\t[-+]\t*", "a GFA assembly graph"},
    {"function mpc*=*", "a MATPOWER case"},
    {"mpc.*=*", "a MATPOWER case"},
    {"t # [0-9]*", "a graph of t, v and e lines, as graph miners write it"},
    {">>planar_code*", "plantri's planar code"},
    {"graph [0-9]* [0-9]*.* [0-9]*.*", "Graphviz's plain layout"},
    {"graph [TBLR][DBTLR]", "a Mermaid chart"},
    {"flowchart [TBLR][DBTLR]", "a Mermaid chart"},
    {"@startuml*", "a PlantUML diagram"},
    {"[a-z]*[a-z0-9]([a-z0-9\"]*).", "a list of answer-set or Prolog facts"},
    {"[a-z]([a-z0-9\"]*).", "a list of answer-set or Prolog facts"},
};

/* "5 bcd,ace,..." has as many lists as its number says. */
static bool is_plantri(uhc_text line) {
    uint64_t count;
    if (!uhc_take_number(&line, &count) || count < 3)
        return false;
    for (; uhc_is_letter(uhc_first(line)) || uhc_first(line) == ','; line.at++)
        count -= *line.at == ',';
    return uhc_is_empty(line) && count == 1;
}

static const char *foreign_format(uhc_text line) {
    char text[BYTES_TO_MATCH] = {0};
    memcpy(text, line.at, uhc_length(line) < sizeof text ? uhc_length(line) : sizeof text - 1);
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++)
        if (fnmatch(signatures[i].pattern, text, FNM_CASEFOLD) == 0)
            return signatures[i].name;
    return is_plantri(line) ? "plantri's ASCII form" : NULL;
}

void uhc_refuse_foreign(uhc_input *input) {
    uhc_text line;
    for (unsigned i = 0; i < LINES_TO_RECOGNISE && uhc_next_content(input, &line); i++) {
        const char *const name = foreign_format(line);
        if (name)
            uhc_set_error(
                uhc_input_error(input), UHC_ERROR_INPUT, uhc_line_number(input),
                "this looks like %s, which is not read; export the graph as GraphML or CSV", name);
    }
}
