/* Reading what an outside solver prints. Output in which no line of JSON has a valid walk is kept
 * in a file, and read as one walk in any form that `bench verify` takes. However much comes, memory
 * and disk stay bounded. */
#ifndef BENCH_RUN_ANSWERS_H
#define BENCH_RUN_ANSWERS_H

#include "results/trace.h"
#include "uhc.h"

typedef struct {
    char *bytes;
    size_t size, capacity;
} byte_buffer;

typedef struct {
    const uhc_graph *graph;
    bool path;
    trace *history;

    uhc_walk best;      /* has passed the checker; empty while there is none */
    int64_t unbounded;  /* of `best`, or ABSENT */
    int64_t claim;      /* the highest "lower_bound", or ABSENT */
    uint64_t offers;    /* lines with a "walk", valid or not */
    uint64_t bad_lines; /* that open a JSON object, and are not valid or have a walk that is not */
    bool unreadable;    /* the whole output is no list of vertices */
    uhc_error fault;    /* of the first bad line, or of the whole output */

    byte_buffer backlog; /* output with its times of arrival, not yet looked at */
    byte_buffer line;
    uint64_t line_number;
    double last_seconds; /* when the last output came */
    char *copy_path;
    FILE *copy; /* of the output, until there is a valid walk */
    int64_t copied;
} answers;

answers start_answers(const uhc_graph *graph, bool path, const char *scratch, trace *history);

/* Takes output that came `seconds` after the start. Checking is put off until much has piled up,
 * lest it delay the clock's reading for the next line, or for the solver's end. */
void take_output(answers *reader, const char *bytes, size_t size, double seconds);

/* Takes a whole file as if it had been printed. */
void take_file(answers *reader, const char *path, double seconds);

/* The most bytes of output in which one walk is looked for. */
int64_t output_limit(const answers *reader);

/* Looks at all that is left. A last line counts if it is complete JSON. */
void end_of_output(answers *reader);

/* If no line had a valid walk, reads the whole output as one, and leaves any fault in `fault`. Of a
 * solver that was `stopped`, it passes over output that is long or is unfinished JSON. */
void read_whole_output(answers *reader, bool stopped);

void free_answers(answers *reader);

#endif
