/* One step of block coordinate ascent on the prices, as in MPLP (Globerson and Jaakkola). A vertex
 * hears what each degree would cost each of its links, works out what each would cost all of them
 * together, and leaves each link an equal part of that.
 *
 * Prices are only a guide, so large costs are cut down until all sums fit in 32 bits. */
#ifndef UHC_METHODS_NARROW_PRICER_H
#define UHC_METHODS_NARROW_PRICER_H

#include "methods/narrow/network.h"

#define UHC_LARGEST_PRICE (1 << 22)
#define UHC_NEVER (1 << 28)

static inline int32_t uhc_as_price(uhc_cost cost) {
    return (int32_t)(cost > UHC_LARGEST_PRICE    ? UHC_LARGEST_PRICE
                     : cost < -UHC_LARGEST_PRICE ? -UHC_LARGEST_PRICE
                                                 : cost);
}

typedef struct {
    uhc_price heard; /* for the caller to fill in, with UHC_NEVER for a degree that cannot be */
    uhc_price price; /* the answer */
    uhc_price after; /* the cost of the vertex and its later links, given the degree so far */
} uhc_priced_half;

typedef struct {
    uhc_priced_half *halves; /* of the vertex in hand, for the caller to free in the end */
    int32_t blur, inverse;
} uhc_pricer;

/* With room for any vertex of the network. False when out of memory. */
bool uhc_pricer_init(uhc_pricer *pricer, const uhc_network *network, uhc_budget *budget);

/* Choices within `blur` of the best count a little too, which keeps the prices from sticking. */
static inline void uhc_set_blur(uhc_pricer *pricer, int32_t blur) {
    pricer->blur = blur;
    pricer->inverse = (1 << 22) / blur;
}

/* The minimum, with its corner rounded off by a parabola. */
static inline int32_t uhc_soft_least(const uhc_pricer *pricer, int32_t first, int32_t second) {
    const int32_t least = first < second ? first : second;
    const int32_t near = pricer->blur - (first + second - 2 * least);
    const int32_t overlap = near > 0 ? near : 0;
    return least - (int32_t)((int64_t)overlap * overlap * pricer->inverse >> 24);
}

/* Prices the first `count` halves. True if the vertex would like to be the end of a path. */
bool uhc_price_vertex(uhc_pricer *pricer, const uhc_network *network, uhc_vertex vertex,
                      uint32_t count);

#endif
