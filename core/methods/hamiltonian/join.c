#include "methods/hamiltonian/join.h"

#include "methods/hamiltonian/patterns.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_SECOND_PART = 1 << 15, /* states; they are sorted without a look at the clock */
    TICKS_PER_JOIN = 300,
    TICKS_PER_PARTNER = 100,
    TICKS_PER_STATE = 40,
    TICKS_PER_GROUP = 2,
    TICKS_PER_PAIR = 35,
    TICKS_ALLOWED_PER_STATE = 2000 /* of the limit, for joins that mostly make duplicates */
};

/* A state of the second child. Those with equal degrees form a group, which fits or not as one. */
struct uhc_partner {
    uhc_decoded_pattern decoded;
    uint32_t state, group_end;
};

typedef struct {
    uhc_pieces *all;
    uhc_piece first, second, whole; /* the second child has fewer states */
    uhc_port_layout layout;
    uint32_t partner_count, group_count;
    uint32_t place_count; /* of the hash table of new states */
} join;

static int compare_partners(const void *one, const void *other) {
    const uhc_partner *left = one, *right = other;
    if (left->decoded.degrees != right->decoded.degrees)
        return left->decoded.degrees < right->decoded.degrees ? -1 : 1;
    return (left->state > right->state) - (left->state < right->state);
}

static bool list_partners(join *state) {
    uhc_pieces *all = state->all;
    uhc_partner *partners =
        uhc_try_grow(all->budget, all->partners, state->second.state_count, sizeof *partners);
    if (!partners)
        return false;
    all->partners = partners;
    uint32_t count = 0;
    for (uint32_t number = 0; number < state->second.state_count; number++)
        if (uhc_read_second(&state->layout, all->states[state->second.first_state + number].pattern,
                            &partners[count].decoded))
            partners[count++].state = number;
    qsort(partners, count, sizeof *partners, compare_partners);
    for (uint32_t i = count, end = count; i-- > 0;) {
        partners[i].group_end = end;
        if (i == 0 || partners[i - 1].decoded.degrees != partners[i].decoded.degrees) {
            end = i;
            state->group_count++;
        }
    }
    state->partner_count = count;
    return uhc_spend(all->budget, TICKS_PER_JOIN + (uint64_t)count * TICKS_PER_PARTNER);
}

/* A place holds 1 more than the number of a new state, or 0. */
static uint32_t *place_of(const join *state, uint64_t pattern) {
    const uhc_piece_state *states = state->all->states + state->whole.first_state;
    for (uint32_t place = (uint32_t)((pattern ^ pattern >> 29) * 0x9E3779B97F4A7C15U >> 36);;
         place++) {
        uint32_t *held = &state->all->places[place & (state->place_count - 1)];
        if (*held == 0 || states[*held - 1].pattern == pattern)
            return held;
    }
}

/* Makes a hash table of at least this many places, and room for states to half fill it. */
static bool make_room(join *state, uint32_t place_count) {
    uhc_pieces *all = state->all;
    for (state->place_count = 8; state->place_count < place_count;)
        state->place_count *= 2;
    uint32_t *places = uhc_try_grow(all->budget, all->places, state->place_count, sizeof *places);
    if (!places)
        return false;
    all->places = places;
    const size_t needed = (size_t)all->state_count + state->place_count / 2;
    uhc_piece_state *states =
        needed < UINT32_MAX ? uhc_try_grow(all->budget, all->states, needed, sizeof *states) : NULL;
    if (!states)
        return false;
    all->states = states;
    memset(places, 0, state->place_count * sizeof *places);
    for (uint32_t number = 0;
         number < state->whole.state_count && uhc_spend(all->budget, TICKS_PER_GROUP); number++)
        *place_of(state, states[state->whole.first_state + number].pattern) = number + 1;
    return !all->budget->late;
}

static bool add_state(join *state, uhc_piece_state made) {
    uint32_t *place = place_of(state, made.pattern);
    if (*place != 0)
        return true;
    state->all->states[state->whole.first_state + state->whole.state_count] = made;
    *place = ++state->whole.state_count;
    return 2 * state->whole.state_count < state->place_count ||
           make_room(state, 4 * state->place_count);
}

/* Tries one state of the first child with each partner. A pair that closes a cycle is of no use,
 * unless that cycle is Hamiltonian: it is the only one, and no vertex or path is left over. */
