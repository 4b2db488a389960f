/* Choosing among the readings of a table, or refusing to. */
#include "formats/formats.h"
#include "formats/table/readings.h"

typedef struct {
    const char *format;
    const char *looks_like;
    uhc_claim_function *claim;
    uhc_carry_out_function *carry_out;
} reading;

enum {
    EDGES,
    METIS,
    LISTS,
    MATRIX,
    READING_COUNT
};

static const reading readings[] = {
    [EDGES] = {"edges", "an edge list", uhc_claim_edges, uhc_carry_out_edges},
    [METIS] = {"metis", "a METIS file", uhc_claim_metis, uhc_carry_out_lists},
    [LISTS] = {"adjlist", "a list of neighbours for each vertex", uhc_claim_lists,
               uhc_carry_out_lists},
    [MATRIX] = {"matrix", "an adjacency matrix", uhc_claim_matrix, uhc_carry_out_matrix},
};

static const char *edge_format(const uhc_table *table) {
    if (table->syntax != UHC_SYNTAX_SEPARATED)
        return "pairs";
    return table->separator == UHC_BLANKS || table->separator == '\t' ? "edges" : "csv";
}

static const char *format_of(const uhc_table *table, size_t which) {
    return which == EDGES ? edge_format(table) : readings[which].format;
}

static bool carry_out(const uhc_table *table, size_t which, const uhc_claim *claim,
                      uhc_builder *builder) {
    if (claim->objection.code != UHC_OK)
        return UHC_REJECT_AT(table->input, claim->objection.line, "%s", claim->objection.message);
    builder->reading->format = format_of(table, which);
    return uhc_input_ok(table->input) && readings[which].carry_out(table, claim, builder);
}

/* The strongest claim but `excepted`, and the earliest of equals. */
static size_t strongest(const uhc_claim *claims, size_t excepted) {
    size_t best = excepted == 0;
    for (size_t i = best + 1; i < READING_COUNT; i++)
        if (i != excepted && claims[i].fit > claims[best].fit)
            best = i;
    return best;
}

/* If nothing fits, the edge list's objection stands, since that is what most tables mean to be. The
 * file's extension settles a tie. */
static bool judge(const uhc_table *table, uhc_builder *builder) {
    uhc_claim claims[READING_COUNT] = {{0}};
    const size_t named = uhc_has_extension(table->input, "metis")     ? METIS
                         : uhc_has_extension(table->input, "adjlist") ? LISTS
                                                                      : EDGES;
    for (size_t i = 0; i < READING_COUNT && claims[EDGES].fit != UHC_FIT_CONFIRMED; i++)
        readings[i].claim(table, i == named && i != EDGES, &claims[i]);
    const size_t best = strongest(claims, READING_COUNT);
    const size_t rival = strongest(claims, best);
    const uhc_fit fit = claims[best].fit;
    if (named != EDGES && claims[named].fit == fit &&
        (fit >= UHC_FIT_PLAIN || claims[named].objection.code != UHC_OK))
        return carry_out(table, named, &claims[named], builder);
    if (fit == UHC_FIT_SUSPECTED && claims[EDGES].names_form)
        return carry_out(table, EDGES, &claims[EDGES], builder);
    const bool disputed =
        claims[rival].fit != UHC_FIT_NONE && (fit != UHC_FIT_CONFIRMED || claims[rival].fit == fit);
    if (disputed && claims[rival].objection.code != UHC_OK)
        return carry_out(table, rival, &claims[rival], builder);
    if (disputed)
        return UHC_REJECT_AT(table->input, claims[rival].line,
                             "this could be %s or %s; say which with --format %s or --format %s",
                             readings[rival].looks_like, readings[best].looks_like,
                             format_of(table, rival), format_of(table, best));
    if (fit == UHC_FIT_SUSPECTED && claims[best].objection.code == UHC_OK)
        return UHC_REJECT_AT(table->input, claims[best].line,
                             "this looks like %s, but too little in it confirms that; if it is "
                             "one, give --format %s",
                             readings[best].looks_like, format_of(table, best));
    return carry_out(table, best, &claims[best], builder);
}

typedef enum {
    ANY_SYNTAX,
    ANY_SEPARATOR,
    NO_BLANKS,
    BRACKETS
} allowed_syntax;

static bool load(uhc_table *table, allowed_syntax allowed) {
    if (allowed == BRACKETS || (allowed == ANY_SYNTAX && uhc_is_bracketed(table->input)))
        return uhc_load_bracketed(table);
    if (allowed == ANY_SYNTAX && uhc_is_keyed(table->input))
        return uhc_load_keyed(table);
    return uhc_load_separated(table, allowed != NO_BLANKS);
}

/* `stated` is READING_COUNT to have the table judged. */
static bool read_table(uhc_builder *builder, allowed_syntax allowed, size_t stated) {
    uhc_table table = {.input = builder->input};
    uhc_claim claim = {0};
    bool read = load(&table, allowed) &&
                (table.count > 0 || UHC_REJECT(table.input, "the file lists no edges")) &&
                uhc_study_table(&table);
    if (read && stated == READING_COUNT) {
        read = judge(&table, builder);
    } else if (read) {
        readings[stated].claim(&table, true, &claim);
        read = carry_out(&table, stated, &claim, builder);
    }
    size_t loops = 0;
    while (loops < builder->edge_count && builder->edges[loops].from == builder->edges[loops].to)
        loops++;
    if (read && loops == builder->edge_count && table.count > 1 && !table.from_showg)
        read = UHC_REJECT_AT(table.input, table.rows->line,
                             "no row joins two vertices, so the file lists no edges");
    uhc_table_free(&table);
    return read;
}

/* Our own files start so, and then no name can be mistaken for another format's keyword. */
bool uhc_recognise_table(uhc_input *input) {
    uhc_text line;
    return uhc_next_line(input, &line) && (uhc_same_text(line, uhc_text_of("source,target")) ||
                                           uhc_same_text(line, uhc_text_of("# source target")));
}

static bool implies_edges(const uhc_input *input) {
    return input->hints.columns[0] || input->hints.length;
}

bool uhc_read_edges(uhc_builder *builder) {
    const bool stated = builder->input->options.format || implies_edges(builder->input);
    return read_table(builder, ANY_SEPARATOR, stated ? EDGES : READING_COUNT);
}

bool uhc_read_csv(uhc_builder *builder) {
    return read_table(builder, NO_BLANKS, EDGES);
}

bool uhc_read_pairs(uhc_builder *builder) {
    return read_table(builder, BRACKETS, EDGES);
}

bool uhc_read_metis(uhc_builder *builder) {
    return read_table(builder, ANY_SEPARATOR, METIS);
}

bool uhc_read_lists(uhc_builder *builder) {
    return read_table(builder, ANY_SYNTAX, LISTS);
}

bool uhc_read_matrix(uhc_builder *builder) {
    return read_table(builder, ANY_SYNTAX, MATRIX);
}

bool uhc_read_any_table(uhc_builder *builder) {
    return read_table(builder, ANY_SYNTAX, implies_edges(builder->input) ? EDGES : READING_COUNT);
}
