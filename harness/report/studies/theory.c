/* Sections 3 and 5 by machine. It reads the groups that configs/theory.json names. */
#include "report/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The families of G(n, k) that section 3.1 tells apart. */
typedef enum {
    TWO_HAMILTONIAN,
    TWO_HYPO,
    HALF_HAMILTONIAN,
    HALF_EIGHT,
    HALF_OPEN,
    FAMILIES
} family;

typedef struct {
    sample n, m; /* m only where it is proven */
    sample construction;
} family_tally;

static family family_of(uint32_t n, bool half) {
    if (!half)
        return n % 6 == 5 ? TWO_HYPO : TWO_HAMILTONIAN;
    return n % 4 != 0 || n < 8 ? HALF_HAMILTONIAN : n == 8 ? HALF_EIGHT : HALF_OPEN;
}

static void add_range(table *sheet, const sample *values) {
    if (values->minimum < values->maximum)
        add_cell(sheet, "%.0f to %.0f", values->minimum, values->maximum);
    else
        add_number(sheet, sample_mean(values), 0);
}

static void check_construction(uint32_t n, uint32_t k, sample *counts) {
    uhc_walk walk = {0};
    if (!uhc_petersen_walk(n, k, &walk, NULL))
        return;
    uhc_graph *const graph =
        must(uhc_generate(uhc_generator_find("petersen"), (const double[]){n, k}, 0, 0, NULL));
    uint32_t unbounded = 0;
    uhc_error error;
    if (!uhc_check_walk(graph, &walk, false, &unbounded, NULL, &error))
        die(EXIT_UNFINISHED, "the construction for G(%u, %u) is invalid: %s", n, k, error.message);
    add_to_sample(counts, unbounded);
    uhc_graph_free(graph);
    uhc_walk_free(&walk);
}

static void tally_petersen(const results *all, bool half, family_tally *tallies, figure *drawing) {
    const char *const group = half ? "G(n, n/2)" : "G(n, 2)";
    start_series(drawing, group, false);
    for (const record *run = all->records; run < all->records + all->count; run++) {
        if (!same_text(run->group, group) || !same_text(run->solver, "exact") ||
            !is_first_try(all, run))
            continue;
        const uint32_t n = (uint32_t)(run->vertices / 2);
        family_tally *const tally = &tallies[family_of(n, half)];
        add_to_sample(&tally->n, n);
        check_construction(n, half ? n / 2 : 2, &tally->construction);
        if (run->status == UHC_OPTIMAL) {
            add_to_sample(&tally->m, (double)run->unbounded);
            add_point(drawing, n, (double)run->unbounded, NAN);
        }
    }
}

static void add_petersen(section *part) {
    static const char *const rows[FAMILIES][2] = {{"G(n, 2), n not 5 mod 6", "m = 0"},
                                                  {"G(n, 2), n = 5 mod 6", "m = 1"},
                                                  {"G(n, n/2), n = 4 or 2 mod 4", "m = 0"},
                                                  {"G(8, 4)", "m = 2"},
                                                  {"G(n, n/2), n = 12, 16, ...", "m = 3"}};
    family_tally tallies[FAMILIES] = {0};
    figure drawing = new_figure("n", "m");
    tally_petersen(part->all, false, tallies, &drawing);
    tally_petersen(part->all, true, tallies, &drawing);
    table sheet = new_table("Graphs|n|Cases|Cases with m proven|Computed m|"
                            "The paper's construction repeats|Proved for every n");
    for (size_t i = 0; i < FAMILIES; i++) {
        add_cell(&sheet, "%s", rows[i][0]);
        add_range(&sheet, &tallies[i].n);
        add_cell(&sheet, "%zu", tallies[i].n.count);
        add_cell(&sheet, "%zu", tallies[i].m.count);
        add_range(&sheet, &tallies[i].m);
        add_range(&sheet, &tallies[i].construction);
        add_cell(&sheet, "%s", rows[i][1]);
    }
    add_table(part, "petersen",
              "Generalized Petersen graphs. The last column is proved in the paper or cited there, "
              "except that its last row is proved in docs/theory.md. The others are computed.",
              &sheet);
    add_figure(part, "petersen", "points", "The computed m of each graph.", &drawing);
    const family_tally *const open = &tallies[HALF_OPEN];
    add_claim(part, "Conjecture: m = 3 for G(n, n/2) with n = 12, 16, 20, ...",
              verdict_if(open->m.minimum == 3 && open->m.maximum == 3, open->m.count),
              "Computed for %zu of %zu such n up to %.0f: the least m is %.0f and the greatest "
              "%.0f. That covers no other n. docs/theory.md has a proof for all of them, which has "
              "not been peer reviewed.",
              open->m.count, open->n.count, open->n.maximum, open->m.minimum, open->m.maximum);
}