static uhc_hamiltonian_verdict pair_up(join *state, uint32_t first) {
    uhc_pieces *all = state->all;
    const uhc_port_layout *layout = &state->layout;
    const bool spanning =
        state->whole.interior + state->whole.port_count == all->graph->vertex_count;
    uhc_mates first_mates = {0};
    uint64_t degrees;
    if (!uhc_read_first(layout, all->states[state->first.first_state + first].pattern, &first_mates,
                        &degrees))
        return UHC_HAMILTONIAN_OPEN;
    all->budget->steps += (uint64_t)state->group_count * TICKS_PER_GROUP;
    for (uint32_t i = 0; i < state->partner_count;) {
        const uint32_t end = all->partners[i].group_end;
        if (!uhc_degrees_fit(layout, degrees + all->partners[i].decoded.degrees))
            i = end;
        for (; i < end; i++) {
            const uhc_decoded_pattern *decoded = &all->partners[i].decoded;
            uhc_piece_state made = {0, {first, all->partners[i].state}};
            uhc_mates mates = first_mates;
            const uint32_t cycles = uhc_add_paths(&mates, decoded);
            all->budget->steps += TICKS_PER_PAIR;
            if (cycles == 0) {
                made.pattern = uhc_union_pattern(layout, &mates, decoded);
                if (!add_state(state, made))
                    return UHC_HAMILTONIAN_STUCK;
            } else if (cycles == 1 && spanning && uhc_passes_every_slot(layout, &mates, decoded)) {
                all->states[state->whole.first_state] = made;
                state->whole.state_count = 1;
                return UHC_HAMILTONIAN_FOUND;
            }
        }
    }
    return UHC_HAMILTONIAN_OPEN;
}

/* Makes the union's ports, and counts them in the vertices' degree ranges in place of its
 * children's. */
static void append_ports(const join *state) {
    uhc_pieces *all = state->all;
    const uhc_port_layout *layout = &state->layout;
    /* For all ports at once, in the lowest of their four bits: which degrees occur. */
    uint64_t occurs[3] = {0};
    for (uint32_t number = 0; number < state->whole.state_count; number++) {
        const uint64_t pattern = all->states[state->whole.first_state + number].pattern;
        const uint64_t path_end = pattern >> 1 | pattern >> 2 | pattern >> 3;
        occurs[0] |= ~path_end & ~pattern;
        occurs[1] |= path_end;
        occurs[2] |= ~path_end & pattern;
    }
    for (uint32_t slot = 0; slot < layout->slot_count; slot++)
        all->ranges[layout->slots[slot].vertex] = layout->slots[slot].outside;
    for (uint32_t port = 0; port < layout->union_count; port++) {
        uhc_piece_port made = {layout->slots[layout->union_slot[port]].vertex, 2, 0};
        for (uint8_t degree = 0; degree <= 2; degree++)
            if (occurs[degree] >> 4 * port & 1) {
                made.least = degree < made.least ? degree : made.least;
                made.most = degree;
            }
        uhc_pieces_add_port(all, made);
    }
}

static bool append_whole(join *state) {
    uhc_pieces *all = state->all;
    const uhc_piece *whole = &state->whole;
    uhc_piece *pieces =
        uhc_try_grow(all->budget, all->pieces, (size_t)all->piece_count + 1, sizeof *pieces);
    if (!pieces)
        return false;
    all->pieces = pieces;
    uhc_piece_port *ports = uhc_try_grow(
        all->budget, all->ports, (size_t)all->port_count + whole->port_count, sizeof *ports);
    if (!ports)
        return false;
    all->ports = ports;
    append_ports(state);
    pieces[whole->children[0]].within = pieces[whole->children[1]].within = all->piece_count;
    pieces[all->piece_count++] = *whole;
    all->state_count += whole->state_count;
    return true;
}

uhc_hamiltonian_verdict uhc_join_pieces(uhc_pieces *pieces, uint32_t one, uint32_t other) {
    const uint32_t second =
        pieces->pieces[one].state_count < pieces->pieces[other].state_count ? one : other;
    const uint32_t first = one ^ other ^ second;
    join state = {.all = pieces, .first = pieces->pieces[first], .second = pieces->pieces[second]};
    uhc_lay_out(&state.layout, pieces, &state.first, &state.second);
    const uint32_t ports = state.layout.union_count;
    if (ports > UHC_MAX_WIDTH || state.second.state_count > LARGEST_SECOND_PART)
        return UHC_HAMILTONIAN_OPEN;
    state.whole = (uhc_piece){.children = {first, second},
                              .within = pieces->piece_count,
                              .first_state = pieces->state_count,
                              .first_port = pieces->port_count,
                              .port_count = ports,
                              .interior = state.first.interior + state.second.interior +
                                          state.layout.slot_count - ports};
    if (!list_partners(&state) || !make_room(&state, 2 * state.first.state_count))
        return UHC_HAMILTONIAN_STUCK;

    uhc_budget *budget = pieces->budget;
    const uint64_t tick_limit =
        budget->steps + (uint64_t)pieces->state_limit * TICKS_ALLOWED_PER_STATE;
    for (uint32_t number = 0; number < state.first.state_count; number++) {
        const uhc_hamiltonian_verdict verdict = pair_up(&state, number);
        if (verdict == UHC_HAMILTONIAN_FOUND && append_whole(&state))
            return verdict;
        if (verdict != UHC_HAMILTONIAN_OPEN || !uhc_spend(budget, TICKS_PER_STATE))
            return UHC_HAMILTONIAN_STUCK;
        if (state.whole.state_count > pieces->state_limit || budget->steps > tick_limit)
            return UHC_HAMILTONIAN_OPEN;
    }
    if (state.whole.state_count == 0)
        return UHC_HAMILTONIAN_NONE;
    return append_whole(&state) ? UHC_HAMILTONIAN_OPEN : UHC_HAMILTONIAN_STUCK;
}
