/* The state of a DP row: all that the rest of a walk can see of a set of super-edges, in two 64-bit
 * words.
 *
 * Each open vertex has one of 15 slots, which are four bits in each word. One word holds the
 * degrees. The other holds the partition of the vertices into connected components. Slot 0 is the
 * outside; in place of a degree it counts the ends of the path that lie in the set. */
#ifndef UHC_METHODS_TREEWIDTH_STATE_H
#define UHC_METHODS_TREEWIDTH_STATE_H

#include "methods/treewidth/reduced.h"

#define UHC_SLOTS 16U

/* A set of slots, as the lowest bit of each. */
typedef uint64_t uhc_slots;
#define UHC_ALL_SLOTS UINT64_C(0x1111111111111111)
#define UHC_VERTEX_SLOTS (UHC_ALL_SLOTS - 1)
#define UHC_ALL_APART UINT64_C(0xFEDCBA9876543210)

/* The bits of a degree. */
enum {
    UHC_ODD = 1,
    UHC_FULL = 2,    /* at least 2 */
    UHC_REPEATS = 4, /* at least 3 */
    UHC_DEGREE_CODES = 8
};

typedef struct {
    uint64_t degrees;
    uint64_t roots; /* for each slot, its root: the lowest slot that it is connected to */
} uhc_dp_state;

static inline uint32_t uhc_degree_code(uint32_t degree) {
    return 0x67210U >> 4 * degree & 7;
}

static inline uint8_t uhc_degree_of_code(uint32_t code) {
    return (uint8_t)(0x34000210U >> 4 * code & 7);
}

static inline uhc_slots uhc_slot(uint32_t slot) {
    return (uhc_slots)1 << 4 * slot;
}

/* The set is not empty. */
static inline uint32_t uhc_first_slot(uhc_slots slots) {
    return (uint32_t)__builtin_ctzll(slots) / 4;
}

/* Slot 0 is not among them. */
static inline uint32_t uhc_slot_count(uhc_slots slots) {
    return (uint32_t)(slots * UHC_ALL_SLOTS >> 60);
}

static inline uint32_t uhc_in_slot(uint64_t word, uint32_t slot) {
    return (uint32_t)(word >> 4 * slot) & 15;
}

static inline uhc_slots uhc_nonzero_slots(uint64_t word) {
    word |= word >> 2;
    return (word | word >> 1) & UHC_ALL_SLOTS;
}

static inline uhc_slots uhc_slots_with_root(uint64_t roots, uint32_t root) {
    return uhc_nonzero_slots(roots ^ root * UHC_ALL_SLOTS) ^ UHC_ALL_SLOTS;
}

/* The slots that are not their own roots. */
static inline uhc_slots uhc_non_roots(uint64_t roots) {
    return uhc_nonzero_slots(roots ^ UHC_ALL_APART);
}

static inline uint32_t uhc_path_ends(uint64_t degrees) {
    return (uint32_t)degrees & 15;
}

static inline uint64_t uhc_connect_slots(uint64_t roots, uint32_t one, uint32_t other) {
    one = uhc_in_slot(roots, one);
    other = uhc_in_slot(roots, other);
    return roots ^ uhc_slots_with_root(roots, one > other ? one : other) * (one ^ other);
}

/* A configuration of a super-edge whose ends have these slots. */
static inline uhc_dp_state uhc_state_of_configuration(const uhc_configuration *configuration,
                                                      uint32_t from, uint32_t to) {
    return (uhc_dp_state){
        uhc_slot(from) * uhc_degree_code(configuration->degree[0]) +
            uhc_slot(to) * uhc_degree_code(configuration->degree[1]) + configuration->path_ends,
        configuration->joins ? uhc_connect_slots(UHC_ALL_APART, from, to) : UHC_ALL_APART};
}

/* Only the slots in `ordinary` count beyond parity: the others hold free vertices. */
static inline uint64_t uhc_sum_of_degrees(uint64_t first, uint64_t second, uhc_slots ordinary) {
    const uint64_t full = (first | second) >> 1 | (first & second);
    const uint64_t repeats =
        (first | second) >> 2 | (first >> 1 & (second | second >> 1)) | (second >> 1 & first);
    return ((first ^ second) & UHC_VERTEX_SLOTS) | (full & ordinary) << 1 |
           (repeats & ordinary) << 2 | (uhc_path_ends(first) + uhc_path_ends(second));
}

static inline uint64_t uhc_sum_of_connections(uint64_t first, uint64_t second) {
    for (uhc_slots rest = uhc_non_roots(second); rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        first = uhc_connect_slots(first, slot, uhc_in_slot(second, slot));
    }
    return first;
}

/* Clears the slots of forgotten vertices. Each odd one becomes an end of the path. The caller has
 * checked that this makes at most two. */
static inline uint64_t uhc_forget_degrees(uint64_t degrees, uhc_slots forgotten) {
    return (degrees & ~(forgotten * 15)) + uhc_slot_count(degrees & forgotten);
}

static inline uhc_cost uhc_cost_of_forgetting(uint64_t degrees, uhc_slots forgotten,
                                              uhc_slots never, uhc_cost never_surcharge) {
    const uhc_slots repeated = degrees >> 2 & forgotten;
    return (uhc_cost)UHC_UNIT * uhc_slot_count(repeated) +
           (repeated & never ? never_surcharge * uhc_slot_count(repeated & never) : 0);
}

/* Takes the forgotten vertices out of their components. False if a component loses its last open
 * vertex, since it could then never be connected. */
static inline bool uhc_forget_connections(uint64_t *roots, uhc_slots forgotten) {
    for (; forgotten; forgotten &= forgotten - 1) {
        const uint32_t slot = uhc_first_slot(forgotten), root = uhc_in_slot(*roots, slot);
        if (root != slot) {
            *roots ^= uhc_slot(slot) * (root ^ slot);
            continue;
        }
        const uhc_slots others = uhc_slots_with_root(*roots, slot) ^ uhc_slot(slot);
        if (!others)
            return false;
        *roots ^= others * (slot ^ uhc_first_slot(others));
    }
    return true;
}

/* Dominance: whether `state` can replace `other` in any walk at no extra cost. The two have the
 * same parities, and `state` costs `saving` less. It must connect all that `other` connects and use
 * no more ends. The saving must pay for each vertex whose degree is higher in `state`, as that
 * vertex might then repeat. None of those may be in `never`. */
static inline bool uhc_dominates(uhc_dp_state state, uhc_dp_state other, uhc_cost saving,
                                 uhc_slots never) {
    const uint64_t gained = state.degrees & ~other.degrees;
    const uhc_slots higher = (gained >> 1 | gained >> 2) & UHC_VERTEX_SLOTS;
    if (saving < (uhc_cost)UHC_UNIT * uhc_slot_count(higher) || (higher & never) ||
        uhc_path_ends(state.degrees) > uhc_path_ends(other.degrees))
        return false;
    const uhc_slots different = uhc_nonzero_slots(state.roots ^ other.roots);
    for (uhc_slots rest = uhc_non_roots(other.roots) & different; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        if (uhc_in_slot(state.roots, slot) !=
            uhc_in_slot(state.roots, uhc_in_slot(other.roots, slot)))
            return false;
    }
    /* A slot with the same root in both is connected to it in both, so it was not compared. */
    return true;
}

#endif