/* Instances of one group, size and kind of walk. */
typedef struct {
    int64_t vertices;
    bool path;
    size_t graphs, agreeing; /* both solvers proved the same m */
    size_t with_m[8];
    sample m;
} size_class;

static size_class *tally_sizes(const results *all, const char *group, const char *second_opinion,
                               size_t *count) {
    size_class *classes = NULL;
    *count = 0;
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        const record *const exact = run_of(&instance, "exact");
        const record *const other = run_of(&instance, second_opinion);
        if (!exact || !same_text(exact->group, group))
            continue;
        size_t i = 0;
        while (i < *count &&
               (classes[i].vertices != exact->vertices || classes[i].path != exact->path))
            i++;
        if (i == *count) {
            classes = grow(classes, (*count)++, sizeof *classes);
            classes[i] = (size_class){.vertices = exact->vertices, .path = exact->path};
        }
        classes[i].graphs++;
        if (exact->status != UHC_OPTIMAL)
            continue;
        classes[i].agreeing +=
            other && other->status == UHC_OPTIMAL && other->unbounded == exact->unbounded;
        classes[i].with_m[exact->unbounded < 7 ? exact->unbounded : 7]++;
        add_to_sample(&classes[i].m, (double)exact->unbounded);
    }
    return classes;
}

static void add_size_table(section *part, bool census) {
    size_t count = 0;
    size_class *const classes =
        tally_sizes(part->all, census ? "census" : "trees", census ? "dp" : "tree", &count);
    table sheet = new_table(census ? "Walk|Vertices|Graphs|dp equals exact|m = 0|m = 1|m = 2|m = 3|"
                                     "m = 4|m = 5|m = 6|m > 6"
                                   : "Walk|Vertices|Trees|tree equals exact|Mean m");
    size_t graphs = 0;
    size_t agreeing = 0;
    for (const size_class *row = classes; row < classes + count; row++) {
        add_cell(&sheet, "%s", row->path ? "path" : "cycle");
        add_count(&sheet, row->vertices);
        add_cell(&sheet, "%zu", row->graphs);
        add_cell(&sheet, "%zu", row->agreeing);
        for (size_t m = 0; census && m < COUNT_OF(row->with_m); m++)
            add_cell(&sheet, "%zu", row->with_m[m]);
        if (!census)
            add_number(&sheet, sample_mean(&row->m), 3);
        graphs += row->graphs;
        agreeing += row->agreeing;
    }
    free(classes);
    add_table(part, census ? "census" : "trees",
              census ? "Computed: how many connected graphs of each order have each m."
                     : "Every tree of up to 12 vertices, and random larger ones. The paper proves "
                       "its algorithms for all trees; this checks our code on finitely many.",
              &sheet);
    add_claim(
        part, census ? "The Unbounded DP finds m." : "The linear algorithms find m in a tree.",
        verdict_if(agreeing == graphs, graphs),
        "Proved in the paper. Computed here: the SAT-based solver agrees in %zu of %zu cases.",
        agreeing, graphs);
}

static void add_conversion_sizes(section *part) {
    table sheet = new_table("Vertices|Edges|Conversion|Vertices, N copies|Edges, N copies|"
                            "Vertices, deg(v) copies|Edges, deg(v) copies");
    static const double sizes[] = {5, 20, 100, 500, 5000};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        uhc_graph *const graph =
            must(uhc_generate(uhc_generator_find("random"),
                              (const double[]){sizes[i % COUNT_OF(sizes)], 3}, 1, 0, NULL));
        const uint32_t count = uhc_graph_vertex_count(graph);
        bool *const everything = memset(allocate(count, sizeof *everything), true, count);
        uhc_conversion conversion = {i < COUNT_OF(sizes) ? UHC_HCP_GADGET : UHC_ATSP, everything,
                                     true};
        add_count(&sheet, count);
        add_count(&sheet, uhc_graph_edge_count(graph));
        add_cell(&sheet, "%s", conversion.kind == UHC_ATSP ? "atsp" : "hcp-gadget");
        for (size_t copies = 0; copies < 2; copies++, conversion.paper_copies = false) {
            const uhc_converted_size size = uhc_conversion_size(graph, &conversion);
            add_number(&sheet, size.vertices, 0);
            add_number(&sheet, size.edges, 0);
        }
        free(everything);
        uhc_graph_free(graph);
    }
    add_table(
        part, "conversions",
        "Sizes of the conversions of random graphs of degree 3, with every vertex unbounded in "
        "hcp-gadget. The edges of atsp are its arcs of weight 0 or 1. That deg(v) copies "
        "suffice is proved for all graphs in docs/theory.md.",
        &sheet);
}

void write_theory(section *part) {
    add_paragraph(part, "Everything here is computed for finitely many graphs. It checks the "
                        "statements for those graphs, and proves none in general.");
    add_petersen(part);
    add_size_table(part, false);
    add_size_table(part, true);
    add_conversion_sizes(part);
}
