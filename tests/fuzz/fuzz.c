#include "fuzz/fuzz.h"

#include "formats/encoding.h"

#include <string.h>

/* A few bytes can declare millions of vertices. Refusing large arrays keeps each run short, and
 * takes the readers down their out-of-memory paths. The linker's --wrap sends calls here. */
#define MOST_ITEMS 20000U

void *real_array(size_t count, size_t item_size) __asm__("__real_uhc_array");
void *small_array(size_t count, size_t item_size) __asm__("__wrap_uhc_array");

void *small_array(size_t count, size_t item_size) {
    return count > MOST_ITEMS ? NULL : real_array(count, item_size);
}

uhc_graph *first_graph(const void *bytes, size_t size, const char *format, uhc_error *error) {
    const uhc_read_options options = {.format = format};
    uhc_reader *const reader = uhc_reader_open_memory(bytes, size, &options, error);
    uhc_graph *const graph = reader ? uhc_reader_next(reader, error) : NULL;
    uhc_reader_close(reader);
    return graph;
}

void require_clean(const char *message) {
    char *const valid = uhc_valid_utf8(message, strlen(message));
    REQUIRE(valid && strcmp(valid, message) == 0);
    REQUIRE(message[0] != '\0' && !strchr(message, '\n'));
    free(valid);
}
