#include "run/export.h"

#include "results/statistics.h"
#include "support/files.h"
#include "support/json_fault.h"

#include <stdlib.h>

static bool is_in_seconds(const json_t *quantity) {
    const json_t *const unit = json_object_get(quantity, "unit");
    return !unit || (json_is_string(unit) && same_text(json_string_value(unit), "second"));
}

/* Version 1 has "mean" in the result itself, and version 2 in its summary of the wall clock. */
static timing from_summary(const json_t *result) {
    const json_t *const clock =
        json_object_get(json_object_get(result, "summary"), "time_wall_clock");
    const json_t *const summary = clock ? clock : result;
    if (!is_in_seconds(summary))
        return (timing){0};
    return (timing){json_number_value(json_object_get(summary, "mean")),
                    json_number_value(json_object_get(summary, "stddev"))};
}

static timing from_measurements(const json_t *result) {
    const json_t *const runs = json_object_get(result, "measurements");
    sample seconds = {0};
    for (size_t i = 0; i < json_array_size(runs); i++) {
        const json_t *const clock = json_object_get(json_array_get(runs, i), "time_wall_clock");
        const double value = json_number_value(json_object_get(clock, "value"));
        if (value <= 0 || !is_in_seconds(clock))
            return (timing){0};
        add_to_sample(&seconds, value);
    }
    return (timing){seconds.mean, seconds.count > 1 ? sample_deviation(&seconds) : 0};
}

static char *read_time(const json_t *exported, timing *result) {
    const json_t *const first = json_array_get(json_object_get(exported, "results"), 0);
    if (!first)
        return text("it lists no results");
    *result = from_summary(first);
    if (result->mean <= 0)
        *result = from_measurements(first);
    return result->mean > 0 ? NULL
                            : text("it has no positive time in seconds, either as results[0].mean "
                                   "or as results[0].summary.time_wall_clock.mean");
}

char *read_export(const char *path, timing *result) {
    size_t size = 0;
    char *const source = read_file(path, &size);
    if (!source)
        return text("it was not written");
    json_error_t fault;
    json_t *const exported = json_loadb(source, size, 0, &fault);
    char *const cause =
        exported ? read_time(exported, result) : explain_json_fault(source, size, &fault);
    json_decref(exported);
    free(source);
    return cause;
}
