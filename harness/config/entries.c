/* The entries of a config's "instances": generators, sets and files. */
#include "config/config.h"
#include "config/file_keys.h"
#include "config/patterns.h"
#include "instances/plan.h"
#include "support/files.h"
#include "support/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_VALUES = 100000
};

/* Checks the entry's keys, and reads those that every kind of entry has. */
static graph_source start_source(const config *experiment, const place *entry, source_kind kind,
                                 const char *own_keys) {
    char *const spaced = text("%s group relabel path solvers", own_keys);
    expect_keys(entry, spaced);
    free(spaced);

    graph_source source = {.kind = kind, .entry = entry->index, .count = 1};
    place at = place_at_key(entry, "relabel");
    source.relabel = at.value && expect_switch(&at);
    at = place_at_key(entry, "path");
    source.path = at.value ? expect_switch(&at) : experiment->path;
    at = place_at_key(entry, "solvers");
    if (!at.value) {
        source.solvers = UINT64_MAX >> (MAX_SOLVERS - experiment->solver_count);
        return source;
    }
    for (size_t i = expect_items(&at, "a list of names from the experiment's solvers"); i-- > 0;) {
        text_list names = {0};
        for (size_t j = 0; j < experiment->solver_count; j++)
            list_add(&names, "%s", experiment->solvers[j].name);
        const place item = place_at_index(&at, i);
        source.solvers |= UINT64_C(1) << expect_choice(&item, "solver", names);
    }
    return source;
}

static void add_source(config *experiment, const place *entry, graph_source source,
                       const char *default_group) {
    const place group = place_at_key(entry, "group");
    source.group = group.value ? text("%s", expect_name(&group))
                               : text("%s%s", default_group, variant_suffix(experiment, &source));
    make_printable(source.group);
    experiment->sources = grow(experiment->sources, experiment->source_count, sizeof source);
    experiment->sources[experiment->source_count++] = source;
}

typedef struct {
    double *items;
    size_t count;
} value_list;

static void add_value(value_list *list, double value) {
    list->items = grow(list->items, list->count, sizeof value);
    list->items[list->count++] = round(value * 1e6) / 1e6;
}

static double expect_parameter(const place *at, const uhc_parameter *parameter) {
    return parameter->whole ? (double)expect_whole(at, parameter->minimum, parameter->maximum)
                            : expect_number(at, parameter->minimum, parameter->maximum);
}

/* A number, a list of numbers, or {"from": a, "to": b, "step": s}. */
static value_list read_values(const place *at, const uhc_parameter *parameter) {
    value_list list = {0};
    if (json_is_array(at->value)) {
        for (size_t i = 0; i < expect_items(at, "one or more numbers"); i++) {
            const place item = place_at_index(at, i);
            add_value(&list, expect_parameter(&item, parameter));
        }
    } else if (json_is_object(at->value)) {
        expect_keys(at, "from to step");
        place part = place_at_key(at, "from");
        const double from = expect_parameter(&part, parameter);
        part = place_at_key(at, "to");
        const double to = expect_number(&part, from, parameter->maximum);
        part = place_at_key(at, "step");
        const double step = part.value ? expect_number(&part, 1e-6, parameter->maximum) : 1;
        if ((to - from) / step >= (double)MOST_VALUES)
            die_at(at, "expected at most %d values", MOST_VALUES);
        while (from + (double)list.count * step <= to + 1e-7)
            add_value(&list, from + (double)list.count * step);
    } else {
        add_value(&list, expect_parameter(at, parameter));
    }
    return list;
}

static uint64_t read_count(config *experiment, const place *entry, uint64_t fallback,
                           uint64_t samples) {
    const place at = place_at_key(entry, "count");
    if (!at.value)
        return fallback;
    const uint64_t count = expect_whole(&at, 1, MAX_RUNS);
    if (samples == 0 || samples >= count)
        return count;
    /* The config in meta.json then says what was run. */
    json_object_set_new(entry->value, "count", json_integer((json_int_t)samples));
    return experiment->samples = samples;
}

