/* The report of some run folders: their tables and figures, a page that needs no other file, and a
 * LaTeX document. */
#ifndef BENCH_REPORT_REPORT_H
#define BENCH_REPORT_REPORT_H

#include "report/study.h"

typedef struct {
    section *sections; /* in the order of the page */
    size_t count;
    table *methods; /* see section */
} report;

/* Writes each folder's tables and figures: into that folder, or else into `elsewhere`. */
report make_report(const results *folders, size_t count, const char *elsewhere);
void free_report(report *whole);

page_part part_of(const section *part);
const char *title_of(const section *part);

/* Says what built the section's runs, and what they ran on. The caller frees it. */
char *describe_provenance(const section *part);

/* The warning for the top of a report, or NULL. The caller frees it. */
char *describe_samples(const report *whole);

/* page.c writes report.html. With `whole_paper`, it also says which experiments are missing. */
void write_page(const char *folder, const report *whole, bool whole_paper);

/* document.c writes report.tex and report.bib. */
void write_document(const char *folder, const report *whole);

#endif
