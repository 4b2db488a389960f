/* How a graph file is to be read, as flags or the keys of a config's "files" entry choose. */
#ifndef BENCH_INSTANCES_CHOICES_H
#define BENCH_INSTANCES_CHOICES_H

#include "uhc.h"

#define LONGEST_COLUMN_TITLE 255
#define MOST_SKIPPED_LINES 1e15

/* It owns no memory, so it may be copied. {0} leaves everything to detection. */
typedef struct {
    const char *format;                        /* static, or NULL */
    char columns[2][LONGEST_COLUMN_TITLE + 1]; /* both empty, or neither */
    uhc_header header;
    uint64_t skip;
    bool largest_component, may_be_empty;
    const char *vertices; /* the path of a table of vertices, or NULL */
    const char *length;   /* the title of the lengths, or "geo", or NULL */
} read_choices;

/* False if the title is empty or too long. */
bool choose_column(read_choices *choices, size_t end, const char *title);

/* Takes "A,B", where a title that holds a comma is in double quotes. False for anything else. */
bool choose_columns(read_choices *choices, const char *pair);

/* Opens a file as uhc_reader_open does. `choices` and `path` must outlive the reader. */
uhc_reader *open_graphs(const read_choices *choices, char *path, bool show_warnings,
                        uhc_error *error);

/* What lies outside a graph's largest component. */
typedef struct {
    uint32_t components, vertices, edges;
} omission;

/* Takes over `graph`, which may be NULL, and returns it or, if that was chosen, its largest
 * component, with the table of vertices and any lengths from coordinates. With `left_out` NULL it
 * gives no warnings. Exits on failure. */
uhc_graph *chosen_part(const read_choices *choices, uhc_graph *graph, omission *left_out);

/* Each tells of an omission: on standard error unless it is empty, as a line of standard output,
 * and as a further key of a JSON object. */
void notice_omission(const char *name, const omission *left_out);
void print_omission(const omission *left_out);
void print_omission_json(const omission *left_out);

#endif
