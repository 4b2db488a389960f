/* Where bench finds itself and its data, in a source tree or installed. Callers free the paths. */
#ifndef BENCH_SUPPORT_PATHS_H
#define BENCH_SUPPORT_PATHS_H

char *program_path(void);

/* A file of plots/, configs/, instances/ or results/paper/: under BENCH_DATA if that is set. */
char *data_path(const char *name);

/* The content of such a file, which the caller frees. Exits if it cannot be read. */
char *read_data(const char *name);

/* The folder for one instance set's downloads: under BENCH_CACHE if that is set. */
char *cache_path(const char *set);

#endif
