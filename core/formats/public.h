/* ---- Reading and writing ---- */

typedef struct uhc_reader uhc_reader;

typedef struct {
    const char *format; /* NULL to detect it from the content */
    /* Called once for each kind of thing that is dropped, with its first line. May be NULL. */
    void (*warn)(void *context, uint64_t line, const char *message);
    void *context;
} uhc_read_options;

/* Opens a file of graphs, gzipped or not; "-" is standard input. `options` may be NULL. The caller
 * closes the reader. NULL on failure. */
uhc_reader *uhc_reader_open(const char *path, const uhc_read_options *options, uhc_error *error);

/* The same for bytes in memory, which must outlive the reader. */
uhc_reader *uhc_reader_open_memory(const void *bytes, size_t size, const uhc_read_options *options,
                                   uhc_error *error);

/* The next graph, which the caller frees. NULL with UHC_OK after the last one, and NULL with
 * another code on failure. Linear in time and memory. */
uhc_graph *uhc_reader_next(uhc_reader *reader, uhc_error *error);

/* Accepts NULL. */
void uhc_reader_close(uhc_reader *reader);

/* The one graph in a file, which the caller frees. NULL on failure. */
uhc_graph *uhc_read_graph(const char *path, const uhc_read_options *options, uhc_error *error);

/* Writes a graph as "hcp", "sparse6" or another format that can be read. */
bool uhc_write_graph(FILE *stream, const uhc_graph *graph, const char *format, uhc_error *error);

/* Reads a walk, as a list of the graph's labels or as a TSPLIB tour. The caller frees the walk. */
bool uhc_read_walk(const char *path, const uhc_graph *graph, uhc_walk *walk, uhc_error *error);

/* A whole text file as UTF-8 with a final NUL, whatever encoding it was saved in. The caller frees
 * it. NULL on failure. */
char *uhc_read_text(const char *path, size_t *size, uhc_error *error);
