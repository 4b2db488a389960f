#include "results/trace.h"

#include "results/record.h"

#include <inttypes.h>
#include <math.h>

#define BUILTIN_STRETCH 0.15
#define FINEST_STRETCH 0.005
/* Before this time, stretches stop getting shorter. */
#define EARLY_SECONDS 0.001

void start_trace(trace *history, bool builtin) {
    history->builtin = builtin;
    history->stretch = builtin ? BUILTIN_STRETCH : 0;
    history->count = history->method_count = 0;
    history->last_bound_by = NULL;
}

static int64_t stretch_of(const trace *history, const gain *point) {
    return (int64_t)(log1p(point->seconds / EARLY_SECONDS) / history->stretch);
}

static bool ends_with_first_walk(const trace *history) {
    const gain *const last = &history->gains[history->count - 1];
    return last->unbounded != ABSENT && (history->count == 1 || last[-1].unbounded == ABSENT);
}

/* The first walk is never replaced, as its time is the wait for any answer. */
static void keep(trace *history, gain newest) {
    if (history->stretch > 0 && history->count > 0 && !ends_with_first_walk(history) &&
        stretch_of(history, &history->gains[history->count - 1]) == stretch_of(history, &newest))
        history->count--;
    history->gains[history->count++] = newest;
}

static void thin_out(trace *history) {
    history->stretch = fmax(2 * history->stretch, FINEST_STRETCH);
    const size_t count = history->count;
    history->count = 0;
    for (size_t i = 0; i < count; i++)
        keep(history, history->gains[i]);
}

static void count_for_method(trace *history, const gain *newest) {
    size_t i = 0;
    while (i < history->method_count && !same_text(history->methods[i].method, newest->method))
        i++;
    if (i == MOST_METHODS)
        return;
    if (i == history->method_count)
        history->methods[history->method_count++] = (method_total){.method = newest->method};
    const gain before =
        history->count ? history->gains[history->count - 1] : (gain){0, ABSENT, 0, NULL};
    method_total *const total = &history->methods[i];
    total->walks += newest->unbounded != before.unbounded;
    /* The bound that comes with the first walk sums up all that went before. */
    if (before.unbounded == ABSENT && newest->unbounded != ABSENT)
        return;
    if (newest->bound > before.bound) {
        total->bounds++;
        history->last_bound_by = newest->method;
    }
    if (before.unbounded != ABSENT) {
        total->saved += before.unbounded - newest->unbounded;
        total->raised += newest->bound - before.bound;
    }
}

void add_gain(trace *history, gain newest) {
    if (newest.method)
        count_for_method(history, &newest);
    while (history->count == MOST_GAINS)
        thin_out(history);
    keep(history, newest);
}

static void write_gain(FILE *stream, const gain *point, const char *bound_key) {
    fprintf(stream, "{\"seconds\": %.6f", point->seconds);
    if (point->unbounded != ABSENT)
        fprintf(stream, ", \"unbounded\": %" PRId64, point->unbounded);
    if (point->bound != ABSENT)
        fprintf(stream, ", \"%s\": %" PRId64, bound_key, point->bound);
    if (point->method) {
        fputs(", \"method\": ", stream);
        write_json_string(stream, point->method);
    }
    putc('}', stream);
}

char *describe_trace(const trace *history) {
    if (history->count == 0)
        return NULL;
    char *members = NULL;
    size_t size = 0;
    FILE *const stream = must(open_memstream(&members, &size));
    for (size_t i = 0; i < history->count; i++) {
        fputs(i ? ", " : "\"gains\": [", stream);
        write_gain(stream, &history->gains[i], history->builtin ? "lower_bound" : "claimed_bound");
    }
    putc(']', stream);
    if (history->last_bound_by) {
        fputs(", \"last_bound_by\": ", stream);
        write_json_string(stream, history->last_bound_by);
    }
    for (size_t i = 0; i < history->method_count; i++) {
        fputs(i ? ", " : ", \"methods\": {", stream);
        const method_total *const total = &history->methods[i];
        write_json_string(stream, total->method);
        fprintf(stream,
                ": {\"walks\": %" PRIu64 ", \"bounds\": %" PRIu64 ", \"saved\": %" PRId64
                ", \"raised\": %" PRId64 "}%s",
                total->walks, total->bounds, total->saved, total->raised,
                i + 1 == history->method_count ? "}" : "");
    }
    return must(fclose(stream) == 0 ? members : NULL);
}

static int64_t count_in(const json_t *item, const char *key) {
    const json_t *const value = json_object_get(item, key);
    return json_is_integer(value) && json_integer_value(value) >= 0 ? json_integer_value(value)
                                                                    : ABSENT;
}

gain read_gain(const json_t *item) {
    return (gain){json_number_value(json_object_get(item, "seconds")), count_in(item, "unbounded"),
                  count_in(item, "lower_bound"),
                  json_string_value(json_object_get(item, "method"))};
}
