/* The keys of a "files" entry that say how its files are read. */
#ifndef BENCH_CONFIG_FILE_KEYS_H
#define BENCH_CONFIG_FILE_KEYS_H

#include "config/locate.h"
#include "instances/choices.h"

#define READING_KEYS "format columns header skip largest_component vertices length"

/* Exits on any fault. */
read_choices read_file_keys(const place *entry);

#endif
