#include "results/summary.h"

#include <math.h>
#include <stdlib.h>

static summary_row *row_for(summary *table, const char *group, const record *run) {
    for (size_t i = table->count; i-- > 0;)
        if (table->rows[i].group == group && table->rows[i].solver == run->solver)
            return &table->rows[i];
    table->rows = grow(table->rows, table->count, sizeof *table->rows);
    table->rows[table->count] = (summary_row){
        .group = group, .solver = run->solver, .degree = run->degree, .peak_memory_kb = ABSENT};
    return &table->rows[table->count++];
}

static void add_if_known(sample *values, int64_t count) {
    if (count != ABSENT)
        add_to_sample(values, (double)count);
}

static void add_mean(sample *values, const sample *repeats) {
    if (repeats->count > 0)
        add_to_sample(values, repeats->mean);
}

static void add_instance(summary_row *row, const instance_runs *instance, bool common) {
    summary_row repeats = {0};
    for (const record *run = instance->records; run < instance->records + instance->count; run++) {
        if (run->solver != row->solver)
            continue;
        row->runs++;
        row->statuses[run->status]++;
        if (run->degree != row->degree)
            row->degree = ABSENT;
        if (run->peak_memory_kb > row->peak_memory_kb)
            row->peak_memory_kb = run->peak_memory_kb;
        if (!is_solved(run))
            continue;
        row->hamiltonian += run->unbounded == 0;
        row->known_optimal += is_known_optimal(instance, run);
        row->proofs += run->certified_bound != ABSENT;
        row->certified += is_certified(run);
        add_if_known(&repeats.unbounded, run->unbounded);
        add_if_known(&repeats.cut_vertices, run->cut_vertices);
        add_if_known(&repeats.walk_length, run->walk_length);
        add_if_known(&repeats.work, run->work);
        add_to_sample(&repeats.seconds, run->seconds);
    }
    row->instances++;
    if (repeats.unbounded.count > 0) {
        row->best_instances += repeats.unbounded.minimum == (double)instance->best;
        add_to_sample(&row->gap_to_best, repeats.unbounded.mean - (double)instance->best);
        add_to_sample(&row->gap_to_bound,
                      repeats.unbounded.mean - fmax((double)instance->lower_bound, 0));
    }
    add_mean(&row->unbounded, &repeats.unbounded);
    add_mean(&row->cut_vertices, &repeats.cut_vertices);
    add_mean(&row->walk_length, &repeats.walk_length);
    add_mean(&row->work, &repeats.work);
    add_mean(&row->seconds, &repeats.seconds);
    if (common) {
        add_mean(&row->common_unbounded, &repeats.unbounded);
        add_mean(&row->common_seconds, &repeats.seconds);
    }
}

summary summarise_as_one(const results *all, const char *group) {
    summary table = {0};
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        bool common = true;
        for (size_t i = 0; i < instance.count; i++)
            common = common && is_solved(&instance.records[i]);
        for (const record *run = instance.records; run < instance.records + instance.count; run++)
            if (run_of(&instance, run->solver) == run)
                add_instance(row_for(&table, group ? group : run->group, run), &instance, common);
    }
    return table;
}

summary summarise(const results *all) {
    return summarise_as_one(all, NULL);
}

static void put_count(json_t *object, const char *key, size_t count) {
    json_object_set_new(object, key, json_integer((json_int_t)count));
}

static void put_real(json_t *object, const char *key, double value) {
    json_object_set_new(object, key, value >= 0 ? json_real(value) : json_null());
}

static json_t *row_as_json(const summary_row *row) {
    json_t *const object =
        must(json_pack("{s:s, s:s}", "group", row->group, "solver", row->solver));
    put_real(object, "degree", row->degree);
    put_count(object, "runs", row->runs);
    put_count(object, "solved", solved_count(row));
    for (int status = 0; status < UHC_STATUS_COUNT; status++)
        put_count(object, uhc_status_name((uhc_status)status), row->statuses[status]);
    put_count(object, "hamiltonian", row->hamiltonian);
    put_count(object, "solved_instances", row->unbounded.count);
    put_real(object, "mean_unbounded", sample_mean(&row->unbounded));
    put_real(object, "margin_unbounded", sample_margin(&row->unbounded, 0.95));
    put_real(object, "mean_cut_vertices", sample_mean(&row->cut_vertices));
    put_real(object, "mean_walk_length", sample_mean(&row->walk_length));
    put_real(object, "mean_work", sample_mean(&row->work));
    put_real(object, "mean_seconds", sample_mean(&row->seconds));
    put_real(object, "margin_seconds", sample_margin(&row->seconds, 0.95));
    put_count(object, "common_instances", row->common_unbounded.count);
    put_real(object, "common_mean_unbounded", sample_mean(&row->common_unbounded));
    put_real(object, "common_mean_seconds", sample_mean(&row->common_seconds));
    json_object_set_new(object, "peak_memory_kb",
                        row->peak_memory_kb < 0 ? json_null() : json_integer(row->peak_memory_kb));
    put_count(object, "known_optimal", row->known_optimal);
    put_count(object, "best_instances", row->best_instances);
    put_real(object, "mean_gap_to_best", sample_mean(&row->gap_to_best));
    put_real(object, "margin_gap_to_best", sample_margin(&row->gap_to_best, 0.95));
    put_real(object, "mean_gap_to_bound", sample_mean(&row->gap_to_bound));
    put_real(object, "margin_gap_to_bound", sample_margin(&row->gap_to_bound, 0.95));
    put_count(object, "certified", row->certified);
    return object;
}

static void write_csv_line(FILE *stream, json_t *object, bool header) {
    for (void *member = json_object_iter(object); member;) {
        const json_t *const value = json_object_iter_value(member);
        if (header || json_is_string(value))
            write_csv_cell(stream,
                           header ? json_object_iter_key(member) : json_string_value(value));
        else if (json_is_number(value))
            fprintf(stream, "%.15g", json_number_value(value));
        member = json_object_iter_next(object, member);
        putc(member ? ',' : '\n', stream);
    }
}

void write_summary_csv(FILE *stream, const results *all) {
    json_t *const header = row_as_json(&(const summary_row){.group = "", .solver = ""});
    write_csv_line(stream, header, true);
    json_decref(header);
    json_t *const whole = summary_as_json(all), *const rows = json_object_get(whole, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++)
        write_csv_line(stream, json_array_get(rows, i), false);
    json_decref(whole);
}

json_t *summary_as_json(const results *all) {
    const summary table = summarise(all);
    json_t *const rows = must(json_array());
    for (size_t i = 0; i < table.count; i++)
        json_array_append_new(rows, row_as_json(&table.rows[i]));
    free(table.rows);
    return must(json_pack(
        "{s:i, s:s, s:I, s:s, s:o}", "format_version", FORMAT_VERSION, "name",
        meta_text(all->meta, "name"), "runs", (json_int_t)all->count, "means_cover",
        "mean_*: the solved_instances, with status optimal or feasible; common_mean_*: the "
        "common_instances, which every solver solved",
        "rows", rows));
}
