/* Printing a solver's answer, for a person or as JSON, in the input's own vertex names. */
#ifndef BENCH_COMMANDS_ANSWER_H
#define BENCH_COMMANDS_ANSWER_H

#include "instances/choices.h"

#define COMPONENT_HINT "--largest-component takes the largest alone"

typedef struct {
    const uhc_graph *graph;
    const char *solver; /* NULL for a walk that came from a file */
    const uhc_result *result;
    bool path;
    const omission *left_out;   /* NULL unless the graph is a file's largest component */
    bool proof, explain;        /* were asked for */
    const uhc_reading *reading; /* may be NULL */
    const uhc_hub_sets *sets;   /* NULL unless they were asked for */
} answer;

void print_answer(const answer *shown);
void print_answer_json(const answer *shown);

/* One line that `bench verify` can read. */
void print_walk(const uhc_graph *graph, const uhc_walk *walk);

#endif
