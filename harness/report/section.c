#include "report/section.h"

#include "report/latex.h"
#include "support/files.h"

#include <stdlib.h>

static void add_verdict(section *part, const char *claim, verdict outcome, const char *evidence) {
    static const char *const names[] = {"confirmed", "partly", "not confirmed", "not judged",
                                        "sample only"};
    add_cell(&part->claims, "%s", claim);
    add_cell(&part->claims, "%s", names[outcome]);
    add_cell(&part->claims, "%s%s", outcome == SAMPLE_ONLY ? "In the sample: " : "", evidence);
}

void add_claim(section *part, const char *claim, verdict outcome, const char *evidence_format,
               ...) {
    va_list arguments;
    va_start(arguments, evidence_format);
    char *const evidence = text_from(evidence_format, arguments);
    va_end(arguments);
    if (part->all->count < meta_count(part->all->meta, "runs"))
        add_verdict(part, claim, NOT_JUDGED, "The folder holds only some of the runs.");
    else
        add_verdict(part, claim, part->sample ? SAMPLE_ONLY : outcome, evidence);
    free(evidence);
}

verdict verdict_on(size_t holding, size_t cases) {
    if (holding < cases && 2 * holding >= cases)
        return PARTLY_CONFIRMED;
    return verdict_if(holding == cases, cases);
}

verdict verdict_if(bool holds, size_t cases) {
    return cases == 0 ? NOT_JUDGED : holds ? CONFIRMED : NOT_CONFIRMED;
}

void add_paragraph(section *part, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *const paragraph = text_from(format, arguments);
    va_end(arguments);
    make_printable(paragraph);
    fputs("<p>", part->html.stream);
    write_html(part->html.stream, paragraph);
    fputs("</p>\n", part->html.stream);
    free(paragraph);
}

void add_method(section *part, const char *title, const char *paragraph) {
    size_t row = 0;
    while (row < row_count(part->methods) && !same_text(cell_at(part->methods, row, 1), paragraph))
        row++;
    if (row == row_count(part->methods)) {
        add_cell(part->methods, "%s", title);
        add_cell(part->methods, "%s", paragraph);
    }
    fprintf(part->html.stream, "<p class=\"note\">Method: <a href=\"#method-%zu\">%s</a></p>\n",
            row + 1, title);
}

static void open_figure(section *part, const char *caption, const char *folder, const char *name,
                        const char *extensions) {
    fputs("<figure><figcaption>", part->html.stream);
    write_html(part->html.stream, caption);
    fprintf(part->html.stream, " <code>%s/%s.{%s}</code></figcaption>\n", folder, name, extensions);
}

/* Into the table's own file, and into the document. */
static void add_latex(section *part, const char *name, const char *caption, const table *sheet) {
    const json_t *const meta = part->all->meta;
    text_list texts = {0};
    list_add(&texts, "tab:%s:%s", meta_text(meta, "name"), name);
    list_add(&texts, "%s%s%s", caption, part->sample ? " " : "", part->sample ? part->sample : "");
    list_add(&texts, "Source: experiment %s of %.10s, with %zu runs; bench %s, commit %s.",
             meta_text(meta, "name"), meta_text(meta, "started"), part->all->count,
             meta_text(meta, "version"), meta_text(meta, "commit"));
    make_printable(texts.items[2]);
    list_add(&texts, "tables/%s.tex", name);
    const table_legend legend = {texts.items[0], texts.items[1], texts.items[2]};
    output_file output = start_output_in(part->folder, texts.items[3]);
    write_table_latex(output.stream, sheet, &legend);
    finish_output_if_changed(&output);
    write_table_latex(part->latex.stream, sheet, &legend);
    list_free(&texts);
}

void add_table(section *part, const char *name, const char *caption, table *sheet) {
    char *const folder = path_in(part->folder, "tables");
    render_table(folder, name, sheet);
    add_latex(part, name, caption, sheet);
    open_figure(part, caption, "tables", name, "csv,md,tex");
    write_table_html(part->html.stream, sheet);
    fputs("</figure>\n", part->html.stream);
    list_free(&sheet->cells);
    free(folder);
}

void forget_table(const section *part, const char *name) {
    static const char *const extensions[] = {"csv", "md", "tex"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        char *const file = text("tables/%s.%s", name, extensions[i]);
        remove_in(part->folder, file);
        free(file);
    }
}

static void write_base64(FILE *stream, const unsigned char *bytes, size_t size) {
    for (size_t i = 0; i < size; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < size ? bytes[j] : 0U);
        for (size_t j = 0; j < 4; j++)
            putc(i + j <= size ? base64_digits[group >> (18 - 6 * j) & 63] : '=', stream);
    }
}

/* As an image, an SVG can run no script, and its ids cannot clash with another's. */
static void embed_svg(FILE *html, const char *path, const char *description) {
    size_t size = 0;
    char *const svg = read_file(path, &size);
    if (!svg)
        die_system("read", path);
    fputs("<img alt=\"", html);
    write_html(html, description);
    fputs("\" src=\"data:image/svg+xml;base64,", html);
    write_base64(html, (const unsigned char *)svg, size);
    fputs("\">", html);
    free(svg);
}

void add_figure(section *part, const char *name, const char *scripts, const char *caption,
                figure *drawing) {
    if (row_count(&drawing->points) == 0) {
        add_paragraph(part, "The figure '%s' is left out: no solved run gives it a point.", name);
    } else {
        char *path = path_in(part->folder, "figures");
        render_figure(path, name, scripts, drawing);
        open_figure(part, caption, "figures", name, "csv,svg,pdf");
        append(&path, "/%s.svg", name);
        embed_svg(part->html.stream, path, caption);
        fputs("</figure>\n", part->html.stream);
        free(path);
    }
    free_figure(drawing);
}
