/* What the two conversions of section 5 share. Each replaces every vertex by a gadget, and numbers
 * the gadgets' vertices one gadget after another. */
#ifndef UHC_PAPER_CONVERSION_CONVERSION_H
#define UHC_PAPER_CONVERSION_CONVERSION_H

#include "graph/graph.h"

/* A vertex of the converted graph. */
typedef struct {
    uhc_vertex owner; /* the original vertex that its gadget stands for */
    uint32_t index;   /* within the gadget, from 0 */
    uint32_t size;    /* of the gadget */
} uhc_gadget_vertex;

typedef struct uhc_converter uhc_converter;

typedef struct {
    const uhc_graph *graph;
    const uhc_converter *converter;
    uint32_t vertex_count; /* of the converted graph */
    uint32_t *first;       /* v's gadget is vertices first[v] up to first[v + 1] */
    uhc_gadget_vertex *vertices;
} uhc_gadgets;

struct uhc_converter {
    const char *link; /* "edge" or "arc", for messages */
    uint32_t (*gadget_size)(const uhc_graph *graph, const uhc_conversion *conversion,
                            uhc_vertex vertex);
    uhc_converted_size (*measure)(const uhc_graph *graph, const uhc_conversion *conversion);
    /* Whether a tour may step from one vertex to a different one. O(degree of its owner). */
    bool (*allows)(const uhc_graph *graph, uhc_gadget_vertex from, uhc_gadget_vertex to);
    /* False when out of memory. The caller checks the stream. */
    bool (*write)(FILE *stream, const uhc_gadgets *gadgets);
};

extern const uhc_converter uhc_hcp_gadget_converter;
extern const uhc_converter uhc_atsp_converter;

/* Fails past UHC_MAX_CONVERSION_BYTES. Free the result either way. */
bool uhc_lay_out_gadgets(const uhc_graph *graph, const uhc_conversion *conversion,
                         uhc_gadgets *gadgets, uhc_error *error);
void uhc_gadgets_free(uhc_gadgets *gadgets);

/* How many visits a gadget has room for. Lemma 5.1 shows that N are enough. So are deg(v), as some
 * optimal walk takes no edge more than twice. */
static inline uint32_t uhc_copies(const uhc_graph *graph, const uhc_conversion *conversion,
                                  uhc_vertex vertex) {
    const uint32_t copies =
        conversion->paper_copies ? graph->vertex_count : uhc_degree(graph, vertex);
    return copies > 0 ? copies : 1;
}

#endif
