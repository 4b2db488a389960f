#include "report/page.h"

#include "report/methods.h"
#include "report/overview.h"
#include "report/quality.h"
#include "report/quality_plots.h"
#include "report/study.h"
#include "report/time_plots.h"
#include "results/versions.h"
#include "support/files.h"
#include "support/paths.h"

#include <inttypes.h>
#include <stdlib.h>

static const char *const part_titles[] = {"The paper's experiments", "The paper's theory",
                                          "Beyond the paper",        "Real networks",
                                          "Certified optima",        "Experiments"};

static page_part part_of(const section *part) {
    const study *const chosen = study_of(part->all);
    return chosen ? chosen->part : OTHER_PART;
}

static void add_provenance_paragraph(section *part) {
    const json_t *const meta = part->all->meta;
    add_paragraph(part,
                  "Experiment %s, started %s with a time limit of %g s and %" PRIu64
                  " jobs. bench %s, commit %s, built by %s with %s and CaDiCaL %s. %s, %" PRIu64
                  " cores, %s.",
                  meta_text(meta, "name"), meta_text(meta, "started"), config_time_limit(part->all),
                  meta_count(meta, "jobs"), meta_text(meta, "version"), meta_text(meta, "commit"),
                  meta_text(meta, "compiler"), meta_text(meta, "flags"),
                  recorded_version(meta, "cadical"), meta_text(meta, "cpu"),
                  meta_count(meta, "cores"), meta_text(meta, "os"));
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
    fputs("<div class=\"warning\">\n", part->html);
    add_table(part, "refuted", caption, &refuted);
    free(caption);
    fputs("</div>\n", part->html);
}

static void add_comparisons(section *part) {
    text_list solvers = solvers_in(part->all);
    fputs("<h4>By the count</h4>\n", part->html);
    add_gaps(part);
    add_pairs(part, &solvers);
    add_count_profile(part, &solvers);
    add_gap_against_time(part, &solvers);
    if (part_of(part) != NETWORK_PART) /* whose studies show it themselves */
        add_method_table(part);
    fputs("<h4>By the time</h4>\n", part->html);
    add_time_plots(part, &solvers);
    list_free(&solvers);
}

static void write_section(section *part) {
    const results *const all = part->all;
    const study *const chosen = study_of(all);
    part->groups = summarise(all);
    part->claims = new_claims();
    part->html = must(open_memstream(&part->body, &part->body_size));
    fputs("<h3>", part->html);
    write_html(part->html, chosen ? chosen->title : meta_text(all->meta, "name"));
    fputs("</h3>\n", part->html);
    if (*config_text(all, "description"))
        add_paragraph(part, "%s", config_text(all, "description"));
    if (all->count < meta_count(all->meta, "runs")) {
        char *const warning = text("holds only %zu of the experiment's %" PRIu64 " runs",
                                   all->count, meta_count(all->meta, "runs"));
        add_paragraph(part, "Incomplete: this folder %s.", warning);
        notice("warning: %s %s", all->folder, warning);
        free(warning);
    }
    add_refuted_bounds(part);
    if (chosen)
        chosen->write(part);
    fprintf(part->html, "<details%s><summary>All runs, and solver against solver</summary>\n",
            chosen ? "" : " open");
    add_provenance_paragraph(part);
    table overview = overview_table(&part->groups);
    add_table(part, "overview", overview_caption, &overview);
    add_comparisons(part);
    fputs("</details>\n", part->html);
    must(fclose(part->html) == 0 ? part->body : NULL);
}

static void add_missing(table *claims, const study *absent) {
    char *advice = text("Its tables are missing. Run 'make %s'", absent->target);
    if (absent->set)
        append(&advice,
               " with a network connection, or with BENCH_MIRROR set to a folder or URL that holds "
               "the %s archive",
               absent->set);
    append(&advice, ".");
    add_verdict(claims, absent->title, NOT_RUN, advice);
    notice("%s: %s", absent->title, advice);
    free(advice);
}

