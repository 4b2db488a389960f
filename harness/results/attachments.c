#include "results/attachments.h"

#include "results/packing.h"
#include "results/proofs.h"
#include "support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const file_names[ATTACHMENT_KINDS] = {"walks.jsonl", "traces.jsonl",
                                                         "graphs.jsonl"};

tag attachment_key(attachment_kind kind, const record *run) {
    return kind == GRAPH_LINE ? run->graph : run->key;
}

/* Without parsing the line, which may be megabytes long. No value in it holds a quote. */
static const char *find_key(const char *line) {
    const char *key = strstr(line, "\"key\"");
    key = key ? strchr(key + strlen("\"key\""), '"') : NULL;
    return key && strcspn(key + 1, "\"") == TAG_LENGTH ? key + 1 : NULL;
}

attachment_reader open_attachments(const char *folder, attachment_kind kind) {
    attachment_reader reader = {path_in(folder, file_names[kind]), NULL, must(json_object()), 0};
    reader.stream = fopen(reader.path, "re");
    if (!reader.stream && errno != ENOENT)
        die_system("read", reader.path);
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; reader.stream && (length = getline(&line, &capacity, reader.stream)) > 0 &&
                         line[length - 1] == '\n';
         reader.whole += length) {
        const char *const key = find_key(line);
        if (key)
            json_object_set_new_nocheck(reader.offsets, tag_from(key).hex,
                                        json_integer(reader.whole));
    }
    if (reader.stream && ferror(reader.stream))
        die_system("read", reader.path);
    free(line);
    return reader;
}

/* The caller frees it. */
static char *read_line(const attachment_reader *reader, tag key) {
    const json_t *const offset = json_object_get(reader->offsets, key.hex);
    char *line = NULL;
    size_t capacity = 0;
    if (offset && (fseeko(reader->stream, json_integer_value(offset), SEEK_SET) != 0 ||
                   getline(&line, &capacity, reader->stream) <= 0))
        die_system("read", reader->path);
    return line;
}

json_t *read_attachment(const attachment_reader *reader, tag key) {
    char *const line = read_line(reader, key);
    json_t *const value = line ? json_loads(line, 0, NULL) : NULL;
    free(line);
    return value;
}

uhc_walk read_stored_walk(const attachment_reader *walks, const record *run) {
    json_t *const line = read_attachment(walks, run->key);
    const uhc_walk walk =
        (int64_t)json_integer_value(json_object_get(line, "vertices")) == run->vertices
            ? unpack_walk(line)
            : (uhc_walk){0};
    json_decref(line);
    return walk;
}

uhc_graph *read_stored_graph(const attachment_reader *graphs, const record *run) {
    json_t *const line = read_attachment(graphs, run->graph);
    uhc_graph *const graph = unpack_graph(line);
    json_decref(line);
    if (graph && same_tag(tag_graph(graph), run->graph))
        return graph;
    uhc_graph_free(graph);
    return NULL;
}

void close_attachments(attachment_reader *reader) {
    if (reader->stream)
        fclose(reader->stream);
    json_decref(reader->offsets);
    free(reader->path);
}

attachment_writer start_attachments(const char *folder) {
    attachment_writer writer = {.graphs = must(json_object())};
    for (attachment_kind kind = 0; kind < ATTACHMENT_KINDS; kind++) {
        attachment_reader present = open_attachments(folder, kind);
        writer.paths[kind] = text("%s", present.path);
        if (present.stream && ftello(present.stream) > present.whole &&
            truncate(present.path, present.whole) != 0)
            die_system("write", present.path);
        if (kind == GRAPH_LINE)
            writer.earlier_graphs = present;
        else
            close_attachments(&present);
    }
    return writer;
}

/* Writes the parts of a line, the last of which is NULL. */
static bool write_line(attachment_writer *writer, attachment_kind kind, tag key,
                       const char *const *parts) {
    if (kind == GRAPH_LINE) {
        if (json_object_get(writer->graphs, key.hex))
            return true;
        json_object_set_new(writer->graphs, key.hex, json_null());
        uhc_graph *const stored =
            read_stored_graph(&writer->earlier_graphs, &(const record){.graph = key});
        const bool is_stored = stored != NULL;
        uhc_graph_free(stored);
        if (is_stored)
            return true;
    }
    if (!writer->streams[kind])
        writer->streams[kind] = fopen(writer->paths[kind], "ae");
    FILE *const stream = writer->streams[kind];
    for (; stream && *parts && !ferror(stream); parts++)
        fputs(*parts, stream);
    if (stream && !ferror(stream) && fflush(stream) == 0)
        return true;
    writer->failed_path = writer->paths[kind];
    return false;
}

bool attach(attachment_writer *writer, attachment_kind kind, tag key, const char *members) {
    return write_line(writer, kind, key,
                      (const char *const[]){"{\"key\": \"", key.hex, "\", ", members, "}\n", NULL});
}

bool sync_attachments(attachment_writer *writer) {
    for (attachment_kind kind = 0; kind < ATTACHMENT_KINDS; kind++)
        if (writer->streams[kind] && fdatasync(fileno(writer->streams[kind])) != 0) {
            writer->failed_path = writer->paths[kind];
            return false;
        }
    return true;
}

void end_attachments(attachment_writer *writer) {
    if (!sync_attachments(writer))
        die_system("write", writer->failed_path);
    for (attachment_kind kind = 0; kind < ATTACHMENT_KINDS; kind++) {
        if (writer->streams[kind] && fclose(writer->streams[kind]) != 0)
            die_system("write", writer->paths[kind]);
        free(writer->paths[kind]);
    }
    json_decref(writer->graphs);
    close_attachments(&writer->earlier_graphs);
}

void copy_attachments(const char *from, const char *to, const record *records, size_t count) {
    attachment_writer writer = start_attachments(to);
    for (attachment_kind kind = 0; kind < ATTACHMENT_KINDS; kind++) {
        attachment_reader source = open_attachments(from, kind);
        attachment_reader target = open_attachments(to, kind);
        for (size_t i = 0; i < count; i++) {
            const tag key = attachment_key(kind, &records[i]);
            char *const line = read_line(&source, key);
            char *const present = line ? read_line(&target, key) : NULL;
            if (line && !(present && same_text(line, present)) &&
                !write_line(&writer, kind, key, (const char *const[]){line, NULL}))
                die_system("write", writer.failed_path);
            free(present);
            free(line);
        }
        close_attachments(&source);
        close_attachments(&target);
    }
    end_attachments(&writer);
    for (size_t i = 0; i < count; i++)
        copy_proof(from, to, &records[i]);
}
