/* One line of an anytime solver: a JSON object that may offer a "walk" and claim a "lower_bound".
 */
#ifndef BENCH_RUN_ANSWER_LINE_H
#define BENCH_RUN_ANSWER_LINE_H

#include "uhc.h"

typedef struct {
    bool complete; /* it is a whole JSON object */
    bool offers;   /* it has the key "walk" */
    uhc_walk walk; /* not yet checked; empty unless that is a list of vertices */
    int64_t claim; /* or ABSENT */
} answer_line;

/* `line` starts with {, and is changed. The solver saw the vertices as numbers from 1, whatever the
 * graph calls them. The caller frees the walk. */
answer_line parse_answer_line(char *line, uint32_t vertex_count, bool path);

#endif
