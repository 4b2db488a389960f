/* A restriction of a reduced graph: some super-edges may change their configuration, and the others
 * are fixed. */
#ifndef UHC_METHODS_TREEWIDTH_RESTRICTION_H
#define UHC_METHODS_TREEWIDTH_RESTRICTION_H

#include "methods/treewidth/reduced.h"

/* The walks of the restriction are those of `whole` that change only the super-edges listed, and
 * its choice is the same walk. What the others do appears as super-edges with one configuration.
 * The caller frees it. NULL when out of memory. Linear in `whole`. */
uhc_reduced *uhc_restrict(const uhc_reduced *whole, const uint32_t *superedges, uint32_t count,
                          uhc_budget *budget);

/* Copies the restriction's choice back. */
void uhc_copy_choice_back(uhc_reduced *whole, const uhc_reduced *restriction);

#endif
