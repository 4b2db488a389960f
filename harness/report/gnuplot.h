/* Running the scripts of plots/ on CSV files. Users' text reaches gnuplot in those files alone. */
#ifndef BENCH_REPORT_GNUPLOT_H
#define BENCH_REPORT_GNUPLOT_H

#include "report/table.h"

/* Numbered series of points, and the words that go with them. */
typedef struct {
    table points;
    table labels;
} figure;

figure new_figure(const char *x_label, const char *y_label);

/* Later points belong to this series. `quoted` marks figures that come from a publication. */
void start_series(figure *drawing, const char *title, bool quoted);

/* Passes over a point that is not finite. `margin` is half the width of its interval, or NAN. */
void add_point(figure *drawing, double x, double y, double margin);

void free_figure(figure *drawing);

/* Each writes its CSV into `folder`, and runs gnuplot unless its outputs are newer than that and
 * the scripts. `name` and `scripts`, a list of words, are bench's own. */
void render_table(const char *folder, const char *name, const table *sheet);
void render_figure(const char *folder, const char *name, const char *scripts,
                   const figure *drawing);

#endif
