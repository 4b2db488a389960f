/* Reading lists of vertices. */
#ifndef UHC_FORMATS_WALK_LIST_H
#define UHC_FORMATS_WALK_LIST_H

#include "formats/labels.h"

typedef struct {
    uint32_t vertex_count;
    uint32_t first_label;
    uhc_labels labels; /* empty when the vertices are numbered from `first_label` */

    uhc_text all;  /* the whole text, for line numbers */
    uhc_text rest; /* what is still to be read */
    char *scratch; /* as long as the whole text, for names with their quotes undone */
    uhc_walk *walk;
    uhc_error *error;
} uhc_list_reader;

/* Appends the vertex that `name` labels to the walk, or fails at the line that `rest` is on. */
bool uhc_list_push(uhc_list_reader *reader, uhc_text name);

/* The line that `rest` is on. O(the text before it). */
uint64_t uhc_list_line(const uhc_list_reader *reader);

/* Each reads from `rest` into the walk. */
bool uhc_read_label_list(uhc_list_reader *reader);
bool uhc_read_json_walk(uhc_list_reader *reader);

/* Whether the text starts as a JSON object or array does. */
bool uhc_is_json(uhc_text text);

/* uhc_read_walk on clean text. With `graph` NULL it is uhc_read_tour. */
bool uhc_parse_walk(uhc_text text, const uhc_graph *graph, uint32_t vertex_count, uhc_walk *walk,
                    uhc_error *error);

#endif
