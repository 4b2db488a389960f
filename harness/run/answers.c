#include "run/answers.h"

#include "instances/reading.h"
#include "results/record.h"
#include "run/answer_line.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

#define MEGABYTE ((size_t)1 << 20)
/* A line of `bench solve --json` has a few steps for each vertex, of at most ten bytes. */
#define BYTES_FOR_EACH_VERTEX 64

typedef struct {
    double seconds;
    size_t size;
} arrival;

static size_t room(const answers *reader, size_t megabytes) {
    return megabytes * MEGABYTE +
           (size_t)uhc_graph_vertex_count(reader->graph) * BYTES_FOR_EACH_VERTEX;
}

static size_t longest_line(const answers *reader) {
    return room(reader, 2);
}

int64_t output_limit(const answers *reader) {
    return (int64_t)room(reader, 256);
}

answers start_answers(const uhc_graph *graph, bool path, const char *scratch, trace *history) {
    return (answers){.graph = graph,
                     .path = path,
                     .history = history,
                     .unbounded = ABSENT,
                     .claim = ABSENT,
                     .copy_path = path_in(scratch, "stdout")};
}

/* Leaves a NUL after the bytes. */
static void add_bytes(byte_buffer *buffer, const void *bytes, size_t size) {
    if (buffer->size + size >= buffer->capacity) {
        buffer->capacity = 2 * (buffer->size + size + 1);
        buffer->bytes = must(realloc(buffer->bytes, buffer->capacity));
    }
    memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
}

/* Takes over the walk, and returns whether it is the best so far. */
static bool offer_walk(answers *reader, uhc_walk *walk, uhc_error *fault) {
    uint32_t unbounded = 0;
    const bool better =
        uhc_check_walk(reader->graph, walk, reader->path, &unbounded, NULL, fault) &&
        (reader->unbounded == ABSENT || unbounded < reader->unbounded);
    if (fault->code == UHC_ERROR_MEMORY)
        must(NULL);
    if (!better) {
        uhc_walk_free(walk);
        return false;
    }
    uhc_walk_free(&reader->best);
    reader->best = *walk;
    *walk = (uhc_walk){0};
    reader->unbounded = unbounded;
    return true;
}

static void note_gain(answers *reader) {
    add_gain(reader->history, (gain){reader->last_seconds, reader->unbounded, reader->claim, NULL});
}

static void note_fault(answers *reader, const uhc_error *fault) {
    if (reader->bad_lines++ > 0)
        return;
    reader->fault = *fault;
    reader->fault.line = reader->line_number;
}

/* A line that is not `ended` may be torn, which is no fault. */
static void read_line(answers *reader, char *line, bool ended) {
    if (line[strspn(line, " \t")] != '{')
        return;
    answer_line parsed =
        parse_answer_line(line, uhc_graph_vertex_count(reader->graph), reader->path);
    uhc_error fault = {0};
    if (!parsed.complete && ended)
        fault = (uhc_error){UHC_ERROR_INPUT, 0, "it is not valid JSON"};
    if (parsed.offers && parsed.walk.length == 0)
        fault = (uhc_error){UHC_ERROR_INPUT, 0, "its walk is not a list of numbers from 1 to N"};
    const bool better = parsed.walk.length > 0 && offer_walk(reader, &parsed.walk, &fault);
    const bool raised = parsed.claim > reader->claim;
    reader->claim = raised ? parsed.claim : reader->claim;
    reader->offers += parsed.offers;
    if (better || raised)
        note_gain(reader);
    if (fault.code)
        note_fault(reader, &fault);
    uhc_walk_free(&parsed.walk);
}

