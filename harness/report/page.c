/* report.html */
#include "report/report.h"
#include "results/derived.h"
#include "support/files.h"
#include "support/paths.h"

#include <stdlib.h>

static const char *const part_titles[] = {"The paper's experiments", "The paper's theory",
                                          "Beyond the paper",        "Real networks",
                                          "Certified optima",        "Experiments"};

static void write_element(FILE *html, const char *opening, const char *content,
                          const char *closing) {
    fputs(opening, html);
    write_html(html, content);
    fputs(closing, html);
}

static void write_head(FILE *html, const report *whole) {
    char *const style = read_data("plots/report.css");
    fprintf(html,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>k-unbounded Hamiltonian cycles: report</title>\n<style>\n%s</style>\n</head>\n"
            "<body>\n<h1>k-unbounded Hamiltonian cycles</h1>\n",
            style);
    free(style);
    char *const warning = describe_samples(whole);
    if (warning)
        write_element(html, "<p class=\"warning\"><strong>", warning, "</strong></p>\n");
    free(warning);
    fputs("<p>m is the fewest distinct vertices that a closed walk through every vertex must "
          "repeat. The paper is Albert Jiang, <cite>Finding a Lower Bound for k-Unbounded "
          "Hamiltonian Cycles</cite>, arXiv:2208.02153. Every walk counted here has passed an "
          "independent checker.</p>\n",
          html);
}

/* The sections of one part of the page lie together. */
static size_t end_of_part(const report *whole, size_t first) {
    size_t end = first;
    while (end < whole->count && part_of(&whole->sections[end]) == part_of(&whole->sections[first]))
        end++;
    return end;
}

static void write_contents(FILE *html, const report *whole) {
    fputs("<nav aria-label=\"Contents\"><ul>\n", html);
    for (size_t i = 0; i < whole->count;) {
        const page_part part = part_of(&whole->sections[i]);
        fprintf(html, "<li><a href=\"#part-%d\">%s</a><ul>\n", part + 1, part_titles[part]);
        for (const size_t end = end_of_part(whole, i); i < end; i++) {
            fprintf(html, "<li><a href=\"#experiment-%zu\">", i + 1);
            write_element(html, "", title_of(&whole->sections[i]), "</a></li>\n");
        }
        fputs("</ul></li>\n", html);
    }
    fputs("<li><a href=\"#methods\">Methods</a></li>\n</ul></nav>\n", html);
}

static void write_claims(FILE *html, const section *first, const section *end) {
    bool any = false;
    for (const section *part = first; part < end; part++)
        for (size_t row = 0; row < row_count(&part->claims); row++) {
            if (!any)
                fputs("<table class=\"claims\">\n<tr><th>The paper's "
                      "claim</th><th>Verdict</th><th>What we found</th></tr>\n",
                      html);
            any = true;
            const char *const outcome = cell_at(&part->claims, row, 1);
            write_element(html, "<tr><td>", cell_at(&part->claims, row, 0), "</td>");
            fprintf(html, "<td data-verdict=\"%s\">%s</td>", outcome, outcome);
            write_element(html, "<td>", cell_at(&part->claims, row, 2), "</td></tr>\n");
        }
    fputs(any ? "</table>\n" : "", html);
}

static void write_parts(FILE *html, const report *whole) {
    for (size_t i = 0; i < whole->count;) {
        const size_t end = end_of_part(whole, i);
        const page_part part = part_of(&whole->sections[i]);
        fprintf(html, "<section id=\"part-%d\">\n<h2>%s</h2>\n", part + 1, part_titles[part]);
        write_claims(html, whole->sections + i, whole->sections + end);
        for (; i < end; i++) {
            const section *const shown = &whole->sections[i];
            char *const mark = folder_mark(shown->all->folder);
            fprintf(html, "<section id=\"experiment-%zu\" %s>\n", i + 1, mark);
            free(mark);
            write_element(html, "<h3>", title_of(shown), "</h3>\n");
            fwrite(shown->html.bytes, 1, shown->html.size, html);
            fputs("</section>\n", html);
        }
        fputs("</section>\n", html);
    }
}

/* A line for each target of make that would add to the page. */
static void write_missing(FILE *html, const report *whole) {
    const char *last = "";
    const study *known = NULL;
    for (size_t position = 0; (known = study_at(position)); position++) {
        if (sibling_section(whole->sections, known->name) || same_text(known->target, last))
            continue;
        fputs(*last ? "" : "<section id=\"not-run\">\n<h2>Not run</h2>\n", html);
        last = known->target;
        char *const advice =
            text("%s: run 'make %s'%s.",
                 known->part == PAPER_PART ? known->title : part_titles[known->part], known->target,
                 known->set ? ", with a network connection or BENCH_MIRROR" : "");
        write_element(html, "<p>", advice, "</p>\n");
        if (known->part == PAPER_PART)
            notice("not run: %s", advice);
        free(advice);
    }
    fputs(*last ? "</section>\n" : "", html);
}

void write_page(const char *folder, const report *whole, bool whole_paper) {
    output_file page = start_output_in(folder, "report.html");
    write_head(page.stream, whole);
    write_contents(page.stream, whole);
    write_parts(page.stream, whole);
    if (whole_paper)
        write_missing(page.stream, whole);
    fputs("<section id=\"methods\">\n<h2>Methods</h2>\n", page.stream);
    for (size_t row = 0; row < row_count(whole->methods); row++) {
        fprintf(page.stream, "<p id=\"method-%zu\"><strong>%s.</strong> ", row + 1,
                cell_at(whole->methods, row, 0));
        write_element(page.stream, "", cell_at(whole->methods, row, 1), "</p>\n");
    }
    fputs("</section>\n</body>\n</html>\n", page.stream);
    finish_output(&page);
}
