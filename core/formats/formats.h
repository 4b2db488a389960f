/* The table of graph formats. A format is one file with these functions and one row. */
#ifndef UHC_FORMATS_FORMATS_H
#define UHC_FORMATS_FORMATS_H

#include "formats/builder.h"

/* Reads as far ahead as it likes, and tells whether the file is in this format. */
typedef bool uhc_recognise_function(uhc_input *input);

/* Reads one graph into the builder. On failure the input holds the error. */
typedef bool uhc_read_function(uhc_builder *builder);

/* Need not check the stream. */
typedef bool uhc_write_function(FILE *stream, const uhc_graph *graph, uhc_error *error);

typedef struct {
    uhc_format about;
    uhc_recognise_function *recognise; /* NULL if an earlier row's reader takes it too */
    uhc_read_function *read;
    uhc_write_function *write;
} uhc_format_row;

uhc_recognise_function uhc_recognise_hcp, uhc_recognise_dimacs, uhc_recognise_six,
    uhc_recognise_mtx, uhc_recognise_table;
uhc_read_function uhc_read_hcp, uhc_read_dimacs, uhc_read_six, uhc_read_mtx, uhc_read_edges,
    uhc_read_csv;
uhc_write_function uhc_write_hcp, uhc_write_dimacs, uhc_write_graph6, uhc_write_sparse6,
    uhc_write_mtx, uhc_write_edges, uhc_write_csv, uhc_write_graphml;

/* Sets the input's error if the file is in a well-known format that is not read here. */
void uhc_refuse_foreign(uhc_input *input);

/* NULL, with the error set, for an unknown name. */
const uhc_format_row *uhc_format_named(const char *name, uhc_error *error);

/* Tells the format without using up any input. NULL, with the input's error set, if none fits. */
const uhc_format_row *uhc_detect_format(uhc_input *input);

/* Writes `before`, the graph's name with its control characters as spaces, and `after`. */
void uhc_write_name(FILE *stream, const char *before, const uhc_graph *graph, const char *after);

/* Writes a line for each edge: `before` and its ends, counted from 1. */
void uhc_write_numbered_edges(FILE *stream, const char *before, const uhc_graph *graph);

/* Writes a whole string as one cell of CSV or of an edge list, in quotes if `quoted` or needed. */
void uhc_write_cell(FILE *stream, uhc_text name, bool csv, bool quoted);

/* Fails if a write to the stream has. */
bool uhc_stream_ok(FILE *stream, uhc_error *error);

#endif
