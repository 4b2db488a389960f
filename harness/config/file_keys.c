#include "config/file_keys.h"

#include "support/names.h"

#include <inttypes.h>
#include <stdlib.h>

/* "A,B", as the flag has it, or a list of two titles or numbers. */
static void read_columns(const place *at, read_choices *choices) {
    if (json_is_string(at->value) && choose_columns(choices, expect_text(at)))
        return;
    if (json_array_size(at->value) != 2)
        die_expected(at, "two titles or column numbers, such as [\"from\", \"to\"] or [2, 3]");
    for (size_t end = 0; end < 2; end++) {
        const place item = place_at_index(at, end);
        char *const title = json_is_number(item.value)
                                ? text("%" PRIu64, expect_whole(&item, 1, UINT32_MAX))
                                : text("%s", expect_text(&item));
        if (!choose_column(choices, end, title))
            die_at(&item, "expected a title of 1 to %d bytes", LONGEST_COLUMN_TITLE);
        free(title);
    }
}

read_choices read_file_keys(const place *entry) {
    read_choices choices = {0};
    place at = place_at_key(entry, "format");
    if (at.value)
        choices.format = uhc_format_at(expect_choice(&at, "format", format_names()))->name;
    at = place_at_key(entry, "columns");
    if (at.value)
        read_columns(&at, &choices);
    at = place_at_key(entry, "header");
    if (at.value)
        choices.header = expect_switch(&at) ? UHC_HEADER_PRESENT : UHC_HEADER_ABSENT;
    at = place_at_key(entry, "skip");
    if (at.value)
        choices.skip = expect_whole(&at, 0, MOST_SKIPPED_LINES);
    at = place_at_key(entry, "largest_component");
    choices.largest_component = at.value && expect_switch(&at);
    at = place_at_key(entry, "length");
    choices.length = at.value ? expect_text(&at) : NULL;
    return choices;
}
