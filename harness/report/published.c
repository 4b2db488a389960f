#include "report/published.h"

#include "support/files.h"
#include "support/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char agreement_rule[] =
    "Our means have 95 % intervals. A mean agrees with the paper's if a two-sample t-test at the "
    "5 % level, with our deviation for both samples and room for the paper's rounding, finds no "
    "difference. About one cell in twenty differs by chance alone.";

table read_published(const char *name) {
    char *path = data_path("results/paper");
    append(&path, "/%s.csv", name);
    char *const content = read_file(path, NULL);
    if (!content)
        die_system("read", path);
    text_list lines = split(content, '\n');
    table paper = {0};
    for (size_t i = 0; i < lines.count && (i == 0 || *lines.items[i]); i++) {
        text_list cells = split(lines.items[i], ',');
        if (i == 0)
            paper.columns = cells.count;
        if (cells.count != paper.columns)
            die(EXIT_BAD_INPUT, "%s:%zu: expected %zu cells", path, i + 1, paper.columns);
        for (size_t j = 0; j < cells.count; j++)
            add_cell(&paper, "%s", cells.items[j]);
        list_free(&cells);
    }
    list_free(&lines);
    free(content);
    free(path);
    return paper;
}

const char *published_text(const table *paper, const char *key, const char *heading) {
    const size_t column = list_find(&paper->cells, heading);
    for (size_t row = 0; column < paper->columns && row < row_count(paper); row++)
        if (same_text(cell_at(paper, row, 0), key))
            return cell_at(paper, row, column);
    return NO_VALUE;
}

static double as_number(const char *cell) {
    char *end = NULL;
    const double number = strtod(cell, &end);
    return end > cell && !*end ? number : (double)NAN;
}

double published_number(const table *paper, const char *key, const char *heading) {
    return as_number(published_text(paper, key, heading));
}

const char *fhcp_key(const char *instance) {
    return strncmp(instance, "graph", strlen("graph")) == 0 ? instance + strlen("graph") : instance;
}

void add_estimate(table *sheet, const sample *ours, int decimals) {
    if (ours->count > 1)
        add_cell(sheet, "%.*f ± %.*f", decimals, ours->mean, decimals, sample_margin(ours, 0.95));
    else
        add_number(sheet, sample_mean(ours), decimals);
}

static int decimals_of(const char *number) {
    const char *const point = strchr(number, '.');
    return point ? (int)strlen(point + 1) : 0;
}

static double rounding_of(const char *number) {
    return pow(10, -decimals_of(number));
}

static void add_test(table *sheet, const sample *ours, double published, size_t published_count,
                     double rounding, agreement *tally) {
    if (ours->count < 2 || isnan(published)) {
        add_cell(sheet, NO_VALUE);
        return;
    }
    const bool same = agrees(ours, published, published_count, rounding);
    add_cell(sheet, "%s", same ? "agrees" : "differs");
    tally->agreeing += same;
    tally->cells++;
}

void add_comparison(table *sheet, const sample *ours, int decimals, const char *published,
                    size_t published_count, agreement *tally) {
    add_estimate(sheet, ours, decimals);
    add_cell(sheet, "%s", published);
    add_test(sheet, ours, as_number(published), published_count, rounding_of(published), tally);
}

void add_difference(table *sheet, const sample *ours, int decimals, const char *larger,
                    const char *smaller, size_t published_count, agreement *tally) {
    const double published = as_number(larger) - as_number(smaller);
    add_estimate(sheet, ours, decimals);
    add_number(sheet, published, decimals_of(larger));
    add_test(sheet, ours, published, published_count, rounding_of(larger) + rounding_of(smaller),
             tally);
}
