#include "report/gnuplot.h"

#include "support/files.h"
#include "support/paths.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

figure new_figure(const char *x_label, const char *y_label) {
    figure drawing = {new_table("series|x|y|margin"), new_table("role|text")};
    add_cell(&drawing.labels, "x");
    add_cell(&drawing.labels, "%s", x_label);
    add_cell(&drawing.labels, "y");
    add_cell(&drawing.labels, "%s", y_label);
    return drawing;
}

void start_series(figure *drawing, const char *title, bool quoted) {
    add_cell(&drawing->labels, "%s", quoted ? "quoted" : "ours");
    add_cell(&drawing->labels, "%s", title);
}

void add_point(figure *drawing, double x, double y, double margin) {
    if (!isfinite(x) || !isfinite(y))
        return;
    add_cell(&drawing->points, "%zu", row_count(&drawing->labels) - 2);
    add_cell(&drawing->points, "%.7g", x);
    add_cell(&drawing->points, "%.7g", y);
    add_cell(&drawing->points, "%.7g", isfinite(margin) ? margin : 0);
}

void free_figure(figure *drawing) {
    list_free(&drawing->points.cells);
    list_free(&drawing->labels.cells);
}

/* 0 for a file that is absent or empty. */
static double changed_at(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size == 0)
        return 0;
    return (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec * 1e-9;
}

/* Returns when the file last changed. */
static double save_csv(const char *folder, const char *name, const char *suffix,
                       const table *sheet) {
    make_folders(folder);
    char *const path = text("%s/%s%s", folder, name, suffix);
    output_file output = start_output(path);
    write_table_csv(output.stream, sheet);
    finish_output_if_changed(&output);
    const double time = changed_at(path);
    free(path);
    return time;
}

static void run_scripts(const char *folder, const char *name, const char *csv_suffix,
                        const char *scripts, const char *extensions, double data_time) {
    text_list command = words("gnuplot --default-settings -e");
    list_add(&command, "name='%s'; csv='%s%s'", name, name, csv_suffix);
    text_list files = words(scripts);
    char *const plots = data_path("plots");
    double newest = data_time;
    for (size_t i = 0; i < files.count; i++) {
        list_add(&command, "%s/%s.gp", plots, files.items[i]);
        newest = fmax(newest, changed_at(command.items[command.count - 1]));
    }
    list_free(&files);
    text_list endings = words(extensions);
    double oldest = INFINITY;
    for (size_t i = 0; i < endings.count; i++) {
        list_add(&files, "%s/%s.%s", folder, name, endings.items[i]);
        oldest = fmin(oldest, changed_at(files.items[i]));
    }
    list_free(&endings);
    char *const log = text("%s/%s.log", folder, name);
    if (oldest < newest &&
        !run_tool(&command, &(const process_setup){.folder = folder, .error_path = log},
                  "gnuplot-nox")) {
        for (size_t i = 0; i < files.count; i++)
            unlink(files.items[i]);
        die(EXIT_UNFINISHED, "gnuplot could not make %s; its messages are in %s", files.items[0],
            log);
    }
    unlink(log);
    free(log);
    free(plots);
    list_free(&files);
    list_free(&command);
}

void render_table(const char *folder, const char *name, const table *sheet) {
    run_scripts(folder, name, ".csv", "csv table", "md", save_csv(folder, name, ".csv", sheet));
}

void render_figure(const char *folder, const char *name, const char *scripts,
                   const figure *drawing) {
    const double data_time = fmax(save_csv(folder, name, ".csv", &drawing->points),
                                  save_csv(folder, name, "-labels.csv", &drawing->labels));
    char *const all = text("csv figure %s pdf", scripts);
    run_scripts(folder, name, "-labels.csv", all, "svg pdf", data_time);
    free(all);
}
