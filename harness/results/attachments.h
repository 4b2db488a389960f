/* What is too large for a record: its walk, its trace and its graph. Each kind has a file of JSON
 * lines that is only ever appended to. A line is found by its "key", and the last with a key
 * counts, so superseded records keep theirs, and a run that was cut off does no harm. */
#ifndef BENCH_RESULTS_ATTACHMENTS_H
#define BENCH_RESULTS_ATTACHMENTS_H

#include "results/record.h"

typedef enum {
    WALK_LINE,
    TRACE_LINE,
    GRAPH_LINE,
    ATTACHMENT_KINDS
} attachment_kind;

/* A graph goes by the record's `graph`, so that its runs share it, and the others by its `key`. */
tag attachment_key(attachment_kind kind, const record *run);

typedef struct {
    char *path;
    FILE *stream;    /* NULL while there is no file */
    json_t *offsets; /* of the line with each key */
    int64_t whole;   /* the size without a torn last line */
} attachment_reader;

attachment_reader open_attachments(const char *folder, attachment_kind kind);

/* The parsed line, which the caller releases. NULL if there is none, or if it is not JSON. */
json_t *read_attachment(const attachment_reader *reader, tag key);

/* The caller frees these. They are empty or NULL if the line is missing or damaged, or if the graph
 * is not the one that the record names. */
uhc_walk read_stored_walk(const attachment_reader *walks, const record *run);
uhc_graph *read_stored_graph(const attachment_reader *graphs, const record *run);

void close_attachments(attachment_reader *reader);

typedef struct {
    char *paths[ATTACHMENT_KINDS];
    FILE *streams[ATTACHMENT_KINDS]; /* opened for the first line */
    json_t *graphs;                  /* the keys of those that are known to be stored */
    attachment_reader earlier_graphs;
    const char *failed_path; /* after a failure, with errno set */
} attachment_writer;

/* Cuts off torn last lines. The folder must be locked. */
attachment_writer start_attachments(const char *folder);

/* Hands a line to the system, so that it is there before its record. `members` is the rest of its
 * JSON object. These two return false on failure. */
bool attach(attachment_writer *writer, attachment_kind kind, tag key, const char *members);
bool sync_attachments(attachment_writer *writer);

/* Exits on failure. */
void end_attachments(attachment_writer *writer);

/* Gives the locked folder `to` whatever `from` has for these records, proofs included. */
void copy_attachments(const char *from, const char *to, const record *records, size_t count);

#endif
