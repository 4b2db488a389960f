/* The files that are made from a folder's records: summaries, tables, figures and reports. */
#ifndef BENCH_RESULTS_DERIVED_H
#define BENCH_RESULTS_DERIVED_H

/* Removes them before the records change, so that none is older than what it shows. That includes a
 * report of several folders that lies beside this one. */
void remove_derived_files(const char *folder);

/* The HTML attribute by which a page says that it shows the folder. The caller frees it. */
char *folder_mark(const char *folder);

#endif
