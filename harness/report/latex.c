#include "report/latex.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In em. An article's text is 32.8 wide or more, at 10 to 12 points. */
#define PAGE_WIDTH 32.0
#define WIDEST_FIRST_COLUMN 12.5
#define WIDEST_COLUMN 8.9
#define COLUMN_GAP 0.8

enum {
    LINES_ON_A_PAGE = 34, /* at 12 points, with room for the rules */
    MOST_KEY_COLUMNS = 2
};

static size_t character_bytes(const char *string) {
    size_t size = 1;
    while (((unsigned char)string[size] & 0xC0U) == 0x80U)
        size++;
    return size;
}

/* At least the width of the first `size` bytes in Computer Modern. */
static double width_of(const char *string, size_t size) {
    double width = 0;
    for (const char *at = string; at < string + size; at += character_bytes(at))
        width += strchr(" ,.:;'!-[]fijl", *at)                           ? 0.34
                 : strchr("()Irst", *at)                                 ? 0.4
                 : strchr("mw", *at)                                     ? 0.84
                 : isdigit((unsigned char)*at) || strchr("acegoz/", *at) ? 0.5
                 : islower((unsigned char)*at)                           ? 0.56
                 : strchr("MW", *at) || (unsigned char)*at > 127         ? 1.03
                                                                         : 0.84;
    return width;
}

static void write_character(FILE *stream, const char *at) {
    if (strchr("#$%&{}", *at))
        fprintf(stream, "\\%c", *at);
    else if (strchr("[]*-", *at))
        fprintf(stream, "{%c}", *at);
    else if (strchr("_\\^~\"`", *at))
        fprintf(stream, "\\texttt{\\char%d}", *at == '`' ? 18 : *at);
    else if (strchr("<>|", *at))
        fprintf(stream, "$%c$", *at);
    else if (strncmp(at, "±", strlen("±")) == 0)
        fputs("$\\pm$", stream);
    else if (strncmp(at, "²", strlen("²")) == 0)
        fputs("$^2$", stream);
    else
        fwrite(at, 1, character_bytes(at), stream);
}

/* A word that is wider than `widest` may break after any character. */
static void write_words(FILE *stream, const char *string, double widest) {
    bool breaks = false;
    for (const char *at = string; *at; at += character_bytes(at)) {
        if (at == string || at[-1] == ' ')
            breaks = width_of(at, strcspn(at, " ")) > widest;
        write_character(stream, at);
        if (breaks)
            fputs("\\allowbreak{}", stream);
    }
}

void write_latex(FILE *stream, const char *string) {
    write_words(stream, string, PAGE_WIDTH / 2);
}

/* The lines that the text takes in a column of this width, at most. */
static size_t count_lines(const char *string, double width) {
    size_t lines = 1;
    double used = 0;
    for (const char *word = string; *word;) {
        const size_t size = strcspn(word, " ");
        const double needed = width_of(word, size);
        if (used > 0 && used + needed > width) {
            lines++;
            used = 0;
        }
        lines += needed > width ? (size_t)(needed / (width - 1)) : 0;
        used += needed + width_of(" ", 1);
        word += size + (word[size] == ' ');
    }
    return lines;
}

typedef struct {
    FILE *stream;
    const table *sheet;
    const table_legend *legend;
    double *widths;     /* of each column */
    size_t keys;        /* the first columns, which every piece has */
    size_t first, last; /* the piece's other columns are `first` up to `last` - 1 */
    bool started;
} layout;

/* A heading wraps between its words, and so does a cell that is too wide. */
static double column_width(const table *sheet, size_t column) {
    const char *const heading = sheet->cells.items[column];
    double width = width_of(heading, strlen(heading)) / 2.2;
    for (const char *word = heading; *word; word += strspn(word, " ")) {
        width = fmax(width, width_of(word, strcspn(word, " ")));
        word += strcspn(word, " ");
    }
    for (size_t row = 0; row < row_count(sheet); row++)
        width =
            fmax(width, width_of(cell_at(sheet, row, column), strlen(cell_at(sheet, row, column))));
    return fmin(ceil(10 * width + 0.5) / 10, column == 0 ? WIDEST_FIRST_COLUMN : WIDEST_COLUMN);
}

/* One column if that tells each row from the next, and otherwise two. */
static size_t count_keys(const table *sheet) {
    for (size_t row = 1; row < row_count(sheet) && sheet->columns > MOST_KEY_COLUMNS; row++)
        if (same_text(cell_at(sheet, row - 1, 0), cell_at(sheet, row, 0)))
            return MOST_KEY_COLUMNS;
    return 1;
}

/* Such as "Fast, paper" and "Fast test", which compare with the column before them. */
static bool follows_on(const char *heading) {
    return ends_with(heading, ", paper") || ends_with(heading, " test") ||
           strstr(heading, "ms, quoted");
}

