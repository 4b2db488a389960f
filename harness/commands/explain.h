/* Why m is what it is: the reasons for an answer's lower bound. */
#ifndef BENCH_COMMANDS_EXPLAIN_H
#define BENCH_COMMANDS_EXPLAIN_H

#include "commands/answer.h"

/* In words, and as the member "explanation" of a JSON object. */
void print_explanation(const answer *shown, bool shorten);
void print_explanation_json(const answer *shown, bool numbers);

/* Flags the vertices that every walk is known to repeat. The caller frees the array. */
bool *find_forced_vertices(const answer *shown);

#endif
