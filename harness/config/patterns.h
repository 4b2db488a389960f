/* A config's patterns for files. */
#ifndef BENCH_CONFIG_PATTERNS_H
#define BENCH_CONFIG_PATTERNS_H

#include "config/locate.h"

/* Adds the files that a name or pattern matches from `folder`, in their natural order. Exits if
 * there is none. With `within_folders`, a folder stands for the files below it, apart from hidden
 * ones, run folders and Python's caches. */
void add_matches(const char *folder, const place *at, bool within_folders, text_list *files);

#endif
