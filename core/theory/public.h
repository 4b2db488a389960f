/* ---- The paper's constructions and conversions ---- */

/* Section 3.1: a closed walk of G(n, k), numbered as by the generator "petersen". It repeats one
 * vertex for k = 2 and n = 5, 11, 17, ..., two for G(8, 4), and three for k = n / 2 and
 * n = 12, 16, 20, ... Any other n and k are UHC_ERROR_INPUT. The caller frees the walk, which is
 * empty on failure. O(n). */
bool uhc_petersen_walk(uint32_t n, uint32_t k, uhc_walk *walk, uhc_error *error);

#define UHC_MAX_CONVERSION_BYTES 1000000000U

typedef enum {
    UHC_HCP_GADGET, /* section 5.1: Hamiltonian if a closed walk repeats only the given vertices */
    UHC_ATSP        /* section 5.2: the lightest tour weighs m */
} uhc_conversion_kind;

typedef struct {
    uhc_conversion_kind kind;
    const bool *unbounded; /* for UHC_HCP_GADGET: N flags, or NULL for none */
    bool paper_copies;     /* N copies of a vertex, instead of the deg(v) that suffice */
} uhc_conversion;

/* Whole numbers that can pass 2^64. They are exact below 2^53. */
typedef struct {
    double vertices;
    double edges; /* for UHC_ATSP, the arcs of weight 0 or 1 */
    double bytes; /* of the file */
} uhc_converted_size;

/* The size of a conversion, without building it. O(N + E). */
uhc_converted_size uhc_conversion_size(const uhc_graph *graph, const uhc_conversion *conversion);

/* Writes the converted graph as a TSPLIB file, and flushes the stream. Past
 * UHC_MAX_CONVERSION_BYTES it writes nothing and gives UHC_ERROR_LIMIT, with the size. Its memory
 * is linear in the vertices written. */
bool uhc_write_conversion(FILE *stream, const uhc_graph *graph, const uhc_conversion *conversion,
                          uhc_error *error);

/* Reads a tour of the converted graph from a file, as uhc_read_tour does, and turns it into a
 * closed walk of `graph`. A tour that misses or repeats a vertex, or takes an edge or arc that the
 * conversion lacks, is UHC_ERROR_INPUT. The caller frees the walk, which is empty on failure. */
bool uhc_restore_walk(const uhc_graph *graph, const uhc_conversion *conversion,
                      const char *tour_path, uhc_walk *walk, uhc_error *error);
