#include "graph/generators.h"

#include "graph/graph.h"
#include "support/array.h"
#include "support/error.h"

#include <stdlib.h>
#include <string.h>

static const uhc_generator_row *const generators[] = {
    &uhc_random_generator,
    &uhc_tree_generator,
    &uhc_grid_generator,
    &uhc_petersen_generator,
    &uhc_petersen_half_generator,
    &uhc_narrow_generator,
    NULL,
};

const uhc_generator *uhc_generator_at(size_t position) {
    for (size_t i = 0; generators[i]; i++)
        if (i == position)
            return &generators[i]->description;
    return NULL;
}

static const uhc_generator_row *find_row(const char *name) {
    for (size_t i = 0; name && generators[i]; i++)
        if (strcmp(generators[i]->description.name, name) == 0)
            return generators[i];
    return NULL;
}

const uhc_generator *uhc_generator_find(const char *name) {
    const uhc_generator_row *const row = find_row(name);
    return row ? &row->description : NULL;
}

/* The caller may hold a copy of the description, so only its name counts. */
static const uhc_generator_row *row_of(const uhc_generator *generator, uhc_error *error) {
    const uhc_generator_row *const row = generator ? find_row(generator->name) : NULL;
    if (!row)
        uhc_set_error(error, UHC_ERROR_INPUT, 0, "there is no such generator");
    return row;
}

static bool measure(const uhc_generator_row *row, const double *values, uhc_graph_size *size,
                    uhc_error *error) {
    const uhc_generator *const generator = &row->description;
    for (size_t i = 0; i < generator->parameter_count; i++) {
        const uhc_parameter *const parameter = &generator->parameters[i];
        const bool in_range = values[i] >= parameter->minimum && values[i] <= parameter->maximum;
        if (!in_range || (parameter->whole && values[i] > floor(values[i])))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "%s must be a %s from %.15g to %.15g, not %.15g", parameter->name,
                            parameter->whole ? "whole number" : "number", parameter->minimum,
                            parameter->maximum, values[i]);
    }
    return row->measure(values, size, error) &&
           uhc_graph_size_allowed(size->vertices, size->edges, 0, error);
}

bool uhc_generator_accepts(const uhc_generator *generator, const double *values, uhc_error *error) {
    uhc_graph_size size;
    const uhc_generator_row *const row = row_of(generator, error);
    return row && measure(row, values, &size, error);
}

uhc_graph *uhc_generate(const uhc_generator *generator, const double *values, uint64_t seed,
                        uint64_t index, uhc_error *error) {
    uhc_graph_size size;
    const uhc_generator_row *const row = row_of(generator, error);
    if (!row || !measure(row, values, &size, error))
        return NULL;
    for (size_t i = 0; i < row->description.parameter_count; i++)
        seed = uhc_mix(seed, uhc_millionths(values[i]));
    uhc_random random = {uhc_mix(seed, index)};

    uhc_edge *const edges = uhc_array(size.edges, sizeof *edges);
    if (!edges || !row->fill(values, &size, &random, edges)) {
        free(edges);
        uhc_fail_memory(error);
        return NULL;
    }
    return uhc_graph_adopt((uint32_t)size.vertices, edges, size.edges, error);
}
