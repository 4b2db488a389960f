/* One run folder's part of the report page, while it is being written. */
#ifndef BENCH_REPORT_SECTION_H
#define BENCH_REPORT_SECTION_H

#include "report/gnuplot.h"
#include "results/summary.h"

typedef enum {
    CONFIRMED,
    PARTLY_CONFIRMED,
    NOT_CONFIRMED,
    NOT_JUDGED,
    SAMPLE_ONLY
} verdict;

typedef struct {
    FILE *stream;
    char *bytes; /* what the stream has taken, once it is closed */
    size_t size;
} buffer;

typedef struct section {
    const results *all;
    const char *folder;             /* for tables/ and figures/ */
    summary groups;                 /* of `all` */
    char *sample;                   /* says that it has only some of the graphs; or NULL */
    const struct section *siblings; /* every section of the page, this one among them */
    size_t sibling_count;
    buffer html, latex;
    table claims;
    table *methods; /* of the whole page: a title and a paragraph in each row */
} section;

/* A claim of the paper's. An unfinished run judges none, and nor does a sample. */
void add_claim(section *part, const char *claim, verdict outcome, const char *evidence_format, ...)
    PRINTF_LIKE(4);

/* Confirmed if all cases hold, partly if at least half do, and not judged if there are none. */
verdict verdict_on(size_t holding, size_t cases);

/* For a claim that is true or false, given that there are `cases` to judge it on. */
verdict verdict_if(bool holds, size_t cases);

void add_paragraph(section *part, const char *format, ...) PRINTF_LIKE(2);

/* A paragraph that the page has once, among its methods. The section links to it. */
void add_method(section *part, const char *title, const char *paragraph);

/* These write files into the run folder's tables/ and figures/, and free their last argument. */
void add_table(section *part, const char *name, const char *caption, table *sheet);
void add_figure(section *part, const char *name, const char *scripts, const char *caption,
                figure *drawing);

/* Removes the files of a table that an earlier state of the folder called for. */
void forget_table(const section *part, const char *name);

#endif
