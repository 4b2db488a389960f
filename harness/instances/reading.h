/* What every part of bench does around the library's readers and writers. */
#ifndef BENCH_INSTANCES_READING_H
#define BENCH_INSTANCES_READING_H

#include "uhc.h"

/* For uhc_read_options.warn, with the file's path as the context. */
void show_read_warning(void *path, uint64_t line, const char *message);

/* Exits on failure. `destination` is for the message. */
void write_graph(FILE *stream, const char *destination, const uhc_graph *graph, const char *format);

/* Writes a whole file, or exits. */
void save_graph(const char *path, const uhc_graph *graph, const char *format);

/* As uhc_read_walk. A closed walk may come with its first vertex again at the end: no edge joins a
 * vertex to itself, so that can mean nothing else. */
bool read_walk(const char *path, const uhc_graph *graph, bool open_path, uhc_walk *walk,
               uhc_error *error);

#endif
