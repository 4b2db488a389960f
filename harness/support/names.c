#include "support/names.h"

text_list solver_names(void) {
    text_list names = {0};
    while (uhc_solver_at(names.count))
        list_add(&names, "%s", uhc_solver_at(names.count)->name);
    return names;
}

text_list method_names(void) {
    text_list names = {0};
    while (uhc_method_at(names.count))
        list_add(&names, "%s", uhc_method_at(names.count)->name);
    return names;
}

text_list generator_names(void) {
    text_list names = {0};
    while (uhc_generator_at(names.count))
        list_add(&names, "%s", uhc_generator_at(names.count)->name);
    return names;
}

text_list format_names(void) {
    text_list names = {0};
    while (uhc_format_at(names.count))
        list_add(&names, "%s", uhc_format_at(names.count)->name);
    return names;
}

text_list writable_format_names(void) {
    text_list names = {0};
    for (size_t i = 0; uhc_format_at(i); i++)
        if (uhc_format_at(i)->writable)
            list_add(&names, "%s", uhc_format_at(i)->name);
    return names;
}

size_t choose(const char *kind, const char *typed, text_list choices) {
    const size_t position = list_find(&choices, typed);
    if (position == choices.count)
        die(EXIT_BAD_INPUT, "unknown %s '%s'; %s", kind, typed, suggest(typed, &choices));
    list_free(&choices);
    return position;
}
