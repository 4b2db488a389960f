/* The table of methods. Ties in the scheduler go to the earlier row. */
#include "methods/methods.h"

#include "solve/solvers.h"
#include "support/error.h"

#include <string.h>

static const uhc_method_plugin *const methods[] = {
    &uhc_counting_method,    &uhc_rotations_method,     &uhc_local_method,
    &uhc_hamiltonian_method, &uhc_decomposition_method, &uhc_neighbourhoods_method,
    &uhc_regions_method,     &uhc_windows_method,       &uhc_prover_method,
    &uhc_hanging_method,
};

enum {
    METHOD_COUNT = sizeof methods / sizeof(const uhc_method_plugin *)
};

_Static_assert(METHOD_COUNT <= UHC_MAX_METHODS, "raise UHC_MAX_METHODS");

const uhc_method *uhc_method_at(size_t position) {
    return position < METHOD_COUNT ? &methods[position]->description : NULL;
}

/* METHOD_COUNT for an unknown name. */
static size_t position_of(const char *name, size_t length) {
    size_t position = 0;
    while (position < METHOD_COUNT &&
           (strlen(methods[position]->description.name) != length ||
            memcmp(methods[position]->description.name, name, length) != 0))
        position++;
    return position;
}

const uhc_method *uhc_method_find(const char *name) {
    return name ? uhc_method_at(position_of(name, strlen(name))) : NULL;
}

bool uhc_choose_methods(const char *names, uhc_method_list *list, uhc_error *error) {
    bool chosen[METHOD_COUNT] = {0};
    for (const char *name = names; name;) {
        const size_t length = strcspn(name, ",");
        const size_t position = position_of(name, length);
        if (position == METHOD_COUNT)
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "there is no method \"%.*s\"", (int)length,
                            name);
        chosen[position] = true;
        name = name[length] ? name + length + 1 : NULL;
    }
    list->count = 0;
    for (size_t i = 0; i < METHOD_COUNT; i++)
        if (!names || chosen[i])
            list->rows[list->count++] = methods[i];
    return true;
}
