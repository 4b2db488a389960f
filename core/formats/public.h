/* ---- Reading and writing ---- */

#define UHC_MAX_LINE_BYTES 268435456U

typedef struct {
    const char *name;
    const char *help;
    bool readable, writable;
    bool many; /* a file may hold several graphs */
} uhc_format;

/* Static descriptions. NULL past the last format, or for an unknown name. */
const uhc_format *uhc_format_at(size_t position);
const uhc_format *uhc_format_find(const char *name);

typedef struct uhc_reader uhc_reader;

typedef struct {
    const char *format; /* NULL to detect it from the content */
    /* Called once a file for each kind of thing that is dropped or assumed, with its first line or
     * 0. May be NULL. */
    void (*warn)(void *context, uint64_t line, const char *message);
    void *context;
} uhc_read_options;

/* Opens a file of graphs, gzipped or not; "-" is standard input. `options` may be NULL. The caller
 * closes the reader. NULL on failure. No error message names the file. */
uhc_reader *uhc_reader_open(const char *path, const uhc_read_options *options, uhc_error *error);

/* The same for bytes in memory, which must outlive the reader. */
uhc_reader *uhc_reader_open_memory(const void *bytes, size_t size, const uhc_read_options *options,
                                   uhc_error *error);

/* The next graph, named after its file's stem, which the caller frees. NULL with UHC_OK after the
 * last one, and NULL with another code on failure, which ends the file. A file without a graph is
 * a failure. Linear in time and memory. */
uhc_graph *uhc_reader_next(uhc_reader *reader, uhc_error *error);

/* Whether uhc_reader_next has another graph or a new failure to give. It reads one line ahead. */
bool uhc_reader_has_more(uhc_reader *reader);

/* Accepts NULL. */
void uhc_reader_close(uhc_reader *reader);

/* The one graph in a file, which the caller frees. NULL on failure, or if there are several. */
uhc_graph *uhc_read_graph(const char *path, const uhc_read_options *options, uhc_error *error);

/* Writes a graph in a writable format. One that the format cannot hold is refused before anything
 * is written. Like the other writers, it does not flush the stream. Linear in the output. */
bool uhc_write_graph(FILE *stream, const uhc_graph *graph, const char *format, uhc_error *error);

/* Whether every label is a plainly written integer that JSON carries exactly. O(N). */
bool uhc_graph_has_number_labels(const uhc_graph *graph);

/* Reads a walk: a list of the graph's labels, a JSON object with such a list as "walk", a TSPLIB
 * tour or a Concorde solution. `*walk` is overwritten, and empty on failure; the caller frees it.
 * O(N + the file's size). */
bool uhc_read_walk(const char *path, const uhc_graph *graph, uhc_walk *walk, uhc_error *error);

/* The same for a solver that was given a TSPLIB file: a list holds the numbers 1 to `vertex_count`
 * in place of labels. */
bool uhc_read_tour(const char *path, uint32_t vertex_count, uhc_walk *walk, uhc_error *error);

/* The vertices that `text` lists by label, between blanks or commas, in double quotes where needed.
 * The list may be empty. `*vertices` is as for uhc_read_walk. */
bool uhc_find_vertices(const uhc_graph *graph, const char *text, uhc_walk *vertices,
                       uhc_error *error);

/* Writes a walk as a TSPLIB tour, in which vertex v is v + 1 whatever its label. O(length). */
bool uhc_write_tour(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, uhc_error *error);

/* Writes a Graphviz drawing with the walk and its unbounded vertices marked. The walk must be valid
 * or empty. O(N + E + length). */
bool uhc_write_dot(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                   uhc_error *error);

/* A whole text file as UTF-8 with LF line ends and a final NUL, whatever encoding it was saved in.
 * `size` may be NULL. The caller frees the text. NULL on failure. */
char *uhc_read_text(const char *path, size_t *size, uhc_error *error);
