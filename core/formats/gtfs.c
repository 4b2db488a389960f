/* A GTFS feed, as a zip file or a folder. A vertex is a stop that some trip visits, or that stop's
 * outermost parent station. An edge joins two that follow each other in a trip. Only stops.txt and
 * stop_times.txt are read, and the second is held as 16 bytes for each row. */
#include "formats/formats.h"
#include "formats/titled.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define STOPS "stops.txt"
#define STOP_TIMES "stop_times.txt"

enum {
    MOST_PARENTS = 2 /* a boarding area lies in a platform, and that in a station */
};

typedef struct {
    uint64_t line;   /* 0 for a parent station that is named, but not listed */
    uint32_t parent; /* plus one */
    uint32_t name;   /* in `names` */
    uhc_point point;
    uhc_vertex vertex; /* plus one */
} stop;

typedef struct {
    uint32_t trip, sequence, line;
    uhc_vertex vertex;
} stop_time;

typedef struct {
    uhc_builder *builder;
    uhc_labels ids, names, trips;
    stop *stops; /* by their number in `ids` */
    size_t stop_capacity;
    stop_time *times;
    size_t time_count, time_capacity;
} feed;

static void open_member(uhc_input *input, const char *path, const char *name,
                        const uhc_read_options *options) {
    char inside[PATH_MAX + sizeof "/" STOP_TIMES];
    struct stat status;
    const bool folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    snprintf(inside, sizeof inside, "%s/%s", path, name);
    uhc_input_open(input, folder ? inside : path, options);
    input->source.member = folder ? NULL : name;
    input->source.has_member = folder && uhc_input_ok(input);
}

bool uhc_open_feed(uhc_input *input, const char *path) {
    struct stat status;
    char start[4] = "";
    if (!input->source.owned || fstat(input->source.descriptor, &status) != 0 ||
        !(S_ISDIR(status.st_mode) || (pread(input->source.descriptor, start, sizeof start, 0) > 0 &&
                                      memcmp(start, "PK\3\4", 4) == 0)))
        return false;
    uhc_input times;
    open_member(&times, path, STOP_TIMES, NULL);
    uhc_next_line(&times, &(uhc_text){0});
    const bool found = times.source.has_member;
    uhc_input_close(&times);
    if (found) {
        const uhc_input whole = *input;
        uhc_input_close(input);
        open_member(input, path, STOP_TIMES, &whole.options);
    }
    return found;
}

/* The stop of that id, which is added if it is new. NULL on failure. */
static stop *stop_of(feed *all, uhc_input *input, uhc_text id) {
    const uint32_t known = all->ids.count, number = uhc_labels_add(&all->ids, id);
    stop *const stops = number == UHC_NO_VERTEX ? NULL
                                                : uhc_grow(all->stops, &all->stop_capacity,
                                                           all->ids.count, sizeof *stops);
    if (!stops) {
        uhc_fail_memory(uhc_input_error(input));
        return NULL;
    }
    all->stops = stops;
    if (number == known)
        stops[number] = (stop){.name = UHC_NO_VERTEX, .point = {NAN, NAN}};
    return &stops[number];
}

static void read_stops(feed *all, uhc_titled *table) {
    uhc_input *const input = table->input;
    const size_t id = uhc_titled_column(table, "stop_id", true),
                 name = uhc_titled_column(table, "stop_name", false),
                 x = uhc_titled_column(table, "stop_lon", false),
                 y = uhc_titled_column(table, "stop_lat", false),
                 parent_id = uhc_titled_column(table, "parent_station", false);
    for (const uhc_text_row *const row = &table->row; uhc_titled_next(table);) {
        const stop *const parent = uhc_is_empty(uhc_cell_at(row, parent_id))
                                       ? NULL
                                       : stop_of(all, input, uhc_cell_at(row, parent_id));
        const uint32_t parent_number = parent ? (uint32_t)(parent - all->stops) + 1 : 0;
        stop *const listed = stop_of(all, input, uhc_cell_at(row, id));
        if (!listed)
            return;
        if (listed->line > 0)
            uhc_set_error(uhc_input_error(input), UHC_ERROR_INPUT, row->line,
                          "the stop_id \"%s\" is on line %" PRIu64 " already",
                          uhc_excerpt_of(uhc_cell_at(row, id)).string, listed->line);
        *listed = (stop){.line = row->line,
                         .parent = parent_number,
                         .name = uhc_labels_add(&all->names, uhc_cell_at(row, name))};
        if (uhc_titled_point(table, x, y, true, &listed->point) && listed->name == UHC_NO_VERTEX)
            uhc_fail_memory(uhc_input_error(input));
    }
}

