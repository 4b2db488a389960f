/* Prices, which show what is likely to be part of a good walk.
 *
 * Let each link pay each of its ends a price for the degree that it adds there. That changes the
 * cost of no walk. So if each link and each vertex takes its cheapest way by itself, their sum is a
 * bound whatever the prices are, and what is much dearer than the cheapest can be ruled out. Good
 * prices make that sum high. No proof depends on how they were found. */
#ifndef UHC_METHODS_NARROW_PRICES_H
#define UHC_METHODS_NARROW_PRICES_H

#include "methods/narrow/network.h"

/* Improves the prices in some sweeps over the vertices. Choices within the `blur` of the best count
 * a little too, which keeps the prices from sticking. It goes from the first value to the last.
 * Returns how many vertices would now like to be the end of a path. */
uint32_t uhc_adjust_prices(uhc_network *network, uint32_t sweeps, int32_t first_blur,
                           int32_t last_blur, uhc_budget *budget);

/* The same, from no prices at all. It also finds the price of a path's end. */
void uhc_find_prices(uhc_network *network, uint32_t sweeps, uhc_budget *budget);

/* What a way costs after its link has been paid. */
static inline uhc_cost uhc_priced_way(const uhc_network *network, uint32_t link, uint32_t number) {
    const uhc_way *const way = &network->ways[network->links[link].first_way + number];
    const uhc_price *const prices = &network->prices[2 * (size_t)link];
    return way->cost + way->path_ends * ((uhc_cost)network->end_cost + network->end_price) -
           prices[0].of[way->degree[0]] - prices[1].of[way->degree[1]];
}

#endif
