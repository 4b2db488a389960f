#include "methods/narrow/prices.h"

#include "methods/narrow/pricer.h"

#include <stdlib.h>

enum {
    STEPS_PER_HALF = 9,
    FIRST_BLUR = 600,
    LAST_BLUR = 100
};

static uhc_price hear_link(const uhc_pricer *pricer, const uhc_network *network, uint32_t half) {
    const uhc_link *const link = &network->links[half / 2];
    const int32_t *const far = network->prices[half ^ 1].of;
    const uhc_cost end = (uhc_cost)network->end_cost + network->end_price;
    const uhc_way *const ways = &network->ways[link->first_way];
    uhc_price heard = {{UHC_NEVER, UHC_NEVER, UHC_NEVER, UHC_NEVER, UHC_NEVER}};
    for (uint32_t i = 0; i < link->way_count; i++) {
        const int32_t cost = uhc_as_price(ways[i].cost + ways[i].path_ends * end) -
                             far[ways[i].degree[1 - half % 2]];
        int32_t *const least = &heard.of[ways[i].degree[half % 2]];
        *least = uhc_soft_least(pricer, *least, cost);
    }
    return heard;
}

/* Returns how many vertices would like to be the end of a path. */
static uint32_t sweep(uhc_pricer *pricer, uhc_network *network, bool backwards,
                      uhc_budget *budget) {
    uint32_t path_ends = 0;
    for (uint32_t done = 0; done < network->vertex_count && !uhc_must_stop(budget); done++) {
        const uhc_vertex vertex = backwards ? network->vertex_count - 1 - done : done;
        const uint32_t *const halves = network->halves + network->first[vertex];
        const uint32_t count = network->first[vertex + 1] - network->first[vertex];
        for (uint32_t i = 0; i < count; i++)
            pricer->halves[i].heard = hear_link(pricer, network, halves[i]);
        path_ends += uhc_price_vertex(pricer, network, vertex, count);
        for (uint32_t i = 0; i < count; i++)
            network->prices[halves[i]] = pricer->halves[i].price;
        budget->steps += (uint64_t)STEPS_PER_HALF * count;
    }
    return path_ends;
}

uint32_t uhc_adjust_prices(uhc_network *network, uint32_t sweeps, int32_t first_blur,
                           int32_t last_blur, uhc_budget *budget) {
    uhc_pricer pricer;
    uint32_t path_ends = 0;
    if (!uhc_pricer_init(&pricer, network, budget))
        return 0;
    for (uint32_t left = sweeps; left-- > 0;) {
        uhc_set_blur(&pricer,
                     last_blur + (int32_t)((int64_t)(first_blur - last_blur) * left / sweeps));
        path_ends = sweep(&pricer, network, left % 2 == 1, budget);
    }
    free(pricer.halves);
    return path_ends;
}

static uint32_t path_ends_in_links(const uhc_network *network) {
    uint32_t ends = 0;
    for (uint32_t link = 0; link < network->link_count; link++) {
        uint32_t best = 0;
        for (uint32_t way = 1; way < network->links[link].way_count; way++)
            if (uhc_priced_way(network, link, way) < uhc_priced_way(network, link, best))
                best = way;
        ends += network->ways[network->links[link].first_way + best].path_ends;
    }
    return ends;
}

/* What the second best link saves by holding an end, before any prices. */
static int32_t first_end_price(const uhc_network *network) {
    uhc_cost best[2] = {0};
    for (uint32_t link = 0; link < network->link_count; link++) {
        uhc_cost least[3] = {UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE};
        for (uint32_t i = 0; i < network->links[link].way_count; i++) {
            const uhc_way *const way = &network->ways[network->links[link].first_way + i];
            least[way->path_ends] =
                way->cost < least[way->path_ends] ? way->cost : least[way->path_ends];
        }
        for (size_t ends = 1; ends <= 2; ends++) {
            const uhc_cost saving =
                least[ends] == UHC_IMPOSSIBLE ? 0 : least[ends - 1] - least[ends];
            if (saving > best[1])
                best[1] = saving < best[0] ? saving : best[0];
            best[0] = saving > best[0] ? saving : best[0];
        }
    }
    return uhc_as_price(best[1] + UHC_UNIT);
}

/* The price of an end goes up while more than two are wanted, and down while fewer are. */
void uhc_find_prices(uhc_network *network, uint32_t sweeps, uhc_budget *budget) {
    if (network->most_path_ends == 0) {
        uhc_adjust_prices(network, sweeps, FIRST_BLUR, LAST_BLUR, budget);
        return;
    }
    network->end_price = first_end_price(network);
    int32_t change = 0;
    for (uint32_t left = sweeps; left-- > 0 && !uhc_must_stop(budget);) {
        network->end_price = network->end_price + change > 0
                                 ? uhc_as_price((uhc_cost)network->end_price + change)
                                 : 0;
        const int32_t blur = LAST_BLUR + (int32_t)((FIRST_BLUR - LAST_BLUR) * left / sweeps);
        const uint32_t ends =
            uhc_adjust_prices(network, 2, blur, blur, budget) + path_ends_in_links(network);
        const int32_t sign = (ends > 2) - (ends < 2);
        change = sign * (change == 0         ? UHC_UNIT / 4
                         : sign * change > 0 ? abs(change) * 5 / 4
                                             : abs(change) / 2);
    }
}
