#include "formats/network/xml.h"

#include <expat.h>
#include <stdlib.h>

#define FEED_BYTES 65536U
#define LINES_TO_RECOGNISE 1000

typedef struct {
    uhc_xml *xml;
    uhc_input *input;
    XML_Parser parser;
    uint64_t lines_above; /* that expat has not seen */
    int roles[UHC_MAX_NESTING + 1];
    size_t depth;
    uhc_buffer text;
    uhc_buffer own_namespace; /* that of the outermost element */
    uhc_labels own_prefixes;  /* that are bound to it */
} xml_reader;

static uhc_text local_name(uhc_text name) {
    const char *const colon = memrchr(name.at, ':', uhc_length(name));
    return (uhc_text){colon ? colon + 1 : name.at, name.end};
}

/* Moves past `end`, over as many lines as it takes. */
static bool skip_past(uhc_input *input, uhc_text *line, const char *end) {
    const char *found;
    while (!(found = memmem(line->at, uhc_length(*line), end, strlen(end))))
        if (!uhc_next_line(input, line))
            return false;
    line->at = found + strlen(end);
    return true;
}

bool uhc_has_xml_root(uhc_input *input, const char *name) {
    uhc_text line;
    bool more = uhc_next_content(input, &line);
    bool after_doctype = false;
    for (unsigned i = 0; more && i < LINES_TO_RECOGNISE; i++) {
        line = uhc_trim(line);
        if (uhc_is_empty(line))
            more = uhc_next_content(input, &line);
        else if (uhc_starts_with(line, "<!--"))
            more = skip_past(input, &line, "-->");
        else if (uhc_take_prefix(&line, "<!DOCTYPE"))
            after_doctype = true;
        else if (uhc_starts_with(line, "<?"))
            more = skip_past(input, &line, "?>");
        else
            return (after_doctype || uhc_take_prefix(&line, "<")) &&
                   uhc_is_among(local_name(uhc_take_piece(&line, " \t/>[")), name);
    }
    return false;
}

uhc_text uhc_attribute(const uhc_element *element, const char *name) {
    const char *value = "";
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0 || (!*value && uhc_is_among(uhc_text_of(pair[0]), name)))
            value = pair[1];
    return uhc_text_of(value);
}

int uhc_reject_element(uhc_xml *xml, const uhc_element *element, const char *cause) {
    uhc_set_error(uhc_input_error(xml->registry.builder->input), UHC_ERROR_INPUT, element->line,
                  "%s", cause);
    return UHC_XML_IGNORED;
}

bool uhc_declare_element(uhc_xml *xml, const uhc_element *element) {
    return uhc_declare_vertex(&xml->registry, element->line, uhc_attribute(element, "id"));
}

bool uhc_join_element(uhc_xml *xml, const uhc_element *element) {
    const uhc_text from = uhc_attribute(element, "source");
    const uhc_text to = uhc_attribute(element, "target");
    if (uhc_is_empty(from) || uhc_is_empty(to))
        return UHC_REJECT_AT(xml->registry.builder->input, element->line,
                             "an edge needs a source and a target");
    return uhc_join_ids(&xml->registry, element->line, from, to);
}

void uhc_open_nested(uhc_xml *xml, const uhc_element *element) {
    uhc_registry *const registry = &xml->registry;
    uhc_warn(registry->builder->input, UHC_WARN_NESTED, element->line,
             "a nested graph is read as part of the whole");
    if (registry->declared_count > 0)
        uhc_declare_group(registry, element->line,
                          uhc_labels_at(&registry->builder->labels,
                                        registry->declared[registry->declared_count - 1]));
}

static uint64_t line_of(const xml_reader *reader) {
    return reader->lines_above + XML_GetCurrentLineNumber(reader->parser);
}

static void stop_on_failure(const xml_reader *reader) {
    if (!uhc_input_ok(reader->input))
        XML_StopParser(reader->parser, XML_FALSE);
}

