/* LaTeX that needs no package, and in which users' text stays text. */
#ifndef BENCH_REPORT_LATEX_H
#define BENCH_REPORT_LATEX_H

#include "report/table.h"

/* A very long word may break anywhere. */
void write_latex(FILE *stream, const char *string);

typedef struct {
    const char *label; /* any text; what is not safe in a label becomes a dash */
    const char *caption, *source;
} table_legend;

/* The table at the document's own font size. It is split into pieces that fit a page of the class
 * article, and each piece repeats the headings and the columns that name a row. */
void write_table_latex(FILE *stream, const table *sheet, const table_legend *legend);

#endif
