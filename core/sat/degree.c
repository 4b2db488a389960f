#include "sat/degree.h"

enum {
    LARGEST_DIRECT_ONE = 12,
    LARGEST_DIRECT_TWO = 7
};

static void one_directly(uhc_clauses *clauses, const uint32_t *literals, uint32_t count) {
    uhc_require(clauses, literals, count);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            UHC_REQUIRE(clauses, literals[i] ^ 1, literals[j] ^ 1);
}

static void two_directly(uhc_clauses *clauses, uint32_t *literals, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t left_out = literals[i];
        literals[i] = UHC_FALSE_LITERAL;
        uhc_require(clauses, literals, count);
        literals[i] = left_out;
        for (uint32_t j = 0; j < i; j++)
            for (uint32_t k = 0; k < j; k++)
                UHC_REQUIRE(clauses, literals[i] ^ 1, literals[j] ^ 1, literals[k] ^ 1);
    }
}

/* A sequential counter (Sinz): at_least[k] says that k of the literals so far are true. */
static void by_counting(uhc_clauses *clauses, const uint32_t *literals, uint32_t count,
                        uint32_t wanted) {
    uint32_t at_least[3] = {UHC_TRUE_LITERAL, UHC_FALSE_LITERAL, UHC_FALSE_LITERAL};
    for (uint32_t i = 0; i < count && !clauses->failed; i++) {
        UHC_REQUIRE(clauses, at_least[wanted] ^ 1, literals[i] ^ 1);
        for (uint32_t k = wanted; k > 0; k--) {
            const uint32_t next = uhc_new_literal(clauses);
            UHC_REQUIRE(clauses, next, at_least[k] ^ 1);
            UHC_REQUIRE(clauses, next, at_least[k - 1] ^ 1, literals[i] ^ 1);
            UHC_REQUIRE(clauses, next ^ 1, at_least[k], literals[i]);
            UHC_REQUIRE(clauses, next ^ 1, at_least[k - 1]);
            at_least[k] = next;
        }
    }
    UHC_REQUIRE(clauses, at_least[wanted]);
}

void uhc_require_two(uhc_clauses *clauses, uint32_t *literals, uint32_t count) {
    uint32_t open = 0, given = 0;
    for (uint32_t i = 0; i < count; i++)
        if (literals[i] == UHC_TRUE_LITERAL)
            given++;
        else if (literals[i] != UHC_FALSE_LITERAL)
            literals[open++] = literals[i];
    if (given > 2 || given + open < 2)
        UHC_REQUIRE(clauses, UHC_FALSE_LITERAL);
    else if (given == 1 && open <= LARGEST_DIRECT_ONE)
        one_directly(clauses, literals, open);
    else if (given == 0 && open <= LARGEST_DIRECT_TWO)
        two_directly(clauses, literals, open);
    else
        by_counting(clauses, literals, open, 2 - given);
}