/* "a" for the name "a:b", and else empty. */
static uhc_text prefix_of(const char *name) {
    const char *const colon = strchr(name, ':');
    return (uhc_text){name, colon ? colon : name};
}

/* Whether an element belongs to another namespace than the outermost one. expat could tell, but
 * would then refuse the many files that leave a prefix such as "viz" unbound. */
static bool is_foreign(xml_reader *reader, const char *name, const char **attributes) {
    const uhc_text prefix = prefix_of(name);
    bool kept = reader->depth > 0 || uhc_labels_add(&reader->own_prefixes, prefix) != UHC_NO_VERTEX;
    bool rebound = false;
    for (const char **pair = attributes; *pair; pair += 2) {
        uhc_text bound = uhc_text_of(pair[0]);
        if (!uhc_take_prefix(&bound, "xmlns") ||
            !(uhc_is_empty(bound) || uhc_take_prefix(&bound, ":")))
            continue;
        const uhc_text address = uhc_text_of(pair[1]);
        if (reader->depth == 0 && uhc_same_text(bound, prefix))
            uhc_buffer_add(reader->input, &reader->own_namespace, address);
        if (uhc_same_text(address, uhc_buffer_text(&reader->own_namespace)))
            kept &= uhc_labels_add(&reader->own_prefixes, bound) != UHC_NO_VERTEX;
        else
            rebound |= uhc_same_text(bound, prefix) && !uhc_is_empty(address);
    }
    if (!kept)
        uhc_fail_memory(uhc_input_error(reader->input));
    return rebound || (!uhc_is_empty(prefix) &&
                       uhc_labels_find(&reader->own_prefixes, prefix) == UHC_NO_VERTEX);
}

static void open_element(void *context, const char *name, const char **attributes) {
    xml_reader *const reader = context;
    const uhc_element element = {local_name(uhc_text_of(name)), attributes,
                                 reader->roles[reader->depth], line_of(reader)};
    const bool ignored =
        element.parent == UHC_XML_IGNORED ||
        (is_foreign(reader, name, attributes) && !uhc_is_among(element.name, "include"));
    if (uhc_input_ok(reader->input) &&
        uhc_depth_allowed(reader->input, element.line, reader->depth + 1))
        reader->roles[++reader->depth] =
            ignored ? UHC_XML_IGNORED : reader->xml->open(reader->xml, &element);
    stop_on_failure(reader);
}

static bool keeps_text(const xml_reader *reader) {
    return reader->xml->close && reader->roles[reader->depth] >= reader->xml->first_text_role;
}

static void add_text(void *context, const char *text, int length) {
    xml_reader *const reader = context;
    if (keeps_text(reader) &&
        !uhc_buffer_add(reader->input, &reader->text, (uhc_text){text, text + length}))
        stop_on_failure(reader);
}

static void close_element(void *context, const char *name __attribute__((unused))) {
    xml_reader *const reader = context;
    if (!uhc_input_ok(reader->input))
        return;
    if (reader->xml->close)
        reader->xml->close(reader->xml, reader->roles[reader->depth],
                           uhc_buffer_text(&reader->text));
    if (keeps_text(reader))
        reader->text.size = 0;
    reader->depth--;
    stop_on_failure(reader);
}

/* Entities can be declared only here or in an outside file, which expat never opens unless it is
 * given a handler for that. So none is fetched or multiplied. */
static void check_doctype(void *context, const char *name __attribute__((unused)),
                          const char *system __attribute__((unused)),
                          const char *public __attribute__((unused)), int has_declarations) {
    const xml_reader *const reader = context;
    if (has_declarations)
        uhc_set_error(uhc_input_error(reader->input), UHC_ERROR_INPUT, line_of(reader),
                      "this DOCTYPE has declarations of its own, such as entities, which are never "
                      "expanded; write the file without them");
    stop_on_failure(reader);
}

