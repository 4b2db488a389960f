/* The files that solve writes beside its answer: --tour, --dot, --annotate, --itinerary and
 * --proof. */
#ifndef BENCH_COMMANDS_ANSWER_FILES_H
#define BENCH_COMMANDS_ANSWER_FILES_H

#include "commands/answer.h"
#include "commands/command.h"

/* Exits if the flags ask for what cannot be written, so that no solve is wasted. */
void check_answer_files(const arguments *given, const uhc_graph *graph, bool one_graph);

/* Without a walk there is at most a proof. Exits on failure. */
void write_answer_files(const arguments *given, const answer *found);

#endif
