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

/* What --header and --columns can speak of. A format with columns may have a header too. */
typedef enum {
    UHC_HAS_NEITHER,
    UHC_HAS_HEADER,
    UHC_HAS_COLUMNS
} uhc_format_parts;

typedef struct {
    uhc_format about;
    uhc_recognise_function *recognise; /* NULL for a table, or if an earlier row takes it too */
    uhc_read_function *read;
    uhc_write_function *write; /* may be NULL */
    uhc_format_parts parts;
} uhc_format_row;

uhc_recognise_function uhc_recognise_hcp, uhc_recognise_dimacs, uhc_recognise_six,
    uhc_recognise_mtx, uhc_recognise_table, uhc_recognise_graphml, uhc_recognise_gexf,
    uhc_recognise_gml, uhc_recognise_dot, uhc_recognise_json, uhc_recognise_pajek,
    uhc_recognise_tntp, uhc_recognise_lgl, uhc_recognise_sif;
uhc_read_function uhc_read_hcp, uhc_read_dimacs, uhc_read_six, uhc_read_mtx, uhc_read_edges,
    uhc_read_csv, uhc_read_graphml, uhc_read_gexf, uhc_read_gml, uhc_read_dot, uhc_read_json,
    uhc_read_pajek, uhc_read_tntp, uhc_read_metis, uhc_read_lists, uhc_read_matrix, uhc_read_pairs,
    uhc_read_lgl, uhc_read_sif, uhc_read_gtfs, uhc_read_any_table;
uhc_write_function uhc_write_hcp, uhc_write_dimacs, uhc_write_graph6, uhc_write_sparse6,
    uhc_write_mtx, uhc_write_edges, uhc_write_csv, uhc_write_graphml;

/* If the input, which is unread, is a GTFS feed: opens its stop_times.txt instead. */
bool uhc_open_feed(uhc_input *input, const char *path);

/* Sets the input's error if the file is in a well-known format that is not read here. */
void uhc_refuse_foreign(uhc_input *input);

/* The same if it looks like LGL. Only an extension tells that from an edge list with comments. */
void uhc_refuse_unnamed_lgl(uhc_input *input);

/* NULL, with the error set, for an unknown name. */
const uhc_format_row *uhc_format_named(const char *name, uhc_error *error);

/* Tells the format without using up any input. NULL, with the input's error set, if none fits. */
const uhc_format_row *uhc_detect_format(uhc_input *input);

/* Rejects the input if it has hints that the format would pass over. */
bool uhc_hints_apply(const uhc_format_row *format, uhc_input *input);

/* Writes `before`, the graph's name with its control characters as spaces, and `after`. */
void uhc_write_name(FILE *stream, const char *before, const uhc_graph *graph, const char *after);

/* Writes a line for each edge: `before` and its ends, counted from 1. */
void uhc_write_numbered_edges(FILE *stream, const char *before, const uhc_graph *graph);

/* Writes a whole string as one cell of CSV or of an edge list, in quotes if `quoted` or needed. */
void uhc_write_cell(FILE *stream, uhc_text name, bool csv, bool quoted);

/* Fails if a write to the stream has. */
bool uhc_stream_ok(FILE *stream, uhc_error *error);

#endif
