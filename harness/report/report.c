#include "report/report.h"

#include "report/methods.h"
#include "report/overview.h"
#include "report/quality.h"
#include "report/quality_plots.h"
#include "report/time_plots.h"
#include "results/versions.h"

#include <inttypes.h>
#include <stdlib.h>

page_part part_of(const section *part) {
    const study *const chosen = study_of(part->all);
    return chosen ? chosen->part : OTHER_PART;
}

const char *title_of(const section *part) {
    const study *const chosen = study_of(part->all);
    return chosen ? chosen->title : meta_text(part->all->meta, "name");
}

char *describe_provenance(const section *part) {
    const json_t *const meta = part->all->meta;
    char *paragraph = text(
        "Experiment %s, started %s with a time limit of %g s and %" PRIu64
        " jobs. bench %s, commit %s, built by %s with %s and CaDiCaL %s. %s, %" PRIu64
        " cores, %s.",
        meta_text(meta, "name"), meta_text(meta, "started"), config_time_limit(part->all),
        meta_count(meta, "jobs"), meta_text(meta, "version"), meta_text(meta, "commit"),
        meta_text(meta, "compiler"), meta_text(meta, "flags"), recorded_version(meta, "cadical"),
        meta_text(meta, "cpu"), meta_count(meta, "cores"), meta_text(meta, "os"));
    if (*meta_text(meta, "config_commit"))
        append(&paragraph, " The config is from commit %s.", meta_text(meta, "config_commit"));
    make_printable(paragraph);
    return paragraph;
}

char *describe_samples(const report *whole) {
    char *names = NULL;
    for (const section *part = whole->sections; part < whole->sections + whole->count; part++)
        if (part->sample)
            append(&names, "%s%s", names ? ", " : "", meta_text(part->all->meta, "name"));
    char *const warning =
        names ? text("Only a sample was run of: %s. A sample has wide intervals, so its cells "
                     "agree more easily than those of the full run. It confirms nothing.",
                     names)
              : NULL;
    free(names);
    return warning;
}

static char *describe_sample(const results *all) {
    const study *const chosen = study_of(all);
    const uint64_t instances = meta_count(all->meta, "instances");
    return meta_count(all->meta, "samples") > 0 || (chosen && instances < chosen->instances)
               ? text("This is only a sample, of %" PRIu64 " instances.", instances)
               : NULL;
}

static void add_refuted_bounds(section *part) {
    size_t count = 0;
    table refuted = refuted_bounds(part->all, &count);
    if (count == 0) {
        list_free(&refuted.cells);
        forget_table(part, "refuted");
        return;
    }
    char *const caption =
        text("Warning: a checked walk refutes %zu lower bound%s.%s", count, count == 1 ? "" : "s",
             count > row_count(&refuted) ? " These are the first." : "");
    fputs("<div class=\"warning\">\n", part->html.stream);
    add_table(part, "refuted", caption, &refuted);
    free(caption);
    fputs("</div>\n", part->html.stream);
}

/* The paper's experiments have figures of their own. */
static void add_comparisons(section *part) {
    text_list solvers = solvers_in(part->all);
    add_gaps(part);
    add_pairs(part, &solvers);
    if (part_of(part) != NETWORK_PART) /* whose studies show it themselves */
        add_method_table(part);
    if (part_of(part) != PAPER_PART && part_of(part) != THEORY_PART) {
        add_count_profile(part, &solvers);
        add_gap_against_time(part, &solvers);
        add_time_plots(part, &solvers);
    }
    list_free(&solvers);
}

static void write_section(section *part) {
    const results *const all = part->all;
    const study *const chosen = study_of(all);
    if (*config_text(all, "description"))
        add_paragraph(part, "%s", config_text(all, "description"));
    if (part->sample)
        fprintf(part->html.stream, "<p class=\"warning\">%s</p>\n", part->sample);
    if (all->count < meta_count(all->meta, "runs")) {
        char *const warning = text("holds only %zu of the experiment's %" PRIu64 " runs",
                                   all->count, meta_count(all->meta, "runs"));
        add_paragraph(part, "Incomplete: this folder %s.", warning);
        fprintf(part->latex.stream, "Incomplete: this folder %s.\n\n", warning);
        notice("warning: %s %s", all->folder, warning);
        free(warning);
    }
    add_refuted_bounds(part);
    if (chosen)
        chosen->write(part);
    if (row_count(&part->claims) > 0)
        add_method(part, "Verdicts",
                   "A claim of several cases is confirmed if all of them hold, and partly if at "
                   "least half do. An unfinished experiment or a sample judges no claim.");
    fprintf(part->html.stream,
            "<details%s><summary>All runs, and solver against solver</summary>\n",
            chosen ? "" : " open");
    char *const provenance = describe_provenance(part);
    add_paragraph(part, "%s", provenance);
    free(provenance);
    table overview = overview_table(&part->groups);
    add_table(part, "overview", "All runs, by group and solver.", &overview);
    add_method(part, "Solved and optimal", overview_caption);
    add_comparisons(part);
    fputs("</details>\n", part->html.stream);
}

report make_report(const results *folders, size_t count, const char *elsewhere) {
    report whole = {allocate(count, sizeof(section)), 0, allocate(1, sizeof(table))};
    *whole.methods = new_table("Title|Paragraph");
    for (page_part wanted = 0; wanted <= OTHER_PART; wanted++)
        for (const results *all = folders; all < folders + count; all++)
            if (part_of(&(const section){.all = all}) == wanted)
                whole.sections[whole.count++] =
                    (section){.all = all,
                              .folder = elsewhere ? elsewhere : all->folder,
                              .groups = summarise(all),
                              .sample = describe_sample(all),
                              .siblings = whole.sections,
                              .sibling_count = count,
                              .claims = new_table("The paper's claim|Verdict|What we found"),
                              .methods = whole.methods};
    for (section *part = whole.sections; part < whole.sections + count; part++) {
        part->html.stream = must(open_memstream(&part->html.bytes, &part->html.size));
        part->latex.stream = must(open_memstream(&part->latex.bytes, &part->latex.size));
        write_section(part);
        must(fclose(part->html.stream) == 0 && fclose(part->latex.stream) == 0 ? part : NULL);
    }
    return whole;
}

void free_report(report *whole) {
    for (section *part = whole->sections; part < whole->sections + whole->count; part++) {
        free(part->html.bytes);
        free(part->latex.bytes);
        free(part->sample);
        free(part->groups.rows);
        list_free(&part->claims.cells);
    }
    list_free(&whole->methods->cells);
    free(whole->methods);
    free(whole->sections);
}
