/* report.tex, which holds every table, and its references in report.bib. */
#include "report/latex.h"
#include "report/report.h"
#include "support/files.h"
#include "support/paths.h"

#include <stdlib.h>

static void write_between(FILE *latex, const char *opening, const char *content,
                          const char *closing) {
    fputs(opening, latex);
    write_latex(latex, content);
    fputs(closing, latex);
}

static void write_methods(FILE *latex, const report *whole) {
    fputs("\\section{Methods}\nA closed walk through every vertex of a graph must repeat at least "
          "$m$ distinct vertices~\\cite{jiang2022}. Those that a walk repeats are "
          "\\emph{unbounded}, and their number is its \\emph{count}. The experiments were run with "
          "the toolkit uhc~\\cite{uhc}. Every walk has passed a checker that shares no code with "
          "the solvers, and is called optimal only if it meets a proven lower bound. Each section "
          "says what it ran on.\n\n",
          latex);
    for (size_t row = 0; row < row_count(whole->methods); row++) {
        write_between(latex, "\\paragraph{", cell_at(whole->methods, row, 0), ".} ");
        write_between(latex, "", cell_at(whole->methods, row, 1), "\n\n");
    }
}

static void cite_sets(FILE *latex, const results *all) {
    const json_t *const entries =
        json_object_get(json_object_get(all->meta, "config"), "instances");
    text_list sets = words("tsplib fhcp transit roads");
    for (size_t i = 0; i < sets.count; i++)
        for (size_t j = 0; j < json_array_size(entries); j++)
            if (same_text(meta_text(json_array_get(entries, j), "set"), sets.items[i])) {
                fprintf(latex, " It has graphs of the set %s~\\cite{%s}.", sets.items[i],
                        sets.items[i]);
                break;
            }
    list_free(&sets);
}

static void write_section(FILE *latex, const section *part) {
    write_between(latex, "\\section{", title_of(part), "}\n");
    char *paragraph = text("%s ", config_text(part->all, "description"));
    char *const provenance = describe_provenance(part);
    append(&paragraph, "%s", provenance);
    make_printable(paragraph);
    write_latex(latex, paragraph);
    free(provenance);
    free(paragraph);
    cite_sets(latex, part->all);
    fputs("\n\n", latex);
    for (size_t row = 0; row < row_count(&part->claims); row++) {
        write_between(latex, "\\medskip\\emph{", cell_at(&part->claims, row, 0), "} ");
        write_between(latex, "Verdict: \\textbf{", cell_at(&part->claims, row, 1), "}. ");
        write_between(latex, "", cell_at(&part->claims, row, 2), "\n\n");
    }
    fwrite(part->latex.bytes, 1, part->latex.size, latex);
}

void write_document(const char *folder, const report *whole) {
    output_file output = start_output_in(folder, "report.tex");
    fputs("% pdflatex report && bibtex report && pdflatex report && pdflatex "
          "report\n\\documentclass{article}\n\\raggedbottom\n\\begin{document}"
          "\n\\raggedright\n\\title{$k$-unbounded Hamiltonian cycles: "
          "results}\\author{}\\date{}\\maketitle\n",
          output.stream);
    char *const warning = describe_samples(whole);
    if (warning)
        write_between(output.stream, "\\textbf{", warning, "}\n\n");
    free(warning);
    write_methods(output.stream, whole);
    for (size_t i = 0; i < whole->count; i++)
        write_section(output.stream, &whole->sections[i]);
    fputs("\\bibliographystyle{unsrt}\n\\bibliography{report}\n\\end{document}\n", output.stream);
    finish_output(&output);

    char *const references = read_data("plots/report.bib");
    output = start_output_in(folder, "report.bib");
    fputs(references, output.stream);
    finish_output(&output);
    free(references);
}
