#include "sat/counter.h"

#include "support/array.h"

#include <stdlib.h>

/* A number in unary: `first + k - 1` says that it is at least k. */
typedef struct {
    uhc_literal first;
    int digits;
} unary;

static unary add(uhc_sat *sat, unary left, unary right, int most) {
    const int digits = left.digits + right.digits < most ? left.digits + right.digits : most;
    const unary sum = {uhc_sat_variables(sat, (uint32_t)digits), digits};
    for (int i = 0; i <= left.digits && !uhc_sat_stopped(sat); i++)
        for (int j = i == 0; j <= right.digits && i + j <= digits; j++) {
            if (i > 0)
                uhc_sat_add(sat, -(left.first + i - 1));
            if (j > 0)
                uhc_sat_add(sat, -(right.first + j - 1));
            UHC_SAT_CLAUSE(sat, sum.first + i + j - 1);
        }
    return sum;
}

/* The totalizer of Bailleux and Boufkhad: a balanced tree of unary additions. */
uhc_literal uhc_count_literals(uhc_sat *sat, const uhc_literal *literals, uint32_t count,
                               uint32_t most) {
    unary *const sums = uhc_array(count, sizeof *sums);
    if (!sums)
        return 0;
    for (uint32_t i = 0; i < count; i++)
        sums[i] = (unary){literals[i], 1};
    for (uint32_t width = 1; width < count; width *= 2)
        for (uint32_t i = 0; i + width < count; i += 2 * width)
            sums[i] = add(sat, sums[i], sums[i + width], (int)most);
    const uhc_literal first = sums[0].first;
    free(sums);
    for (uint32_t digit = 0; digit < most; digit++)
        uhc_sat_freeze(sat, first + (uhc_literal)digit);
    return first;
}

/* A sequential counter: k among the first i need k among those before, or k-1 and this one. */
uhc_literal uhc_demand_literals(uhc_sat *sat, const uhc_literal *literals, uint32_t count,
                                uint32_t most) {
    uhc_literal before = uhc_sat_variables(sat, most);
    for (int k = 0; k < (int)most; k++)
        UHC_SAT_CLAUSE(sat, -(before + k));
    for (uint32_t i = 0; i < count && !uhc_sat_stopped(sat); i++) {
        const uhc_literal now = uhc_sat_variables(sat, most);
        for (int k = 0; k < (int)most; k++) {
            UHC_SAT_CLAUSE(sat, -(now + k), before + k, literals[i]);
            if (k > 0)
                UHC_SAT_CLAUSE(sat, -(now + k), before + k - 1);
        }
        before = now;
    }
    for (int k = 0; k < (int)most; k++)
        uhc_sat_freeze(sat, before + k);
    return before;
}
