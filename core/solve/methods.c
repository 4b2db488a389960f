/* The table of methods, with the weight of each in each class of subproblem (features.h). The
 * methods that apply get steps in proportion to their weights. Ties go to the earlier row. */
#include "methods/methods.h"

#include "solve/solvers.h"
#include "support/error.h"

#include <string.h>

/* clang-format off */
static const uhc_method_row methods[] = {
    /*                                                          large                  large */
    /*                       opening  Hamilt.  narrow  separ.  separ.  dense  sparse  sparse  closing */
    {&uhc_counting_method,       {16,      16,      1,      2,      1,    16,      4,      4,       1}},
    {&uhc_rotations_method,      { 0,      16,      8,      1,      1,     1,      1,      1,       1}},
    {&uhc_local_method,          { 8,       8,      1,      4,     12,     8,      6,     16,       2}},
    {&uhc_hamiltonian_method,    { 0,     200,    128,      1,      1,     1,      1,      1,       1}},
    {&uhc_decomposition_method,  { 0,       3,    128,      8,      1,     2,      1,      1,       6}},
    {&uhc_neighbourhoods_method, { 0,       2,      2,      4,     32,     2,      1,      2,       2}},
    {&uhc_regions_method,        { 0,       2,      4,     64,     20,     1,      1,      2,      64}},
    {&uhc_windows_method,        { 0,       4,      1,      1,      1,     8,      4,     16,       1}},
    {&uhc_prover_method,         { 0,      16,      4,     12,      1,    24,     32,      8,      40}},
    {&uhc_hanging_method,        { 0,       8,      1,      8,      8,     8,      8,      8,       8}},
    {&uhc_fractional_method,     { 0,       1,      1,      1,      1,    16,      1,      1,       1}},
};

/* It is in every portfolio, and also runs whenever no other method has built a walk. */
const uhc_method_row uhc_fallback_row =
    {&uhc_fallback_method,       { 0,       0,    128,      0,      0,     0,      0,      0,       0}};
/* clang-format on */

enum {
    METHOD_COUNT = sizeof methods / sizeof *methods
};

_Static_assert(METHOD_COUNT <= UHC_MAX_METHODS, "raise UHC_MAX_METHODS");

const uhc_method *uhc_method_at(size_t position) {
    return position < METHOD_COUNT ? &methods[position].plugin->description : NULL;
}

/* METHOD_COUNT for an unknown name. */
static size_t position_of(const char *name, size_t length) {
    size_t position = 0;
    while (position < METHOD_COUNT &&
           (strlen(methods[position].plugin->description.name) != length ||
            memcmp(methods[position].plugin->description.name, name, length) != 0))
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
    list->eager_presolve = false;
    for (size_t i = 0; i < METHOD_COUNT; i++)
        if (!names || chosen[i])
            list->rows[list->count++] = methods[i];
    return true;
}