/* A station without a row or coordinates takes after the first of its stops that is visited. */
static bool find_vertex(feed *all, uhc_text id, uint64_t line, uhc_vertex *vertex) {
    uhc_input *const input = all->builder->input;
    const uint32_t number = uhc_labels_find(&all->ids, id);
    if (number == UHC_NO_VERTEX || all->stops[number].line == 0)
        return UHC_REJECT_AT(input, line, STOPS " has no stop_id \"%s\"",
                             uhc_excerpt_of(id).string);
    const stop *const visited = &all->stops[number];
    stop *station = &all->stops[number];
    for (uint32_t depth = 0; station->parent > 0; depth++) {
        if (depth == MOST_PARENTS)
            return UHC_REJECT_AT(input, line,
                                 "the parent stations of \"%s\" form a cycle or too long a chain",
                                 uhc_excerpt_of(id).string);
        station = &all->stops[station->parent - 1];
    }
    if (station->vertex == 0) {
        const uhc_text label = uhc_labels_at(&all->ids, (uint32_t)(station - all->stops));
        if (station->line == 0) {
            uhc_warn(input, UHC_WARN_GROUP, 0,
                     STOPS " lacks parent stations, such as \"%s\"; each gets the name and place "
                           "of one of its stops",
                     uhc_excerpt_of(label).string);
            station->name = visited->name;
        }
        if (isnan(station->point.x))
            station->point = visited->point;
        if (!uhc_named_vertex(all->builder, label, vertex))
            return false;
        station->vertex = *vertex + 1;
    }
    *vertex = station->vertex - 1;
    return true;
}

static bool add_stop_time(feed *all, uint64_t line, uhc_text trip, uhc_text id, uhc_text sequence) {
    uhc_input *const input = all->builder->input;
    uhc_text rest = sequence;
    uint64_t position;
    if (uhc_is_empty(trip) || uhc_is_empty(id))
        return UHC_REJECT_AT(input, line, "the row has no %s",
                             uhc_is_empty(trip) ? "trip_id" : "stop_id");
    if (!uhc_take_number(&rest, &position) || !uhc_is_empty(rest) || position > UINT32_MAX)
        return UHC_REJECT_AT(
            input, line, "stop_sequence must be a whole number from 0 to %" PRIu32 ", not \"%s\"",
            UINT32_MAX, uhc_excerpt_of(sequence).string);
    stop_time time = {uhc_labels_add(&all->trips, trip), (uint32_t)position, (uint32_t)line, 0};
    stop_time *const times =
        uhc_grow(all->times, &all->time_capacity, all->time_count + 1, sizeof *times);
    all->times = times ? times : all->times;
    if (!times || time.trip == UHC_NO_VERTEX)
        return uhc_fail_memory(uhc_input_error(input));
    if (!uhc_graph_size_allowed(0, all->time_count, line, uhc_input_error(input)) ||
        !find_vertex(all, id, line, &time.vertex))
        return false;
    times[all->time_count++] = time;
    return true;
}

static void read_stop_times(feed *all, uhc_titled *table) {
    const size_t trip = uhc_titled_column(table, "trip_id", true),
                 id = uhc_titled_column(table, "stop_id", true),
                 sequence = uhc_titled_column(table, "stop_sequence", true),
                 zone = uhc_titled_column(table, "location_id", false),
                 group = uhc_titled_column(table, "location_group_id", false);
    for (const uhc_text_row *const row = &table->row; uhc_titled_next(table);)
        if (uhc_is_empty(uhc_cell_at(row, zone)) && uhc_is_empty(uhc_cell_at(row, group)))
            add_stop_time(all, row->line, uhc_cell_at(row, trip), uhc_cell_at(row, id),
                          uhc_cell_at(row, sequence));
        else
            uhc_warn(table->input, UHC_WARN_SKIPPED, row->line,
                     "in " STOP_TIMES ", rows for service on demand are skipped");
}

