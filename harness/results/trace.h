/* When a run's walk and bound improved. A trace has a fixed size: where gains come too thick it
 * keeps the last of each stretch of time, and the stretches grow with the time. */
#ifndef BENCH_RESULTS_TRACE_H
#define BENCH_RESULTS_TRACE_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#define MOST_GAINS 1000
#define MOST_METHODS 64

/* The best walk and bound so far. Either may be ABSENT. */
typedef struct {
    double seconds;
    int64_t unbounded, bound;
    const char *method; /* of a built-in solver; it must outlive the trace */
} gain;

typedef struct {
    const char *method;
    uint64_t walks, bounds; /* how often it improved each, kept in the trace or not */
    int64_t saved, raised;  /* by how many vertices in all, after the first walk */
} method_total;

typedef struct {
    bool builtin;   /* the bounds are proven, and not just claimed */
    double stretch; /* the logarithm of the ratio of a stretch's ends; 0 keeps every gain */
    size_t count, method_count;
    gain gains[MOST_GAINS];
    method_total methods[MOST_METHODS];
    const char
        *last_bound_by; /* the last method to raise the bound after the first walk, or NULL */
} trace;

/* Built-in solvers gain thousands of times, so their traces are thinned from the start. */
void start_trace(trace *history, bool builtin);

void add_gain(trace *history, gain newest);

/* The members of a JSON object, without its braces, which the caller frees. NULL for no gains. */
char *describe_trace(const trace *history);

/* From an item of that object's "gains". The method belongs to the item. */
gain read_gain(const json_t *item);

#endif
