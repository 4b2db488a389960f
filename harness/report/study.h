/* A study turns one experiment's records into tables, figures and verdicts of its own. A config
 * chooses one by its key "report". A new study is one file in studies/, and one row in study.c. */
#ifndef BENCH_REPORT_STUDY_H
#define BENCH_REPORT_STUDY_H

#include "report/section.h"

typedef enum {
    PAPER_PART,
    THEORY_PART,
    BEYOND_PART,
    NETWORK_PART,
    PROOF_PART,
    OTHER_PART
} page_part;

typedef void study_writer(section *part);

typedef struct {
    const char *name;
    page_part part;
    const char *title;
    const char *target; /* of make */
    const char *set;    /* that it must download, or NULL */
    study_writer *write;
    uint64_t instances; /* with fewer, a folder is a sample; 0 for any number */
} study;

/* NULL past the last one, or for results whose config chose none. */
const study *study_at(size_t position);
const study *study_of(const results *all);

text_list study_names(void);

/* The first section on the same page for that study, or NULL. */
const section *sibling_section(const section *part, const char *study_name);

study_writer write_n20, write_n500, write_runtime, write_tsplib, write_fhcp, write_theory,
    write_beyond_n500, write_beyond_fhcp, write_transit, write_transit_paths, write_roads,
    write_certify;

#endif
