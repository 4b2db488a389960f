#include "formats/table/doubts.h"

#include "formats/table/names.h"
#include "formats/table/titles.h"
#include "support/array.h"

#include <stdlib.h>

typedef struct {
    uhc_builder *builder;
    const uhc_doubts *doubts;
    unsigned char *standing; /* of each name */
    uint32_t sure_count;     /* of names that are SURE */
    size_t sure_edges;
} court;

/* In how many rows in doubt a name stands, or that it stands in one beyond doubt. */
enum {
    UNSEEN,
    ONCE,
    OFTEN,
    SURE
};

bool uhc_doubt_last_edge(uhc_builder *builder, uhc_doubts *doubts, uhc_doubt_kind kind) {
    uhc_doubt *const rows =
        uhc_grow(doubts->rows, &doubts->capacity, doubts->count + 1, sizeof *rows);
    if (!rows)
        return uhc_fail_memory(uhc_input_error(builder->input));
    doubts->rows = rows;
    rows[doubts->count++] = (uhc_doubt){builder->edge_count - 1, kind};
    return true;
}

static uhc_text name_of(const court *trial, uhc_vertex vertex) {
    return uhc_labels_at(&trial->builder->labels, vertex);
}

static bool is_sure(const court *trial, uhc_vertex vertex) {
    return vertex != UHC_NO_VERTEX && trial->standing[vertex] == SURE;
}

static bool is_sure_word(const court *trial, uhc_vertex vertex) {
    return is_sure(trial, vertex) && !uhc_is_number(name_of(trial, vertex));
}

void uhc_warn_of_title(uhc_input *input, uint64_t line) {
    uhc_warn(input, UHC_WARN_SKIPPED, line,
             "this row is skipped: it is a title or a note, not an edge");
}

static bool keeps_title(const court *trial, uhc_edge edge, uint64_t line, bool is_header) {
    if (is_sure_word(trial, edge.from) || is_sure_word(trial, edge.to))
        return true;
    if (!is_header ||
        uhc_is_number(name_of(trial, edge.from)) != uhc_is_number(name_of(trial, edge.to)))
        uhc_warn_of_title(trial->builder->input, line);
    return false;
}

/* "#a b" is an edge if "#a" is a vertex, and an edge put out of use if "a" is. */
static bool keeps_marked(const court *trial, uhc_edge edge, uint64_t line) {
    uhc_text bare = name_of(trial, edge.from);
    while (uhc_is_one_of(uhc_first(bare), "#%/"))
        bare.at++;
    const bool both_marked = uhc_is_comment(name_of(trial, edge.to));
    if (is_sure(trial, edge.from) ||
        (both_marked && (trial->sure_edges == 0 || trial->standing[edge.from] >= OFTEN ||
                         trial->standing[edge.to] >= OFTEN)))
        return true;
    if (!is_sure(trial, edge.to) ||
        is_sure(trial, uhc_labels_find(&trial->builder->labels, bare)) ||
        (uhc_is_number(bare) && uhc_is_number(name_of(trial, edge.to))))
        return false;
    /* Edge lists have comments, and spreadsheets do not. */
    const uhc_excerpt name = uhc_excerpt_of(name_of(trial, edge.from));
    if (trial->doubts->blanks)
        uhc_warn(trial->builder->input, UHC_WARN_COMMENT, line,
                 "this is read as a comment; if %s is a vertex, put it in double quotes",
                 name.string);
    else
        uhc_warn(trial->builder->input, UHC_WARN_COMMENT, line,
                 "\"%s\" is read as a vertex; to make a comment, start the line with \"# \"",
                 name.string);
    return !trial->doubts->blanks;
}

/* Many hand-made files start with the numbers of vertices and edges. */
static bool keeps_numbers(const court *trial, uhc_edge edge, uint64_t line, uint64_t first,
                          uint64_t second) {
    const uhc_doubts *const doubts = trial->doubts;
    uhc_input *const input = trial->builder->input;
    const bool square = doubts->first_width == 3 && first == second;
    if (doubts->first_width != 2 && !square)
        return true;
    if (first == 0 && second == 1 && !doubts->blanks && !is_sure(trial, edge.from))
        uhc_warn(input, UHC_WARN_FIRST_ROW, line,
                 "this is read as an edge; if it is the header that pandas gives to columns "
                 "without titles, delete it");
    if (first != trial->sure_count ||
        (square ? doubts->first_third : second) != trial->sure_edges) {
        if (!square && first == trial->sure_edges && doubts->later_cells == 2 * second &&
            first != second)
            return UHC_REJECT_AT(input, line,
                                 "this looks like the size line of a METIS file, which "
                                 "is not read; list one edge on each line");
        return true;
    }
    if (first != second && is_sure(trial, edge.from) && is_sure(trial, edge.to))
        return UHC_REJECT_AT(input, line,
                             "this could be an edge or the numbers of vertices and edges; delete "
                             "it, or put the line \"source target\" above it");
    uhc_warn(input, UHC_WARN_FIRST_ROW, line,
             "this is read as the numbers of vertices and edges; if it is an edge, put the line "
             "\"source target\" above it");
    return false;
}