static size_t end_of_piece(const layout *plan) {
    double width = -COLUMN_GAP;
    size_t column = 0, end = 0;
    for (; column < plan->sheet->columns; column++) {
        if (column > plan->first && !follows_on(plan->sheet->cells.items[column]))
            end = column;
        if (column < plan->keys || column >= plan->first)
            width += COLUMN_GAP + plan->widths[column];
        if (width > PAGE_WIDTH && column > plan->first)
            return end > 0 ? end : column;
    }
    return column;
}

static bool is_shown(const layout *plan, size_t column) {
    return column < plan->keys || (column >= plan->first && column < plan->last);
}

static size_t height_of(const layout *plan, char *const *cells) {
    size_t lines = 1;
    for (size_t column = 0; column < plan->last; column++)
        if (is_shown(plan, column) && count_lines(cells[column], plan->widths[column]) > lines)
            lines = count_lines(cells[column], plan->widths[column]);
    return lines;
}

static void write_row(const layout *plan, char *const *cells, char alignment) {
    for (size_t column = 0; column < plan->last; column++) {
        if (!is_shown(plan, column))
            continue;
        const double width = plan->widths[column];
        const bool wraps = count_lines(cells[column], width) > 1;
        fputs(column > 0 ? " & " : "", plan->stream);
        if (wraps)
            fprintf(plan->stream, "\\parbox[%c]{%.1fem}{%s\\strut{}", alignment, width,
                    column < plan->keys ? "\\raggedright" : "\\raggedleft");
        write_words(plan->stream, cells[column], width);
        fputs(wraps ? "\\strut}" : "", plan->stream);
    }
    fputs(" \\\\\n", plan->stream);
}

/* A piece does not float, so it may also go inside a table environment of the user's. */
static void start_piece(layout *plan) {
    FILE *const stream = plan->stream;
    fputs("\\par\\bigskip\\noindent\\begin{minipage}{\\linewidth}\n", stream);
    if (plan->started) {
        fputs("\\centerline{\\tablename~\\thetable, continued}\n", stream);
    } else {
        fputs("\\expandafter\\def\\csname @captype\\endcsname{table}\\caption{", stream);
        write_latex(stream, plan->legend->caption);
        fputs("}\\label{", stream);
        for (const char *at = plan->legend->label; *at; at++)
            putc(isalnum((unsigned char)*at) || *at == ':' ? *at : '-', stream);
        fputs("}\n", stream);
    }
    plan->started = true;
    fprintf(stream, "\\medskip\\centering\\setlength{\\tabcolsep}{%.1fem}\\begin{tabular}{@{}",
            COLUMN_GAP / 2);
    for (size_t column = 0; column < plan->last; column++)
        if (is_shown(plan, column))
            putc(column < plan->keys ? 'l' : 'r', stream);
    fputs("@{}}\\hline\\noalign{\\smallskip}\n", stream);
    write_row(plan, plan->sheet->cells.items, 'b');
    fputs("\\hline\\noalign{\\smallskip}\n", stream);
}

static void write_pieces(layout *plan) {
    const table *const sheet = plan->sheet;
    size_t row = 0;
    do {
        const size_t margins =
            (plan->started ? 1 : count_lines(plan->legend->caption, PAGE_WIDTH) + 1) +
            count_lines(plan->legend->source, PAGE_WIDTH);
        start_piece(plan);
        const size_t first_row = row;
        for (size_t lines = margins + height_of(plan, sheet->cells.items); row < row_count(sheet);
             row++) {
            char *const *const cells = sheet->cells.items + (row + 1) * sheet->columns;
            lines += height_of(plan, cells);
            if (lines > LINES_ON_A_PAGE && row > first_row)
                break;
            write_row(plan, cells, 't');
        }
        fputs("\\hline\\end{tabular}\n", plan->stream);
        if (row == row_count(sheet) && plan->last == sheet->columns) {
            fputs("\\par\\medskip\\raggedright ", plan->stream);
            write_latex(plan->stream, plan->legend->source);
            putc('\n', plan->stream);
        }
        fputs("\\end{minipage}\\par\\bigskip\n", plan->stream);
    } while (row < row_count(sheet));
}

void write_table_latex(FILE *stream, const table *sheet, const table_legend *legend) {
    layout plan = {stream, sheet, legend, allocate(sheet->columns, sizeof(double)),
                   .keys = count_keys(sheet)};
    for (size_t column = 0; column < sheet->columns; column++)
        plan.widths[column] = column_width(sheet, column);
    for (plan.first = plan.keys; !plan.started || plan.first < sheet->columns;
         plan.first = plan.last) {
        plan.last = end_of_piece(&plan);
        write_pieces(&plan);
    }
    free(plan.widths);
}
