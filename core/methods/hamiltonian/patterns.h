/* How a pattern of one piece and a pattern of another make a pattern of their union. */
#ifndef UHC_METHODS_HAMILTONIAN_PATTERNS_H
#define UHC_METHODS_HAMILTONIAN_PATTERNS_H

#include "methods/hamiltonian/pieces.h"

enum {
    UHC_MAX_SLOTS = 2 * UHC_MAX_WIDTH,
    UHC_NO_MATE = UHC_MAX_SLOTS
};

/* A vertex that is a port of either child. It is a port of the union if some other piece has it. */
typedef struct {
    uhc_vertex vertex;
    uhc_degree_range outside; /* what the other pieces can give it */
} uhc_join_slot;

/* The first slots are the first child's ports, in order. */
typedef struct {
    uhc_join_slot slots[UHC_MAX_SLOTS];
    uint32_t slot_count, first_count, second_count, union_count;
    uint8_t second_slot[UHC_MAX_WIDTH], union_slot[UHC_MAX_SLOTS]; /* of each port */
    uint8_t second_port[UHC_MAX_SLOTS]; /* of each slot, or UHC_MAX_WIDTH */
    uint8_t code[UHC_MAX_SLOTS + 1];    /* in the union, of a port with this mate */
    /* Degrees at shared slots are summed all at once, in four bits for each port of the second
     * child. Added to such a sum, these set the top bit of the four where it is enough, or too
     * much. */
    uint64_t enough, too_much;
} uhc_port_layout;

/* A slot's mate is the other end of its path, itself if untouched, or UHC_NO_MATE if passed. */
typedef struct {
    uint8_t of[UHC_MAX_SLOTS];
} uhc_mates;

/* A pattern of the second child, in the form that is quickest to add to many of the first. */
typedef struct {
    uint64_t degrees;
    uint64_t passed; /* the union's pattern at the ports that this one passes through */
    uint8_t ends[UHC_MAX_WIDTH], end_count, passed_count; /* slots, two for each path */
} uhc_decoded_pattern;

void uhc_lay_out(uhc_port_layout *layout, const uhc_pieces *pieces, const uhc_piece *first,
                 const uhc_piece *second);

/* Each is false if the other pieces cannot make up the degree at a slot of this child alone. */
bool uhc_read_first(const uhc_port_layout *layout, uint64_t pattern, uhc_mates *mates,
                    uint64_t *degrees);
bool uhc_read_second(const uhc_port_layout *layout, uint64_t pattern, uhc_decoded_pattern *decoded);

/* Whether the other pieces can make up the degree at every shared slot. */
static inline bool uhc_degrees_fit(const uhc_port_layout *layout, uint64_t sum) {
    const uint64_t top_bits = 0x8888888888888888U;
    return ((sum + layout->enough) & ~(sum + layout->too_much) & top_bits) == top_bits;
}

/* For degrees that fit. Returns the number of cycles that the paths close. */
static inline uint32_t uhc_add_paths(uhc_mates *mates, const uhc_decoded_pattern *decoded) {
    uint32_t cycles = 0;
    for (uint32_t i = 0; i < decoded->end_count; i += 2) {
        const uint8_t from = decoded->ends[i], to = decoded->ends[i + 1];
        const uint8_t one = mates->of[from], other = mates->of[to];
        mates->of[from] = mates->of[to] = UHC_NO_MATE;
        if (one == to) {
            cycles++;
        } else {
            mates->of[one] = other;
            mates->of[other] = one;
        }
    }
    return cycles;
}

/* These two take the mates after uhc_add_paths. */
bool uhc_passes_every_slot(const uhc_port_layout *layout, const uhc_mates *mates,
                           const uhc_decoded_pattern *decoded);

static inline uint64_t uhc_union_pattern(const uhc_port_layout *layout, const uhc_mates *mates,
                                         const uhc_decoded_pattern *decoded) {
    uint64_t pattern = 0;
    for (uint32_t port = layout->union_count; port-- > 0;) {
        const uint8_t slot = layout->union_slot[port], mate = mates->of[slot];
        pattern = pattern << 4 | (uint64_t)layout->code[mate] * (mate != slot);
    }
    return pattern | decoded->passed;
}

#endif
