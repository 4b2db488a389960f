/* Some links of a network, cut out to be chosen anew while the others keep their ways. */
#ifndef UHC_METHODS_NARROW_EXCERPT_H
#define UHC_METHODS_NARROW_EXCERPT_H

#include "methods/narrow/network.h"

/* The walks of the excerpt are those of `whole` that change only the links listed, and its choice
 * is the same walk. What the others do appears as links with one way. The caller frees it. NULL
 * when out of memory. Linear in `whole`. */
uhc_network *uhc_cut_out(const uhc_network *whole, const uint32_t *links, uint32_t count,
                         uhc_budget *budget);

/* Copies the excerpt's choice back. */
void uhc_paste(uhc_network *whole, const uhc_network *excerpt);

#endif
