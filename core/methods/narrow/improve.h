/* Making a network's choice cheaper, one excerpt at a time. */
#ifndef UHC_METHODS_NARROW_IMPROVE_H
#define UHC_METHODS_NARROW_IMPROVE_H

#include "methods/narrow/programme.h"
#include "support/random.h"

typedef struct {
    uhc_programme *programme;
    uhc_budget *budget;
    uhc_random *random;
} uhc_improver;

typedef struct {
    bool planned; /* the excerpt was narrow enough */
    uhc_cost gain;
} uhc_improvement;

/* Chooses the ways of these links anew, and never for the worse. Among walks of equal cost it
 * prefers another one. */
uhc_improvement uhc_improve_links(const uhc_improver *improver, uhc_network *network,
                                  const uint32_t *links, uint32_t count);

#endif
