/* Cores found by SAT in small neighbourhoods, at a cost that does not grow with the part. */
#ifndef UHC_METHODS_WINDOWS_H
#define UHC_METHODS_WINDOWS_H

#include "methods/counting.h"

/* Looks among the `size` vertices nearest to each unbounded vertex of `trail` that is in no core
 * yet, until step `limit`. Adds to `packing` and raises the part's bound. If the walk is `trusted`
 * to be nearly optimal, each core holds just one of its unbounded vertices. */
void uhc_pack_by_windows(const uhc_trail *trail, uhc_packing *packing, uint32_t size, bool trusted,
                         uint64_t limit, size_t memory_limit);

#endif
