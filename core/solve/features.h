/* Cheap features of a subproblem, and the class that they put it in. The class chooses a column in
 * the table of weights (methods.c), and no bound depends on it. */
#ifndef UHC_SOLVE_FEATURES_H
#define UHC_SOLVE_FEATURES_H

#include "subproblem/subproblem.h"
#include "support/budget.h"

typedef enum {
    UHC_CLASS_OPENING,     /* the first few slices */
    UHC_CLASS_HAMILTONIAN, /* it may still have a Hamiltonian cycle */
    UHC_CLASS_NARROW,      /* its reduced graph has a low treewidth */
    UHC_CLASS_SEPARABLE,   /* it has small separators, as a transit network does */
    UHC_CLASS_LARGE_SEPARABLE,
    UHC_CLASS_DENSE,
    UHC_CLASS_SPARSE, /* none of these, as a random graph is */
    UHC_CLASS_LARGE_SPARSE,
    UHC_CLASS_CLOSING, /* a separable block whose gap has become small */
    UHC_CLASS_COUNT
} uhc_class;

/* One of the classes from UHC_CLASS_NARROW to UHC_CLASS_LARGE_SPARSE. Nearly linear. */
uhc_class uhc_classify(const uhc_subproblem *subproblem, uhc_budget *budget);

#endif