static int by_sequence(const void *one, const void *other) {
    const stop_time *const first = one, *const second = other;
    const uint64_t keys[] = {(uint64_t)first->sequence << 32 | first->line,
                             (uint64_t)second->sequence << 32 | second->line};
    return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

static bool join_trip(uhc_builder *builder, stop_time *times, size_t count) {
    qsort(times, count, sizeof *times, by_sequence);
    for (size_t i = 1; i < count; i++) {
        if (times[i].sequence == times[i - 1].sequence)
            return UHC_REJECT_AT(builder->input, times[i].line,
                                 "the trip has this stop_sequence on line %" PRIu32 " already",
                                 times[i - 1].line);
        if (times[i].vertex != times[i - 1].vertex &&
            !uhc_add_edge(builder, times[i - 1].vertex, times[i].vertex))
            return false;
    }
    return true;
}

/* A counting sort brings each trip's rows together. */
static bool join_stops(const feed *all) {
    size_t *const starts = uhc_zeros((size_t)all->trips.count + 1, sizeof *starts);
    stop_time *const sorted = uhc_array(all->time_count, sizeof *sorted);
    bool joined = (starts && sorted) || uhc_fail_memory(uhc_input_error(all->builder->input));
    for (size_t i = 0; joined && i < all->time_count; i++)
        starts[all->times[i].trip]++;
    for (uint32_t trip = 0; joined && trip < all->trips.count; trip++)
        starts[trip + 1] += starts[trip];
    for (size_t i = all->time_count; joined && i-- > 0;)
        sorted[--starts[all->times[i].trip]] = all->times[i];
    for (uint32_t trip = 0; joined && trip < all->trips.count; trip++)
        joined = join_trip(all->builder, sorted + starts[trip], starts[trip + 1] - starts[trip]);
    free(starts);
    free(sorted);
    return joined;
}

static bool describe_stops(const feed *all) {
    uhc_builder *const builder = all->builder;
    uhc_graph *const graph = builder->attributes =
        uhc_graph_new(builder->vertex_count, NULL, 0, NULL);
    bool described = graph != NULL;
    for (const stop *station = all->stops; described && station < all->stops + all->ids.count;
         station++) {
        if (station->vertex == 0)
            continue;
        const uhc_text name = uhc_labels_at(&all->names, station->name);
        described = uhc_set_vertex_name(graph, station->vertex - 1, name.at, uhc_length(name)) &&
                    uhc_set_point(graph, station->vertex - 1, station->point);
    }
    uhc_describe(builder, "%zu stop times in %" PRIu32 " trips", all->time_count, all->trips.count);
    return described || uhc_fail_memory(uhc_input_error(builder->input));
}

static bool read_member(feed *all, uhc_input *input, void (*read)(feed *all, uhc_titled *table)) {
    uhc_titled table;
    if (uhc_titled_start(&table, input, ','))
        read(all, &table);
    uhc_titled_free(&table);
    return uhc_input_ok(input);
}

bool uhc_read_gtfs(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    if (!input->feed)
        return UHC_REJECT_AT(input, 0,
                             "a GTFS feed is a zip file or a folder with " STOP_TIMES
                             ", and cannot come from a pipe");
    feed all = {.builder = builder};
    builder->both_ways = builder->one_line = true;
    uhc_input stops;
    open_member(&stops, input->feed, STOPS, &input->options);
    const bool has_stops = read_member(&all, &stops, read_stops);
    const bool read = has_stops && read_member(&all, input, read_stop_times) &&
                      (all.time_count > 0 || UHC_REJECT(input, "no trip visits a stop")) &&
                      join_stops(&all) && describe_stops(&all);
    const uhc_error fault = has_stops ? input->error : stops.error;
    if (!read)
        uhc_set_error(&input->error, fault.code, fault.line, "in %s: %s",
                      has_stops ? STOP_TIMES : STOPS, fault.message);
    uhc_input_close(&stops);
    uhc_labels_free(&all.ids);
    uhc_labels_free(&all.names);
    uhc_labels_free(&all.trips);
    free(all.stops);
    free(all.times);
    return read;
}