static table gather_claims(const section *sections, size_t count, page_part wanted,
                           bool list_missing) {
    table claims = new_claims();
    const study *known = NULL;
    for (size_t position = 0; (known = study_at(position)); position++) {
        bool present = false;
        for (size_t i = 0; known->part == wanted && i < count; i++) {
            if (study_of(sections[i].all) != known)
                continue;
            present = true;
            for (size_t cell = claims.columns; cell < sections[i].claims.cells.count; cell++)
                add_cell(&claims, "%s", sections[i].claims.cells.items[cell]);
        }
        if (known->part == wanted && !present && list_missing)
            add_missing(&claims, known);
    }
    return claims;
}

static void write_claims(FILE *html, const table *claims) {
    if (row_count(claims) == 0)
        return;
    fputs("<table class=\"claims\">\n<tr><th>The paper's claim</th><th>Verdict</th>"
          "<th>What we found</th></tr>\n",
          html);
    for (size_t row = 0; row < row_count(claims); row++) {
        const char *const outcome = cell_at(claims, row, 1);
        fputs("<tr><td>", html);
        write_html(html, cell_at(claims, row, 0));
        fprintf(html, "</td><td data-verdict=\"%s\">%s</td><td>", outcome, outcome);
        write_html(html, cell_at(claims, row, 2));
        fputs("</td></tr>\n", html);
        printf("%-15s%s\n%15s%s\n", outcome, cell_at(claims, row, 0), "", cell_at(claims, row, 2));
    }
    fputs("</table>\n<p class=\"note\">A claim of several cases is confirmed if all of them hold, "
          "and partly if at least half do.</p>\n",
          html);
}

static void write_part(FILE *html, const section *sections, size_t count, page_part wanted,
                       bool whole_paper) {
    table claims = gather_claims(sections, count, wanted, whole_paper && wanted == PAPER_PART);
    bool present = row_count(&claims) > 0;
    for (size_t i = 0; i < count; i++)
        present = present || part_of(&sections[i]) == wanted;
    if (present) {
        fprintf(html, "<section>\n<h2>%s</h2>\n", part_titles[wanted]);
        write_claims(html, &claims);
        for (size_t i = 0; i < count; i++)
            if (part_of(&sections[i]) == wanted)
                fwrite(sections[i].body, 1, sections[i].body_size, html);
        fputs("</section>\n", html);
    }
    list_free(&claims.cells);
}

static void write_head(FILE *html) {
    char *const path = data_path("plots/report.css");
    char *const style = read_file(path, NULL);
    if (!style)
        die_system("read", path);
    fprintf(html,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>k-unbounded Hamiltonian cycles: report</title>\n<style>\n%s</style>\n</head>\n"
            "<body>\n<h1>k-unbounded Hamiltonian cycles</h1>\n"
            "<p>m is the fewest distinct vertices that a closed walk through every vertex must "
            "repeat. The paper is Albert Jiang, <cite>Finding a Lower Bound for k-Unbounded "
            "Hamiltonian Cycles</cite>, arXiv:2208.02153. Every walk counted here has passed an "
            "independent checker.</p>\n",
            style);
    free(style);
    free(path);
}

void write_report(const char *path, const results *folders, size_t count, bool whole_paper) {
    section *const sections = allocate(count, sizeof *sections);
    for (size_t i = 0; i < count; i++)
        sections[i] = (section){.all = &folders[i], .siblings = sections, .sibling_count = count};
    for (size_t i = 0; i < count; i++)
        write_section(&sections[i]);

    output_file page = start_output(path);
    write_head(page.stream);
    for (size_t wanted = 0; wanted < COUNT_OF(part_titles); wanted++)
        write_part(page.stream, sections, count, (page_part)wanted, whole_paper);
    fputs("</body>\n</html>\n", page.stream);
    finish_output(&page);
    for (size_t i = 0; i < count; i++) {
        free(sections[i].body);
        free(sections[i].groups.rows);
        list_free(&sections[i].claims.cells);
    }
    free(sections);
}
