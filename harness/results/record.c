#include "results/record.h"

#include <math.h>
#include <string.h>

typedef enum {
    COUNT,
    REAL,
    TEXT,
    SWITCH,
    STATUS
} field_type;

typedef struct {
    const char *key;
    size_t offset;
    field_type type;
    bool required;
} field;

#define FIELD(name, type, required)                                                                \
    { #name, offsetof(record, name), type, required }

/* In the order written. A new field goes last and is not required, so that old results open. */
static const field fields[] = {
    FIELD(instance, TEXT, true),
    FIELD(solver, TEXT, true),
    FIELD(repeat, COUNT, true),
    {"name", offsetof(record, instance), TEXT, false},
    FIELD(vertices, COUNT, false),
    FIELD(edges, COUNT, false),
    FIELD(status, STATUS, true),
    FIELD(unbounded, COUNT, false),
    FIELD(lower_bound, COUNT, false),
    FIELD(cut_vertices, COUNT, false),
    FIELD(walk_length, COUNT, false),
    FIELD(work, COUNT, false),
    FIELD(seconds, REAL, true),
    FIELD(wall_seconds, REAL, false),
    FIELD(cpu_seconds, REAL, false),
    FIELD(peak_memory_kb, COUNT, false),
    FIELD(hamiltonian_path, SWITCH, false),
    FIELD(path, SWITCH, false),
    FIELD(group, TEXT, false),
    FIELD(degree, REAL, false),
    FIELD(run, COUNT, true),
    FIELD(note, TEXT, false),
};

static void *field_in(record *run, const field *column) {
    return (char *)run + column->offset;
}

record blank_record(void) {
    record run = {.status = UHC_CRASHED};
    for (const field *column = fields; column < fields + COUNT_OF(fields); column++) {
        if (column->type == COUNT)
            *(int64_t *)field_in(&run, column) = ABSENT;
        if (column->type == REAL)
            *(double *)field_in(&run, column) = ABSENT;
        if (column->type == TEXT)
            *(const char **)field_in(&run, column) = "";
    }
    return run;
}

/* Prints number / 10^decimals without trailing zeros. printf would be most of a run's overhead. */
static void write_decimal(FILE *stream, uint64_t number, unsigned decimals) {
    while (decimals > 0 && number % 10 == 0) {
        number /= 10;
        decimals--;
    }
    char digits[32];
    char *start = digits + sizeof digits;
    for (unsigned place = 0; place <= decimals || number > 0; place++, number /= 10) {
        if (place == decimals && decimals > 0)
            *--start = '.';
        *--start = (char)('0' + number % 10);
    }
    fwrite_unlocked(start, 1, (size_t)(digits + sizeof digits - start), stream);
}

static void write_value(FILE *stream, const record *run, const field *column, bool json) {
    const void *const value = (const char *)run + column->offset;
    if (column->type == TEXT || column->type == STATUS)
        (json ? write_json_string : write_csv_cell)(stream, column->type == TEXT
                                                                ? *(const char *const *)value
                                                                : uhc_status_name(run->status));
    else if (column->type == SWITCH)
        fputs_unlocked(*(const bool *)value ? "true" : "false", stream);
    else if (column->type == COUNT && *(const int64_t *)value >= 0)
        write_decimal(stream, (uint64_t)(*(const int64_t *)value), 0);
    else if (column->type == REAL && *(const double *)value >= 0)
        write_decimal(stream, (uint64_t)llround(*(const double *)value * 1e9), 9);
    else if (json)
        fputs_unlocked("null", stream);
}

void write_record_json(FILE *stream, const record *run) {
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        fputs_unlocked(i == 0 ? "{\"" : ", \"", stream);
        fputs_unlocked(fields[i].key, stream);
        fputs_unlocked("\": ", stream);
        write_value(stream, run, &fields[i], true);
    }
    fputs_unlocked("}\n", stream);
}

void write_record_csv_header(FILE *stream) {
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        fprintf(stream, "%s%c", fields[i].key, i + 1 < COUNT_OF(fields) ? ',' : '\n');
}

void write_record_csv(FILE *stream, const record *run) {
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        write_value(stream, run, &fields[i], false);
        putc_unlocked(i + 1 < COUNT_OF(fields) ? ',' : '\n', stream);
    }
}

static bool parse_status(const json_t *value, uhc_status *status) {
    for (int known = 0; json_is_string(value) && known < UHC_STATUS_COUNT; known++) {
        *status = (uhc_status)known;
        if (same_text(json_string_value(value), uhc_status_name(*status)))
            return true;
    }
    return false;
}

static bool parse_value(const json_t *value, field_type type, void *target) {
    switch (type) {
    case COUNT:
        *(int64_t *)target = json_integer_value(value);
        return json_is_integer(value) && json_integer_value(value) >= 0;
    case REAL:
        *(double *)target = json_number_value(value);
        return json_is_number(value) && json_number_value(value) >= 0;
    case TEXT:
        *(const char **)target = json_string_value(value);
        return json_is_string(value);
    case SWITCH:
        *(bool *)target = json_is_true(value);
        return json_is_boolean(value);
    default:
        return parse_status(value, target);
    }
}

const char *parse_record(const json_t *line, record *run) {
    *run = blank_record();
    /* Backwards, so that "instance" has the last word over "name". */
    for (size_t i = COUNT_OF(fields); i-- > 0;) {
        const json_t *const value = json_object_get(line, fields[i].key);
        if (!value || json_is_null(value)
                ? fields[i].required
                : !parse_value(value, fields[i].type, field_in(run, &fields[i])))
            return fields[i].key;
    }
    return is_solved(run) && run->unbounded == ABSENT ? "unbounded" : NULL;
}

void intern_record(record *run, json_t *pool) {
    for (const field *column = fields; column < fields + COUNT_OF(fields); column++) {
        if (column->type != TEXT)
            continue;
        const char **const string = field_in(run, column);
        if (!json_object_iter_at(pool, *string))
            json_object_set_new_nocheck(pool, *string, json_null());
        *string = json_object_iter_key(must(json_object_iter_at(pool, *string)));
    }
}
