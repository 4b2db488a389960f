#include "methods/narrow/pricer.h"

static const uhc_price ALL_NEVER = {{UHC_NEVER, UHC_NEVER, UHC_NEVER, UHC_NEVER, UHC_NEVER}};

bool uhc_pricer_init(uhc_pricer *pricer, const uhc_network *network, uhc_budget *budget) {
    uint32_t most = 0;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++)
        if (network->first[vertex + 1] - network->first[vertex] > most)
            most = network->first[vertex + 1] - network->first[vertex];
    pricer->halves = uhc_noted(budget, uhc_array(most, sizeof *pricer->halves));
    return pricer->halves != NULL;
}

/* Shifts the costs so that the least is 0. */
static inline void level(uhc_price *costs, uint32_t degrees) {
    int32_t least = UHC_NEVER;
    for (uint32_t degree = 0; degree < degrees; degree++)
        least = costs->of[degree] < least ? costs->of[degree] : least;
    for (uint32_t degree = 0; degree < degrees; degree++)
        costs->of[degree] =
            costs->of[degree] > UHC_NEVER / 2 ? UHC_NEVER : costs->of[degree] - least;
}

/* For each degree, the least cost of adding one from `added` and then paying `after`. */
static inline uhc_price look_ahead(const uhc_pricer *pricer, const uhc_price *added,
                                   const uhc_price *after, bool is_free) {
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_price ahead = ALL_NEVER;
#pragma GCC unroll 5
    for (uint32_t more = 0; more < degrees; more++)
        if (added->of[more] < UHC_NEVER)
#pragma GCC unroll 5
            for (uint32_t degree = 0; degree < degrees; degree++)
                ahead.of[degree] = uhc_soft_least(
                    pricer, ahead.of[degree],
                    added->of[more] + after->of[uhc_add_degrees(degree, more, is_free)]);
    level(&ahead, degrees);
    return ahead;
}

static inline uhc_price add_up(const uhc_pricer *pricer, const uhc_price *before,
                               const uhc_price *added, bool is_free) {
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_price sum = ALL_NEVER;
#pragma GCC unroll 5
    for (uint32_t more = 0; more < degrees; more++)
        if (added->of[more] < UHC_NEVER)
#pragma GCC unroll 5
            for (uint32_t degree = 0; degree < degrees; degree++) {
                int32_t *const least = &sum.of[uhc_add_degrees(degree, more, is_free)];
                *least = uhc_soft_least(pricer, *least, before->of[degree] + added->of[more]);
            }
    level(&sum, degrees);
    return sum;
}

/* Inlined, so that each kind of vertex gets loops of its own length. */
static inline __attribute__((always_inline)) bool
price_vertex(uhc_pricer *pricer, const uhc_network *network, uint32_t count, bool is_free) {
    uhc_priced_half *const halves = pricer->halves;
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_price own = ALL_NEVER;
    for (uint32_t degree = 0; degree < degrees; degree++) {
        const uhc_cost cost = uhc_vertex_cost(network, is_free, degree);
        own.of[degree] = cost == UHC_IMPOSSIBLE ? UHC_NEVER : uhc_as_price(cost);
    }
    for (uint32_t i = count; i-- > 0;) {
        level(&halves[i].heard, degrees);
        halves[i].after = i + 1 == count ? own
                                         : look_ahead(pricer, &halves[i + 1].heard,
                                                      &halves[i + 1].after, is_free);
    }
    const int64_t part = (1 << 16) / count;
    uhc_price before = halves[0].heard;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t *const heard = halves[i].heard.of;
        uhc_price all =
            i == 0 ? halves[i].after : look_ahead(pricer, &before, &halves[i].after, is_free);
        for (uint32_t degree = 0; degree < degrees; degree++)
            all.of[degree] += heard[degree];
        level(&all, degrees);
        halves[i].price = (uhc_price){{0}};
        for (uint32_t degree = 0; degree < degrees; degree++)
            if (heard[degree] != UHC_NEVER)
                halves[i].price.of[degree] =
                    uhc_as_price(heard[degree] - (uhc_as_price(all.of[degree]) * part >> 16));
        if (i > 0 && (i + 1 < count || network->most_path_ends > 0))
            before = add_up(pricer, &before, &halves[i].heard, is_free);
    }
    uint32_t best = 0;
    for (uint32_t degree = 1; network->most_path_ends > 0 && degree < degrees; degree++)
        if (before.of[degree] + own.of[degree] < before.of[best] + own.of[best])
            best = degree;
    return best % 2 == 1;
}

bool uhc_price_vertex(uhc_pricer *pricer, const uhc_network *network, uhc_vertex vertex,
                      uint32_t count) {
    if (count == 0)
        return false;
    return network->is_free[vertex] ? price_vertex(pricer, network, count, true)
                                    : price_vertex(pricer, network, count, false);
}
