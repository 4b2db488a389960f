/* The report: one page that needs no other file. */
#ifndef BENCH_REPORT_PAGE_H
#define BENCH_REPORT_PAGE_H

#include "results/folder.h"

/* Writes each folder's tables and figures, and the page at `path`, and prints the verdicts. With
 * `whole_paper`, it also says which of the paper's experiments are missing. */
void write_report(const char *path, const results *folders, size_t count, bool whole_paper);

#endif
