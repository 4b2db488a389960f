/* Reading the JSON that hyperfine exports, whose shape changed with its version 2. */
#ifndef BENCH_RUN_EXPORT_H
#define BENCH_RUN_EXPORT_H

typedef struct {
    double mean, deviation; /* seconds; the deviation is 0 after one run */
} timing;

/* Reads the wall time of the export's first command. Returns NULL, or why there is no time, which
 * the caller frees. */
char *read_export(const char *path, timing *result);

#endif
