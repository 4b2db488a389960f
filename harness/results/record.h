/* The outcome of one run: a line of runs.jsonl, and a row of runs.csv. */
#ifndef BENCH_RESULTS_RECORD_H
#define BENCH_RESULTS_RECORD_H

#include "support/digest.h"
#include "support/text.h"

#include <jansson.h>

#define LONGEST_RECORD_NAME 1000

/* A number that is unknown or does not apply: null in JSON, and an empty cell in CSV. */
#define ABSENT (-1)

/* The strings belong to someone else. */
typedef struct {
    int64_t run; /* its position in the experiment */
    const char *instance;
    const char *solver;
    int64_t repeat;
    const char *group;
    double degree; /* the random generator's parameter */
    int64_t vertices;
    int64_t edges;
    bool path;
    uhc_status status;
    int64_t unbounded;
    int64_t lower_bound;
    int64_t cut_vertices;
    int64_t walk_length;
    bool hamiltonian_path;
    int64_t work;
    double seconds;
    double wall_seconds;
    double cpu_seconds;
    int64_t peak_memory_kb;
    const char *note;

    /* The first release had none of these. */
    int64_t seed;
    int64_t claimed_bound; /* by an outside solver; it proves nothing */
    tag graph;
    tag key;                 /* of all that decides the run */
    tag walk_digest;         /* empty unless the walk is stored */
    int64_t certified_bound; /* what the proof checker accepted */
    tag proof;               /* empty unless one is stored */
    double length;           /* of the walk, if the graph has lengths */
} record;

/* Every number absent, and every string empty. */
record blank_record(void);

static inline bool is_solved(const record *run) {
    return run->status == UHC_OPTIMAL || run->status == UHC_FEASIBLE;
}

/* Whether the proof checker has accepted that the run's count is m. */
static inline bool is_certified(const record *run) {
    return is_solved(run) && run->certified_bound == run->unbounded;
}

void write_record_json(FILE *stream, const record *run);

/* With `keyed` false, these leave out the columns that the first release lacked. */
void write_record_csv_header(FILE *stream, bool keyed);
void write_record_csv(FILE *stream, const record *run, bool keyed);

/* Reads a line exactly as write_record_json wrote it, many times faster than a JSON parser. False
 * for any other line. The record's strings lie in `line`, which is spoilt either way. */
bool scan_record(char *line, record *run);

/* The record's strings are those of `line`. Returns NULL, or the key that is at fault. Unknown keys
 * are passed over. */
const char *parse_record(const json_t *line, record *run);

/* Replaces the record's strings by copies that `pool`, a JSON object, keeps once each. */
void intern_record(record *run, json_t *pool);

#endif
