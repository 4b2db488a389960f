#include "results/record.h"

#include <math.h>
#include <string.h>

typedef enum {
    COUNT,
    REAL,
    TEXT,
    SWITCH,
    STATUS,
    TAG
} field_type;

typedef enum {
    REQUIRED,
    OPTIONAL,
    ADDED /* since the first release; JSON leaves it out when it is absent */
} field_need;

typedef struct {
    const char *key;
    size_t offset;
    field_type type;
    field_need need;
} field;

#define FIELD(name, type, need)                                                                    \
    { #name, offsetof(record, name), type, need }

/* In the order written. A new field goes last as ADDED, so that old results open. */
static const field fields[] = {
    FIELD(instance, TEXT, REQUIRED),
    FIELD(solver, TEXT, REQUIRED),
    FIELD(repeat, COUNT, REQUIRED),
    {"name", offsetof(record, instance), TEXT, OPTIONAL},
    FIELD(vertices, COUNT, OPTIONAL),
    FIELD(edges, COUNT, OPTIONAL),
    FIELD(status, STATUS, REQUIRED),
    FIELD(unbounded, COUNT, OPTIONAL),
    FIELD(lower_bound, COUNT, OPTIONAL),
    FIELD(cut_vertices, COUNT, OPTIONAL),
    FIELD(walk_length, COUNT, OPTIONAL),
    FIELD(work, COUNT, OPTIONAL),
    FIELD(seconds, REAL, REQUIRED),
    FIELD(wall_seconds, REAL, OPTIONAL),
    FIELD(cpu_seconds, REAL, OPTIONAL),
    FIELD(peak_memory_kb, COUNT, OPTIONAL),
    FIELD(hamiltonian_path, SWITCH, OPTIONAL),
    FIELD(path, SWITCH, OPTIONAL),
    FIELD(group, TEXT, OPTIONAL),
    FIELD(degree, REAL, OPTIONAL),
    FIELD(run, COUNT, REQUIRED),
    FIELD(note, TEXT, OPTIONAL),
    FIELD(seed, COUNT, ADDED),
    FIELD(claimed_bound, COUNT, ADDED),
    FIELD(graph, TAG, ADDED),
    FIELD(key, TAG, ADDED),
    FIELD(walk_digest, TAG, ADDED),
    FIELD(certified_bound, COUNT, ADDED),
    FIELD(proof, TAG, ADDED),
    FIELD(length, REAL, ADDED),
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

static void write_value(FILE *stream, const record *run, const field *column, bool json) {
    const void *const value = (const char *)run + column->offset;
    if (column->type == TEXT || column->type == STATUS)
        (json ? write_json_string : write_csv_cell)(stream, column->type == TEXT
                                                                ? *(const char *const *)value
                                                                : uhc_status_name(run->status));
    else if (column->type == TAG)
        (json ? write_json_string : write_csv_cell)(stream, ((const tag *)value)->hex);
    else if (column->type == SWITCH)
        fputs_unlocked(*(const bool *)value ? "true" : "false", stream);
    else if (column->type == COUNT && *(const int64_t *)value >= 0)
        write_decimal(stream, (uint64_t)(*(const int64_t *)value), 0);
    else if (column->type == REAL && column->need == ADDED && *(const double *)value >= 0)
        fprintf(stream, "%.15g", *(const double *)value);
    else if (column->type == REAL && *(const double *)value >= 0)
        write_decimal(stream, (uint64_t)llround(*(const double *)value * 1e9), 9);
    else if (json)
        fputs_unlocked("null", stream);
}

static bool is_left_out(const record *run, const field *column) {
    const void *const value = (const char *)run + column->offset;
    return column->need == ADDED && (column->type == TAG    ? !*((const tag *)value)->hex
                                     : column->type == REAL ? *(const double *)value < 0
                                                            : *(const int64_t *)value == ABSENT);
}

void write_record_json(FILE *stream, const record *run) {
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (is_left_out(run, &fields[i]))
            continue;
        fputs_unlocked(i == 0 ? "{\"" : ", \"", stream);
        fputs_unlocked(fields[i].key, stream);
        fputs_unlocked("\": ", stream);
        write_value(stream, run, &fields[i], true);
    }
    fputs_unlocked("}\n", stream);
}

/* `run` is NULL for the header. */
static void write_csv_line(FILE *stream, const record *run, bool keyed) {
    for (size_t i = 0; i < COUNT_OF(fields) && (keyed || fields[i].need != ADDED); i++) {
        if (i > 0)
            putc_unlocked(',', stream);
        if (run)
            write_value(stream, run, &fields[i], false);
        else
            fputs_unlocked(fields[i].key, stream);
    }
    putc_unlocked('\n', stream);
}

void write_record_csv_header(FILE *stream, bool keyed) {
    write_csv_line(stream, NULL, keyed);
}

void write_record_csv(FILE *stream, const record *run, bool keyed) {
    write_csv_line(stream, run, keyed);
}

/* `string` may be NULL, and is borrowed for a TEXT. */
static bool parse_string(const char *string, field_type type, void *target) {
    if (!string)
        return false;
    if (type == TEXT) {
        *(const char **)target = string;
        return true;
    }
    if (type == TAG) {
        const bool fits = strspn(string, "0123456789abcdef") == TAG_LENGTH && !string[TAG_LENGTH];
        *(tag *)target = fits ? tag_from(string) : (tag){{0}};
        return fits;
    }
    for (int known = 0; known < UHC_STATUS_COUNT; known++) {
        *(uhc_status *)target = (uhc_status)known;
        if (same_text(string, uhc_status_name((uhc_status)known)))
            return true;
    }
    return false;
}

static bool take(char **cursor, const char *expected) {
    char *at = *cursor;
    while (*expected && *at == *expected)
        at++, expected++;
    *cursor = *expected ? *cursor : at;
    return !*expected;
}

/* Takes number / 10^decimals. Both are exact in a double, so their quotient is what strtod gives.
 */
static bool scan_number(char **cursor, field_type type, void *target) {
    int64_t number = 0;
    double divisor = 1;
    unsigned digits = 0;
    for (bool fraction = false; digits <= 15; ++*cursor) {
        if (**cursor == '.' && type == REAL && !fraction && digits > 0) {
            fraction = true;
            continue;
        }
        if (**cursor < '0' || **cursor > '9')
            break;
        number = 10 * number + (**cursor - '0');
        divisor *= fraction ? 10 : 1;
        digits++;
    }
    if (type == REAL)
        *(double *)target = (double)number / divisor;
    else
        *(int64_t *)target = number;
    return digits > 0 && digits <= 15;
}

static bool scan_value(char **cursor, const field *column, void *target) {
    if (column->type == SWITCH)
        return (*(bool *)target = take(cursor, "true")) || take(cursor, "false");
    if (column->type == COUNT || column->type == REAL)
        return (column->need != REQUIRED && take(cursor, "null")) ||
               scan_number(cursor, column->type, target);
    if (!take(cursor, "\""))
        return false;
    const char *const string = *cursor;
    while (**cursor >= ' ' && **cursor <= '~' && **cursor != '"' && **cursor != '\\')
        ++*cursor;
    if (!take(cursor, "\""))
        return false;
    (*cursor)[-1] = '\0';
    return parse_string(string, column->type, target);
}

bool scan_record(char *line, record *run) {
    *run = blank_record();
    const char *instance = NULL;
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        char *cursor = line;
        if (take(&cursor, i == 0 ? "{\"" : ", \"") && take(&cursor, fields[i].key) &&
            take(&cursor, "\": ")) {
            if (!scan_value(&cursor, &fields[i], field_in(run, &fields[i])))
                return false;
            line = cursor;
        } else if (fields[i].need != ADDED) {
            return false;
        }
        instance = instance ? instance : run->instance;
    }
    run->instance = instance;
    return same_text(line, "}\n") && (!is_solved(run) || run->unbounded != ABSENT);
}

static bool parse_value(const json_t *value, field_type type, void *target) {
    switch (type) {
    case COUNT:
        *(int64_t *)target = json_integer_value(value);
        return json_is_integer(value) && json_integer_value(value) >= 0;
    case REAL:
        *(double *)target = json_number_value(value);
        return json_is_number(value) && json_number_value(value) >= 0;
    case SWITCH:
        *(bool *)target = json_is_true(value);
        return json_is_boolean(value);
    default:
        return parse_string(json_string_value(value), type, target);
    }
}

const char *parse_record(const json_t *line, record *run) {
    *run = blank_record();
    /* Backwards, so that "instance" has the last word over "name". */
    for (size_t i = COUNT_OF(fields); i-- > 0;) {
        const json_t *const value = json_object_get(line, fields[i].key);
        if (!value || json_is_null(value)
                ? fields[i].need == REQUIRED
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
