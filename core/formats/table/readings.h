/* The ways to read a table. Each makes a claim, and judge.c accepts one only if it explains the
 * whole table and no other explains it as well. */
#ifndef UHC_FORMATS_TABLE_READINGS_H
#define UHC_FORMATS_TABLE_READINGS_H

#include "formats/builder.h"
#include "formats/table/table.h"

typedef enum {
    UHC_FIT_NONE,
    UHC_FIT_SUSPECTED, /* the table has this shape, but too little shows that it is meant so */
    UHC_FIT_PLAIN,     /* every row makes sense, but nothing confirms it */
    UHC_FIT_CONFIRMED  /* by what chance would not give: titles, or rows that mirror each other */
} uhc_fit;

/* How far a header's titles say which columns are the ends. */
typedef enum {
    UHC_ENDS_GUESSED,
    UHC_ENDS_HINTED, /* u and v, or node1 and node2 */
    UHC_ENDS_TITLED, /* start_id and end_id */
    UHC_ENDS_STATED  /* source and target, or --columns */
} uhc_certainty;

/* What the row above the edges turned out to be, where that deserves a word. */
typedef enum {
    UHC_TOP_CLEAR,
    UHC_TOP_COUNTS,
    UHC_TOP_LIKELY_HEADER,
    UHC_TOP_LIKELY_EDGE,
    UHC_TOP_LIKE_PANDAS /* the edge 0,1 */
} uhc_top_row;

/* An edge on each row. */
typedef struct {
    const uhc_table *table;
    const uhc_table_row *header;      /* may be NULL, or a comment */
    const uhc_table_row *first, *end; /* the body; rows outside it are titles, counts or totals */
    size_t untitled;                  /* R gives its first column, of row names, no title */
    size_t from, to;                  /* the columns of the two ends */
    size_t width;                     /* of a row whose names hold no separator */
    uhc_certainty certainty;
    uhc_top_row top;
    bool shares_names; /* some name stands in both columns; known unless the reading is stated */
} uhc_edge_plan;

#define UHC_FOR_EACH_ROW(row, plan)                                                                \
    for (const uhc_table_row *(row) = (plan)->first; (row) < (plan)->end; (row)++)

/* A vertex's neighbours on each row. */
typedef struct {
    const uhc_table_row *first;
    const uhc_table_row *size_row;       /* METIS's, or NULL */
    size_t lead;                         /* cells before the neighbours */
    const char *filler;                  /* that ends or pads a row, or NULL */
    size_t stride;                       /* 2 if each neighbour has a weight */
    uint32_t vertex_count, first_number; /* unless keyed */
    bool keyed;      /* a row starts with its vertex; otherwise its position tells */
    bool has_degree; /* the cell before the neighbours counts them */
    bool mirrored;   /* every edge is listed from both ends */
} uhc_list_plan;

/* A row and a column for each vertex. */
typedef struct {
    const uhc_table_row *header; /* may be NULL */
    const uhc_table_row *first;
    size_t size;
    size_t lead;  /* 1 if each row starts with a name */
    bool as_bits; /* a row is one word of 0s and 1s */
    bool symmetric;
    bool shuffled; /* the columns are named like the rows, in another order */
} uhc_matrix_plan;

typedef struct {
    uhc_fit fit;
    bool names_form;     /* the objection says what else the table is */
    uint64_t line;       /* that shows the fit best */
    uhc_error objection; /* why the reading cannot be carried out, if it cannot */
    union {
        uhc_edge_plan edges;
        uhc_list_plan lists;
        uhc_matrix_plan matrix;
    };
} uhc_claim;

/* Records an objection and yields false. */
#define UHC_OBJECT(claim, line, ...)                                                               \
    UHC_FAIL(&(claim)->objection, UHC_ERROR_INPUT, line, __VA_ARGS__)

/* Fills in a claim that starts as {0}. The table has at least one row. `stated` says that the user
 * chose this reading, so that it needs no evidence. It gives no warnings. */
typedef void uhc_claim_function(const uhc_table *table, bool stated, uhc_claim *claim);

/* Carries out a claim that has no objection. */
typedef bool uhc_carry_out_function(const uhc_table *table, const uhc_claim *claim,
                                    uhc_builder *builder);

uhc_claim_function uhc_claim_edges, uhc_claim_lists, uhc_claim_metis, uhc_claim_matrix;
uhc_carry_out_function uhc_carry_out_edges, uhc_carry_out_lists, uhc_carry_out_matrix;

/* The vertex that a cell names, which is added if it is new. `vertices` starts as the table's fresh
 * scratch. */
bool uhc_vertex_of_cell(const uhc_table *table, uint32_t *vertices, uhc_cell cell,
                        uhc_builder *builder, uhc_vertex *vertex);

/* Ends a reading that named its vertices so. */
bool uhc_settle_names(uhc_builder *builder);

#endif
