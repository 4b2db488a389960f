/* How a set of links looks to the rest of a walk, in two machine words.
 *
 * Each vertex that the set shares with the rest has one of 15 slots, of four bits in each word. One
 * word holds the degrees, and the other which vertices the set has connected. Slot 0 is the
 * outside, and in place of a degree it counts the ends of a path that the set has used. */
#ifndef UHC_METHODS_NARROW_STATE_H
#define UHC_METHODS_NARROW_STATE_H

#include "methods/narrow/network.h"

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
    uint64_t leaders; /* for each slot, the lowest that it is connected to */
} uhc_state;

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

static inline uhc_slots uhc_led_by(uint64_t leaders, uint32_t leader) {
    return uhc_nonzero_slots(leaders ^ leader * UHC_ALL_SLOTS) ^ UHC_ALL_SLOTS;
}

/* The slots that are not their own leaders. */
static inline uhc_slots uhc_followers(uint64_t leaders) {
    return uhc_nonzero_slots(leaders ^ UHC_ALL_APART);
}

static inline uint32_t uhc_path_ends(uint64_t degrees) {
    return (uint32_t)degrees & 15;
}

static inline uint64_t uhc_connect_slots(uint64_t leaders, uint32_t one, uint32_t other) {
    one = uhc_in_slot(leaders, one);
    other = uhc_in_slot(leaders, other);
    return leaders ^ uhc_led_by(leaders, one > other ? one : other) * (one ^ other);
}

/* A way of a link whose ends have these slots. */
static inline uhc_state uhc_state_of_way(const uhc_way *way, uint32_t from, uint32_t to) {
    return (uhc_state){uhc_slot(from) * uhc_degree_code(way->degree[0]) +
                           uhc_slot(to) * uhc_degree_code(way->degree[1]) + way->path_ends,
                       way->joins ? uhc_connect_slots(UHC_ALL_APART, from, to) : UHC_ALL_APART};
}

/* Only the slots in `costly` count beyond parity: the others hold free vertices. */
static inline uint64_t uhc_sum_of_degrees(uint64_t first, uint64_t second, uhc_slots costly) {
    const uint64_t full = (first | second) >> 1 | (first & second);
    const uint64_t repeats =
        (first | second) >> 2 | (first >> 1 & (second | second >> 1)) | (second >> 1 & first);
    return ((first ^ second) & UHC_VERTEX_SLOTS) | (full & costly) << 1 | (repeats & costly) << 2 |
           (uhc_path_ends(first) + uhc_path_ends(second));
}

static inline uint64_t uhc_sum_of_connections(uint64_t first, uint64_t second) {
    for (uhc_slots rest = uhc_followers(second); rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        first = uhc_connect_slots(first, slot, uhc_in_slot(second, slot));
    }
    return first;
}

/* Empties the slots of vertices that have all their links. Each that is odd takes an end of the
 * path, and the caller has seen that there are enough. */
static inline uint64_t uhc_close_degrees(uint64_t degrees, uhc_slots closing) {
    return (degrees & ~(closing * 15)) + uhc_slot_count(degrees & closing);
}

/* False when that would leave some vertices cut off for good. */
static inline bool uhc_close_connections(uint64_t *leaders, uhc_slots closing) {
    for (; closing; closing &= closing - 1) {
        const uint32_t slot = uhc_first_slot(closing), leader = uhc_in_slot(*leaders, slot);
        if (leader != slot) {
            *leaders ^= uhc_slot(slot) * (leader ^ slot);
            continue;
        }
        const uhc_slots followers = uhc_led_by(*leaders, slot) ^ uhc_slot(slot);
        if (!followers)
            return false;
        *leaders ^= followers * (slot ^ uhc_first_slot(followers));
    }
    return true;
}

/* Whether any walk that uses `other` does no worse with `state`, which has the same parities and
 * costs `saving` less. It must connect as much, and the saving must pay for each vertex that it
 * might make unbounded where the other does not. */
static inline bool uhc_dominates(uhc_state state, uhc_state other, uhc_cost saving) {
    const uint64_t higher = state.degrees & ~other.degrees;
    if (saving <
            (uhc_cost)UHC_UNIT * uhc_slot_count((higher >> 1 | higher >> 2) & UHC_VERTEX_SLOTS) ||
        uhc_path_ends(state.degrees) > uhc_path_ends(other.degrees))
        return false;
    const uhc_slots different = uhc_nonzero_slots(state.leaders ^ other.leaders);
    for (uhc_slots rest = uhc_followers(other.leaders) & different; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        if (uhc_in_slot(state.leaders, slot) !=
            uhc_in_slot(state.leaders, uhc_in_slot(other.leaders, slot)))
            return false;
    }
    /* Where the two agree on a slot's leader, that leader leads itself in both. */
    return true;
}

#endif