static bool feed(xml_reader *reader, uhc_text text, bool last) {
    if (XML_Parse(reader->parser, text.at, (int)uhc_length(text), last) == XML_STATUS_OK)
        return true;
    const enum XML_Error code = XML_GetErrorCode(reader->parser);
    if (code == XML_ERROR_NO_MEMORY)
        return uhc_fail_memory(uhc_input_error(reader->input));
    if (code == XML_ERROR_UNDEFINED_ENTITY)
        return UHC_REJECT_AT(reader->input, line_of(reader),
                             "an entity here is none of XML's five, and one that is declared in "
                             "another file is never looked up; write the character itself");
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
        code == XML_ERROR_UNCLOSED_CDATA_SECTION || code == XML_ERROR_PARTIAL_CHAR)
        return UHC_REJECT(reader->input, "the file is cut short: its XML does not close");
    return UHC_REJECT_AT(reader->input, line_of(reader), "the XML is not well-formed: %s",
                         XML_ErrorString(code));
}

/* A file that was pasted into Markdown ends with a fence. */
static uhc_text without_fence(uhc_text lines) {
    const uhc_text trimmed = uhc_trim(lines);
    if (uhc_length(trimmed) >= 3 &&
        uhc_starts_with((uhc_text){trimmed.end - 3, trimmed.end}, "```"))
        lines.end = trimmed.end - 3;
    return lines;
}

/* The text is UTF-8 by now, whatever the declaration says, so expat gets another. Only in a
 * standalone document does it report an unknown entity inside an attribute. It scans an unfinished
 * token again at each feed, so feeds grow with the token to keep the time linear. */
static bool feed_all(xml_reader *reader) {
    uhc_input *const input = reader->input;
    uhc_text text;
    if (!uhc_next_content(input, &text))
        return UHC_REJECT(input, "the file holds no XML");
    if (uhc_starts_with(text, "<?xml") && !skip_past(input, &text, "?>"))
        return UHC_REJECT(input, "the file is cut short inside its XML declaration");
    reader->lines_above = uhc_line_number(input) - 1;
    const uhc_text declaration = uhc_text_of("<?xml version='1.0' standalone='yes'?>");
    size_t fed = uhc_length(declaration) + uhc_length(text) + 1;
    bool going = feed(reader, declaration, false) && feed(reader, text, false) &&
                 feed(reader, uhc_text_of("\n"), false);
    for (size_t parsed = 0; going; fed += uhc_length(text)) {
        const XML_Index index = XML_GetCurrentByteIndex(reader->parser);
        parsed = index > 0 ? (size_t)index : parsed;
        if (fed - parsed > UHC_MAX_LINE_BYTES)
            return UHC_FAIL(&input->error, UHC_ERROR_LIMIT, line_of(reader),
                            "a tag or comment is longer than the limit of %u bytes",
                            UHC_MAX_LINE_BYTES);
        if (!uhc_next_lines(input, FEED_BYTES + fed - parsed, &text))
            return uhc_input_ok(input) && feed(reader, uhc_text_of(""), true);
        going = feed(reader, without_fence(text), false);
    }
    return false;
}

bool uhc_read_xml(uhc_xml *xml) {
    xml_reader reader = {
        .xml = xml, .input = xml->registry.builder->input, .parser = XML_ParserCreate("UTF-8")};
    if (!reader.parser)
        return uhc_fail_memory(uhc_input_error(reader.input));
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, open_element, close_element);
    XML_SetCharacterDataHandler(reader.parser, add_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, check_doctype);
    const bool read = feed_all(&reader) && uhc_close_registry(&xml->registry);
    XML_ParserFree(reader.parser);
    free(reader.text.bytes);
    free(reader.own_namespace.bytes);
    uhc_labels_free(&reader.own_prefixes);
    uhc_registry_free(&xml->registry);
    return read;
}
