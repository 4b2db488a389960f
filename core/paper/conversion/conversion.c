#include "paper/conversion/conversion.h"

#include "formats/formats.h"
#include "support/array.h"
#include "support/error.h"

#include <stdlib.h>

static const uhc_converter *converter_of(const uhc_conversion *conversion) {
    return conversion->kind == UHC_ATSP ? &uhc_atsp_converter : &uhc_hcp_gadget_converter;
}

uhc_converted_size uhc_conversion_size(const uhc_graph *graph, const uhc_conversion *conversion) {
    return converter_of(conversion)->measure(graph, conversion);
}

void uhc_gadgets_free(uhc_gadgets *gadgets) {
    free(gadgets->first);
    free(gadgets->vertices);
}

/* Within the limit on bytes, every number of a vertex fits 32 bits. */
bool uhc_lay_out_gadgets(const uhc_graph *graph, const uhc_conversion *conversion,
                         uhc_gadgets *gadgets, uhc_error *error) {
    const uhc_converter *const converter = converter_of(conversion);
    const uhc_converted_size size = converter->measure(graph, conversion);
    *gadgets = (uhc_gadgets){.graph = graph, .converter = converter};
    if (size.bytes > UHC_MAX_CONVERSION_BYTES)
        return UHC_FAIL(error, UHC_ERROR_LIMIT, 0,
                        "the converted graph would have %.15g vertices and %.15g %ss, and take "
                        "%.6g GB; the limit is %g GB",
                        size.vertices, size.edges, converter->link, size.bytes / 1e9,
                        UHC_MAX_CONVERSION_BYTES / 1e9);
    gadgets->first = uhc_zeros((size_t)graph->vertex_count + 1, sizeof *gadgets->first);
    gadgets->vertices = uhc_zeros((size_t)size.vertices, sizeof *gadgets->vertices);
    if (!gadgets->first || !gadgets->vertices)
        return uhc_fail_memory(error);
    for (uhc_vertex owner = 0; owner < graph->vertex_count; owner++) {
        const uint32_t count = converter->gadget_size(graph, conversion, owner);
        for (uint32_t index = 0; index < count; index++)
            gadgets->vertices[gadgets->vertex_count++] = (uhc_gadget_vertex){owner, index, count};
        gadgets->first[owner + 1] = gadgets->vertex_count;
    }
    return true;
}

static bool write_gadgets(FILE *stream, const uhc_gadgets *gadgets, uhc_error *error) {
    if (!gadgets->converter->write(stream, gadgets))
        return uhc_fail_memory(error);
    fflush(stream); /* a failure sets the stream's error flag */
    return uhc_stream_ok(stream, error);
}

bool uhc_write_conversion(FILE *stream, const uhc_graph *graph, const uhc_conversion *conversion,
                          uhc_error *error) {
    uhc_gadgets gadgets;
    const bool written = uhc_lay_out_gadgets(graph, conversion, &gadgets, error) &&
                         write_gadgets(stream, &gadgets, error);
    uhc_gadgets_free(&gadgets);
    return written;
}