static void end_line(answers *reader, bool ended) {
    char *rest = reader->line.bytes;
    reader->line_number++;
    if (reader->line.size > longest_line(reader)) {
        if (*rest == '{')
            note_fault(reader, &(const uhc_error){UHC_ERROR_LIMIT, 0, "it is too long"});
    } else if (reader->line.size > 0) {
        rest += strncmp(rest, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        while (rest)
            read_line(reader, strsep(&rest, "\r"), ended);
    }
    reader->line.size = 0;
}

static void split_lines(answers *reader, const char *bytes, size_t size) {
    const size_t longest = longest_line(reader);
    for (const char *const end = bytes + size; bytes < end;) {
        const char *const line_end = memchr(bytes, '\n', (size_t)(end - bytes));
        if (reader->line.size <= longest)
            add_bytes(&reader->line, bytes, (size_t)((line_end ? line_end : end) - bytes));
        if (!line_end)
            return;
        end_line(reader, true);
        bytes = line_end + 1;
    }
}

static void copy_output(answers *reader, const char *bytes, size_t size) {
    if (reader->best.length > 0 || reader->copied > output_limit(reader))
        return;
    if (!reader->copy)
        reader->copy = fopen(reader->copy_path, "we");
    if (!reader->copy || fwrite(bytes, 1, size, reader->copy) < size)
        die_system("write", reader->copy_path);
    reader->copied += (int64_t)size;
}

static void clear_backlog(answers *reader) {
    arrival head;
    for (size_t at = 0; at < reader->backlog.size; at += sizeof head + head.size) {
        memcpy(&head, reader->backlog.bytes + at, sizeof head);
        reader->last_seconds = head.seconds;
        split_lines(reader, reader->backlog.bytes + at + sizeof head, head.size);
        copy_output(reader, reader->backlog.bytes + at + sizeof head, head.size);
    }
    reader->backlog.size = 0;
}

void take_output(answers *reader, const char *bytes, size_t size, double seconds) {
    if (reader->backlog.size > MEGABYTE)
        clear_backlog(reader);
    add_bytes(&reader->backlog, &(const arrival){seconds, size}, sizeof(arrival));
    add_bytes(&reader->backlog, bytes, size);
}

void take_file(answers *reader, const char *path, double seconds) {
    FILE *const stream = fopen(path, "re");
    char bytes[1 << 16];
    for (size_t size; stream && (size = fread(bytes, 1, sizeof bytes, stream)) > 0;)
        take_output(reader, bytes, size, seconds);
    if (stream)
        fclose(stream);
}

void end_of_output(answers *reader) {
    clear_backlog(reader);
    end_line(reader, false);
    if (reader->copy && fclose(reader->copy) != 0)
        die_system("write", reader->copy_path);
    reader->copy = NULL;
}

static bool is_unfinished_json(const char *path) {
    char *const output = read_file(path, NULL);
    const bool json = output && output[strspn(output, " \t\r\n")] == '{';
    json_t *const whole = json ? json_loads(output, JSON_DECODE_INT_AS_REAL, NULL) : NULL;
    const bool unfinished = json && !whole;
    json_decref(whole);
    free(output);
    return unfinished;
}

void read_whole_output(answers *reader, bool stopped) {
    if (reader->best.length > 0 || reader->copied == 0 || reader->offers > 1 ||
        (stopped &&
         (reader->copied > (int64_t)room(reader, 16) || is_unfinished_json(reader->copy_path))))
        return;
    const uhc_graph *const graph = reader->graph;
    uhc_graph *const numbered = must(uhc_graph_new(
        uhc_graph_vertex_count(graph), uhc_graph_edges(graph), uhc_graph_edge_count(graph), NULL));
    uhc_walk walk = {0};
    reader->fault = (uhc_error){0};
    reader->bad_lines = 0;
    reader->unreadable =
        !read_walk(reader->copy_path, numbered, reader->path, &walk, &reader->fault);
    if (!reader->unreadable && offer_walk(reader, &walk, &reader->fault))
        note_gain(reader);
    uhc_graph_free(numbered);
}

void free_answers(answers *reader) {
    uhc_walk_free(&reader->best);
    free(reader->backlog.bytes);
    free(reader->line.bytes);
    free(reader->copy_path);
}
