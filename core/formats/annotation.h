/* A walk as the writers of tables and maps see it. */
#ifndef UHC_FORMATS_ANNOTATION_H
#define UHC_FORMATS_ANNOTATION_H

#include "formats/formats.h"
#include "graph/traversals.h"

/* These stay apart for colour-blind readers. */
#define UHC_WALK_COLOUR "#0072b2"
#define UHC_FORCED_COLOUR "#d55e00"
#define UHC_CHOSEN_COLOUR "#e69f00"
#define UHC_FREE_COLOUR "#009e73"

typedef struct {
    const uhc_graph *graph;
    const uhc_walk *walk; /* it and the arrays are NULL for a graph alone */
    bool path;
    const bool *forced;         /* may be NULL */
    size_t *visits;             /* of each vertex */
    uint32_t *steps;            /* the edge of each */
    uhc_traversals *traversals; /* of each edge */
    double length;
} uhc_annotation;

typedef enum {
    UHC_NO_HUB,
    UHC_FORCED_HUB, /* every walk repeats it */
    UHC_CHOSEN_HUB,
    UHC_FREE_HUB
} uhc_hub_kind;

static inline uhc_hub_kind uhc_hub_kind_of(const uhc_annotation *shown, uhc_vertex vertex) {
    return shown->visits[vertex] < 2                         ? UHC_NO_HUB
           : uhc_has_hub(shown->graph, vertex, UHC_HUB_FREE) ? UHC_FREE_HUB
           : shown->forced && shown->forced[vertex]          ? UHC_FORCED_HUB
                                                             : UHC_CHOSEN_HUB;
}

/* Each writes nothing if it fails, and need not check the stream. */
typedef bool uhc_annotate_function(FILE *stream, const uhc_annotation *shown, uhc_error *error);
uhc_annotate_function uhc_annotate_graphml, uhc_annotate_geojson, uhc_annotate_svg;

/* Writes at most `most` characters as XML text or an attribute's value. One that XML cannot hold
 * becomes a question mark. */
void uhc_write_xml_text(FILE *stream, const char *text, size_t most);

#endif
