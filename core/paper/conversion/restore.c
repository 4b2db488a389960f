/* From a tour of a converted graph back to a walk. Sections 5.1 and 5.2 do it alike: each run of
 * vertices in one gadget is one visit to the vertex that the gadget stands for. */
#include "paper/conversion/conversion.h"
#include "support/array.h"
#include "support/error.h"

#include <inttypes.h>
#include <stdlib.h>

static bool visits_each_once(const uhc_gadgets *gadgets, const uhc_walk *tour, uhc_error *error) {
    if (tour->length != gadgets->vertex_count)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "the tour has %zu vertices, but the converted graph has %" PRIu32
                        "; convert and restore with the same graph and options",
                        tour->length, gadgets->vertex_count);
    bool *const seen = uhc_zeros(gadgets->vertex_count, sizeof *seen);
    if (!seen)
        return uhc_fail_memory(error);
    size_t position = 0;
    while (position < tour->length && !seen[tour->vertices[position]])
        seen[tour->vertices[position++]] = true;
    free(seen);
    return position == tour->length ||
           UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the tour visits vertex %" PRIu32 " twice",
                    tour->vertices[position] + 1);
}

/* A TSP solver always returns some tour, even when it has found none that keeps to the graph. */
static bool keeps_to_the_graph(const uhc_gadgets *gadgets, const uhc_walk *tour, uhc_error *error) {
    for (size_t step = 0; step < tour->length; step++) {
        const uhc_vertex from = tour->vertices[step];
        const uhc_vertex to = tour->vertices[(step + 1) % tour->length];
        if (!gadgets->converter->allows(gadgets->graph, gadgets->vertices[from],
                                        gadgets->vertices[to]))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "step %zu of the tour goes from %" PRIu32 " to %" PRIu32
                            ", which is no %s of the converted graph",
                            step + 1, from + 1, to + 1, gadgets->converter->link);
    }
    return true;
}

/* A tour that starts inside a run ends with the rest of that run. */
static void collapse_runs(const uhc_gadgets *gadgets, uhc_walk *walk) {
    size_t length = 0;
    for (size_t position = 0; position < walk->length; position++) {
        const uhc_vertex owner = gadgets->vertices[walk->vertices[position]].owner;
        if (length == 0 || walk->vertices[length - 1] != owner)
            walk->vertices[length++] = owner;
    }
    walk->length = length - (length > 1 && walk->vertices[length - 1] == walk->vertices[0]);
}

bool uhc_restore_walk(const uhc_graph *graph, const uhc_conversion *conversion,
                      const char *tour_path, uhc_walk *walk, uhc_error *error) {
    *walk = (uhc_walk){0};
    uhc_gadgets gadgets;
    const bool valid = uhc_lay_out_gadgets(graph, conversion, &gadgets, error) &&
                       uhc_read_tour(tour_path, gadgets.vertex_count, walk, error) &&
                       visits_each_once(&gadgets, walk, error) &&
                       keeps_to_the_graph(&gadgets, walk, error);
    if (valid)
        collapse_runs(&gadgets, walk);
    else
        uhc_walk_free(walk);
    uhc_gadgets_free(&gadgets);
    return valid;
}