static void read_generator(config *experiment, const place *entry, uint64_t samples) {
    place at = place_at_key(entry, "generator");
    const uhc_generator *const generator =
        uhc_generator_at(expect_choice(&at, "generator", generator_names()));
    char *keys = text("generator%s", generator->seeded ? " count" : "");
    for (size_t i = 0; i < generator->parameter_count; i++)
        append(&keys, " %s", generator->parameters[i].name);
    graph_source source = start_source(experiment, entry, FROM_GENERATOR, keys);
    free(keys);
    source.generator = generator;
    source.count = read_count(experiment, entry, 1, samples);

    value_list lists[UHC_MAX_PARAMETERS] = {{0}};
    size_t combinations = 1;
    for (size_t i = 0; i < generator->parameter_count; i++) {
        at = place_at_key(entry, generator->parameters[i].name);
        lists[i] = read_values(&at, &generator->parameters[i]);
        combinations *= lists[i].count;
        if (combinations > MOST_VALUES)
            die_at(entry, "expected at most %d combinations of values", MOST_VALUES);
    }
    size_t chosen[UHC_MAX_PARAMETERS] = {0};
    for (size_t combination = 0; combination < combinations; combination++) {
        /* An odometer, on which the last parameter turns fastest. */
        bool carry = true;
        for (size_t i = generator->parameter_count; i-- > 0;) {
            source.values[i] = lists[i].items[chosen[i]];
            carry = carry && ++chosen[i] == lists[i].count;
            if (carry)
                chosen[i] = 0;
        }
        uhc_error error;
        if (!uhc_generator_accepts(generator, source.values, &error))
            die_at(entry, "%s", error.message);
        char *const group = series_name(generator, source.values);
        add_source(experiment, entry, source, group);
        free(group);
    }
    for (size_t i = 0; i < generator->parameter_count; i++)
        free(lists[i].items);
}

/* The middle one of each of `count` equal stretches. */
size_t set_position(const graph_source *source, uint64_t index) {
    return source->first + (2 * index + 1) * source->available / (2 * source->count) * source->step;
}

static void read_set(config *experiment, const place *entry, uint64_t samples) {
    graph_source source =
        start_source(experiment, entry, FROM_SET, "set range step count largest_component");
    source.reading = read_file_keys(entry);
    place at = place_at_key(entry, "set");
    expect_choice(&at, "set", set_names());
    source.set = load_set(expect_text(&at));
    size_t last = source.set->count;
    at = place_at_key(entry, "range");
    if (at.value) {
        if (json_array_size(at.value) != 2)
            die_expected(&at, "the first and last graph, such as [1, 5]");
        place end = place_at_index(&at, 0);
        source.first = expect_whole(&end, 1, (double)last) - 1;
        end = place_at_index(&at, 1);
        last = expect_whole(&end, (double)source.first + 1, (double)last);
    }
    at = place_at_key(entry, "step");
    source.step = at.value ? expect_whole(&at, 1, (double)source.set->count) : 1;
    source.available = (last - 1 - source.first) / source.step + 1;
    source.count = read_count(experiment, entry, source.available, samples);
    if (source.count > source.available)
        source.count = source.available;
    add_source(experiment, entry, source, source.set->name);
}

static void read_files(config *experiment, const place *entry) {
    graph_source source = start_source(experiment, entry, FROM_FILE, "files " READING_KEYS);
    source.reading = read_file_keys(entry);
    const place at = place_at_key(entry, "files"), table = place_at_key(entry, "vertices");
    const bool several = json_is_array(at.value);
    for (size_t i = 0; i < (several ? expect_items(&at, "one or more patterns") : 1); i++) {
        const place pattern = several ? place_at_index(&at, i) : at;
        text_list files = {0};
        char *const literal = path_in(experiment->folder, expect_text(&pattern));
        if (holds_file(literal, "stop_times.txt"))
            list_add(&files, "%s", literal);
        else
            add_matches(experiment->folder, &pattern, false, &files);
        free(literal);
        for (size_t j = 0; j < files.count; j++) {
            source.file = text("%s", files.items[j]);
            source.reading.vertices = source.vertices =
                table.value ? path_in(experiment->folder, expect_text(&table)) : NULL;
            add_source(experiment, entry, source, expect_text(&pattern));
        }
        list_free(&files);
    }
}

void read_entry(config *experiment, const place *entry, uint64_t samples) {
    if (json_object_get(entry->value, "generator"))
        read_generator(experiment, entry, samples);
    else if (json_object_get(entry->value, "set"))
        read_set(experiment, entry, samples);
    else if (json_object_get(entry->value, "files"))
        read_files(experiment, entry);
    else
        die_expected(entry, "an object with the key \"generator\", \"set\" or \"files\"");
}
