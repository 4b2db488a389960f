#include "report/study.h"

static const study studies[] = {
    {"n20", PAPER_PART, "Accuracy at N = 20", "table-n20", NULL, write_n20, 9000},
    {"n500", PAPER_PART, "Both heuristics at N = 500", "table-n500", NULL, write_n500, 50000},
    {"runtime", PAPER_PART, "Runtime against degree", "figure-runtime", NULL, write_runtime, 50000},
    {"tsplib", PAPER_PART, "TSPLIB", "table-tsplib", "tsplib", write_tsplib, 0},
    {"fhcp", PAPER_PART, "FHCP Challenge Set", "table-fhcp", "fhcp", write_fhcp, 0},
    {"theory", THEORY_PART, "Petersen graphs, trees, the census and the conversions", "theory",
     NULL, write_theory, 0},
    {"beyond-n500", BEYOND_PART, "The true m at N = 500", "beyond", NULL, write_beyond_n500, 50000},
    {"beyond-fhcp", BEYOND_PART, "Hamiltonian cycles in the FHCP Challenge Set", "beyond", "fhcp",
     write_beyond_fhcp, 0},
    {"transit", NETWORK_PART, "Transit networks", "networks", "transit", write_transit, 0},
    {"transit-paths", NETWORK_PART, "Paths through transit networks", "networks", "transit",
     write_transit_paths, 0},
    {"roads", NETWORK_PART, "Road networks", "networks", "roads", write_roads, 0},
    {"certify", PROOF_PART, "Proofs that the checker has accepted", "certify", NULL, write_certify,
     0},
};

const study *study_at(size_t position) {
    return position < COUNT_OF(studies) ? &studies[position] : NULL;
}

const study *study_of(const results *all) {
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        if (same_text(studies[i].name, config_text(all, "report")))
            return &studies[i];
    return NULL;
}

text_list study_names(void) {
    text_list names = {0};
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        list_add(&names, "%s", studies[i].name);
    return names;
}

const section *sibling_section(const section *part, const char *study_name) {
    for (size_t i = 0; i < part->sibling_count; i++)
        if (same_text(config_text(part->siblings[i].all, "report"), study_name))
            return &part->siblings[i];
    return NULL;
}
