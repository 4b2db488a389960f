/* Checking the files that are derived from a folder's records, since many read nothing else. Each
 * is made again and compared. */
#include "report/report.h"
#include "results/audit.h"
#include "results/provenance.h"
#include "run/timings.h"
#include "support/files.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>

/* A later release may add columns, and version control may change the line ends. */
static bool starts_row(const char *row, const char *stored) {
    const size_t length = strcspn(stored, "\r\n");
    return strncmp(row, stored, length) == 0 &&
           (row[length] == '\n' || (row[length] == ',' && length > 0));
}

static const char *next_line(const char *line) {
    line = strchrnul(line, '\n');
    return line + (*line == '\n');
}

/* The first line of the file that is not as expected, or 0. A file that is absent says nothing
 * false. */
static size_t first_difference(const char *path, const char *expected) {
    char *const stored = read_file(path, NULL);
    size_t line = 1;
    const char *theirs = stored;
    for (; stored && *expected && starts_row(expected, theirs); line++) {
        expected = next_line(expected);
        theirs = next_line(theirs);
    }
    const bool differs = stored && (*expected || *theirs);
    free(stored);
    return differs ? line : 0;
}

static bool is_wrong_table(const results *all, const char *name,
                           void (*write)(FILE *, const results *)) {
    buffer expected = {0};
    expected.stream = must(open_memstream(&expected.bytes, &expected.size));
    write(expected.stream, all);
    char *const path = path_in(all->folder, name);
    const size_t line =
        first_difference(path, must(fclose(expected.stream) == 0 ? expected.bytes : NULL));
    if (line > 0)
        notice("%s:%zu: this line does not follow from %s", path, line,
               same_text(name, "hyperfine.csv") ? "hyperfine.json" : "runs.jsonl");
    free(expected.bytes);
    free(path);
    return line > 0;
}

/* The first key of `stored` whose value, unless that is a list, is not the expected one. */
static const char *wrong_key(json_t *stored, const json_t *expected) {
    for (void *member = json_object_iter(stored); member;
         member = json_object_iter_next(stored, member)) {
        const json_t *const theirs = json_object_iter_value(member);
        const json_t *const ours = json_object_get(expected, json_object_iter_key(member));
        const double number = json_number_value(ours);
        if (json_is_number(ours) && json_is_number(theirs)
                ? fabs(json_number_value(theirs) - number) > 1e-13 * number
            : json_is_array(ours) ? json_array_size(ours) != json_array_size(theirs)
                                  : !json_equal(ours, theirs))
            return json_object_iter_key(member);
    }
    return NULL;
}

static bool is_wrong_summary(const results *all) {
    char *const path = path_in(all->folder, "summary.json");
    json_t *const stored = is_file(path) ? read_json(path, NULL) : NULL, *const expected =
                                                                             summary_as_json(all);
    const json_t *const rows = json_object_get(stored, "rows");
    const char *key = wrong_key(stored, expected);
    size_t row = 0;
    for (; !key && row < json_array_size(rows); row++)
        key = wrong_key(json_array_get(rows, row),
                        json_array_get(json_object_get(expected, "rows"), row));
    if (key && row > 0)
        notice("%s: %s in row %zu does not follow from runs.jsonl", path, key, row);
    else if (key)
        notice("%s: %s does not follow from runs.jsonl", path, key);
    const bool wrong = key != NULL;
    json_decref(stored);
    json_decref(expected);
    free(path);
    return wrong;
}

static void write_stored_timings(FILE *stream, const results *all) {
    json_t *const timings = read_timings(all->folder);
    write_timings_csv(stream, timings);
    json_decref(timings);
}

size_t count_wrong_summaries(const results *all) {
    size_t count = is_wrong_table(all, "runs.csv", write_runs_csv);
    count += is_wrong_table(all, "instances.csv", write_instances_csv);
    count += is_wrong_table(all, "summary.csv", write_summary_csv);
    count += is_wrong_table(all, "hyperfine.csv", write_stored_timings);
    return count + is_wrong_summary(all);
}

/* The first row of a table on the stored page that ours lacks, or 0. Pictures differ with the
 * version of gnuplot. */
static size_t first_foreign_row(const char *path, const char *expected) {
    char *const stored = read_file(path, NULL);
    size_t line = 1, found = 0;
    for (const char *at = stored; at && *at && !found; at = next_line(at), line++)
        if (strncmp(at, "<tr>", strlen("<tr>")) == 0 &&
            !memmem(expected, strlen(expected), at, strcspn(at, "\r\n")))
            found = line;
    free(stored);
    return found;
}

/* Returns how many of the files below `fresh` differ in the folder, and names them if `judged`. */
static size_t compare_outputs(const char *folder, const char *fresh, bool judged) {
    text_list files = {0};
    list_files(fresh, &files);
    size_t count = 0;
    for (size_t i = 0; i < files.count; i++) {
        const char *const name = files.items[i] + strlen(fresh) + 1;
        if (ends_with(name, ".svg") || ends_with(name, ".pdf"))
            continue;
        char *const path = path_in(folder, name), *const expected =
                                                      must(read_file(files.items[i], NULL));
        const size_t line =
            (ends_with(name, ".html") ? first_foreign_row : first_difference)(path, expected);
        if (line > 0 && judged)
            notice("%s:%zu: this line does not follow from runs.jsonl", path, line);
        count += line > 0;
        free(expected);
        free(path);
    }
    list_free(&files);
    return count;
}

static bool holds_shared_report(const char *folder) {
    char *const path = path_in(folder, "report.html"), *const page = read_file(path, NULL);
    const bool shared = page && strstr(page, "id=\"experiment-2\"");
    free(page);
    free(path);
    return shared;
}

/* Another release may lay out its tables otherwise, so only this build's are held against it. */
size_t count_wrong_outputs(const results *all) {
    char *const tables = path_in(all->folder, "tables"), *const gnuplot =
                                                             find_program("gnuplot", ".");
    const bool judged = same_text(meta_text(all->meta, "build"), build_identity().hex) ||
                        same_text(meta_text(all->meta, "commit"), build_commit);
    size_t count = 0;
    if (is_folder(tables) && !gnuplot) {
        notice("not checked: the tables and figures, since gnuplot is not installed");
    } else if (is_folder(tables)) {
        char *const fresh = make_temporary_folder();
        report whole = make_report(all, 1, fresh);
        if (!holds_shared_report(all->folder)) {
            write_page(fresh, &whole, false);
            write_document(fresh, &whole);
        }
        free_report(&whole);
        count = compare_outputs(all->folder, fresh, judged);
        remove_tree(fresh);
        free(fresh);
    }
    if (count > 0 && !judged)
        notice("not checked: %zu files of the report differ from those of this build; 'bench "
               "report' makes them again",
               count);
    free(gnuplot);
    free(tables);
    return judged ? count : 0;
}