static bool keeps_with_warning(const court *trial, uint64_t line) {
    uhc_warn(trial->builder->input, UHC_WARN_FIRST_ROW, line,
             "this is read as an edge; if it is a title or a header, start it with \"# \"");
    return true;
}

/* If its names stand nowhere else, the first row is a header or a component of its own. */
static bool keeps_first(const court *trial, size_t index) {
    uhc_builder *const builder = trial->builder;
    const uhc_edge edge = builder->edges[index];
    const uint64_t line = builder->lines[index];
    const uhc_text from = name_of(trial, edge.from);
    const uhc_text to = name_of(trial, edge.to);
    int64_t first;
    int64_t second;
    const uhc_pair_kind pair = uhc_find_pair((uhc_text[]){from, to}, 2).kind;
    if (trial->sure_edges == 0)
        return true;
    if (uhc_is_plain_integer(from, &first) && uhc_is_plain_integer(to, &second))
        return keeps_numbers(trial, edge, line, (uint64_t)first, (uint64_t)second);
    if (pair != UHC_PAIR_NONE && pair != UHC_PAIR_TWINS)
        return keeps_with_warning(trial, line);
    if (trial->standing[edge.from] >= OFTEN || edge.from == edge.to || uhc_is_number(from))
        return true;
    const uhc_text next = name_of(trial, builder->edges[index + 1].from);
    const bool linked = trial->standing[edge.to] >= OFTEN;
    if (linked && !uhc_is_number(next))
        return true;
    const bool could_be_header = !linked && !trial->doubts->first_has_value;
    if (could_be_header && (uhc_titles_vertices(from) || uhc_titles_vertices(to)) &&
        !uhc_titles_vertices(next)) {
        uhc_warn(builder->input, UHC_WARN_FIRST_ROW, line, "this is read as a header, not an edge");
        return false;
    }
    const bool like_next = (uhc_length(from) <= 2 && uhc_length(next) <= 2) ||
                           (uhc_is_digit(uhc_last(from)) && uhc_first(from) == uhc_first(next));
    if (could_be_header && !like_next && trial->sure_edges > 1)
        return UHC_REJECT_AT(
            builder->input, line,
            "\"%s\" and \"%s\" stand nowhere else, so this could be a header or an "
            "edge; title the columns source and target",
            uhc_excerpt_of(from).string, uhc_excerpt_of(to).string);
    return keeps_with_warning(trial, line);
}

static bool keeps(const court *trial, uhc_doubt doubt, bool first_kept) {
    const uhc_edge edge = trial->builder->edges[doubt.edge];
    const uint64_t line = trial->builder->lines[doubt.edge];
    if (doubt.kind == UHC_DOUBT_FIRST)
        return first_kept;
    if (doubt.kind == UHC_DOUBT_MARKED)
        return keeps_marked(trial, edge, line);
    return keeps_title(trial, edge, line, doubt.kind == UHC_DOUBT_HEADER);
}

static void hear(court *trial, uhc_vertex vertex, bool sure) {
    unsigned char *const standing = &trial->standing[vertex];
    trial->sure_count += sure && *standing != SURE;
    if (sure)
        *standing = SURE;
    else if (*standing < OFTEN)
        ++*standing;
}

static void hear_all(court *trial) {
    const uhc_doubts *const doubts = trial->doubts;
    for (size_t i = 0, next = 0; i < trial->builder->edge_count; i++) {
        const bool sure = next == doubts->count || doubts->rows[next].edge != i;
        next += !sure;
        trial->sure_edges += sure;
        hear(trial, trial->builder->edges[i].from, sure);
        hear(trial, trial->builder->edges[i].to, sure);
    }
}

static bool judge_first(court *trial) {
    for (size_t i = 0; i < trial->doubts->count; i++) {
        const uhc_doubt doubt = trial->doubts->rows[i];
        if (doubt.kind == UHC_DOUBT_FIRST && keeps_first(trial, doubt.edge)) {
            hear(trial, trial->builder->edges[doubt.edge].from, true);
            hear(trial, trial->builder->edges[doubt.edge].to, true);
            trial->sure_edges++;
            return true;
        }
    }
    return false;
}

bool uhc_judge_doubts(uhc_builder *builder, const uhc_doubts *doubts) {
    if (doubts->count == 0)
        return true;
    court trial = {
        .builder = builder, .doubts = doubts, .standing = uhc_zeros(builder->vertex_count, 1)};
    if (!trial.standing)
        return uhc_fail_memory(uhc_input_error(builder->input));
    hear_all(&trial);
    /* The first row is judged first, so that as an edge it can vouch for the names in others. */
    const bool first_kept = judge_first(&trial);
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < builder->edge_count; i++) {
        if (next < doubts->count && doubts->rows[next].edge == i &&
            !keeps(&trial, doubts->rows[next++], first_kept))
            continue;
        builder->edges[kept] = builder->edges[i];
        builder->lines[kept++] = builder->lines[i];
    }
    builder->edge_count = kept;
    free(trial.standing);
    return uhc_input_ok(builder->input);
}
