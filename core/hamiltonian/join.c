#include "hamiltonian/join.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SLOTS = 2 * UHC_MAX_WIDTH,
    PASSED = MAX_SLOTS, /* in place of a mate */
    TICKS_PER_JOIN = 300,
    TICKS_PER_STATE = 30,
    TICKS_PER_GROUP = 2,
    TICKS_PER_PAIR = 50,
    TICKS_ALLOWED_PER_STATE = 2000 /* of the limit, for joins that mostly make duplicates */
};

/* The top bit of each four. Degrees are summed four bits to a port, all ports at once. */
static const uint64_t TOP_BITS = 0x8888888888888888U;

/* A vertex that is a port of either piece. */
typedef struct {
    uhc_vertex vertex;
    uhc_vertex_load outside; /* what the other pieces can give it */
    uint32_t port;           /* in the union, if `outside.pieces` is not 0 */
} slot;

typedef struct {
    uhc_pieces *all;
    uhc_piece parts[2], whole; /* the second part has fewer states */
    slot slots[MAX_SLOTS];
    uint32_t slot_count;
    uint8_t slot_of[2][UHC_MAX_WIDTH]; /* for each port of each part */
    uint8_t kept[MAX_SLOTS];           /* the slot of each port of the union */
    uint8_t code[MAX_SLOTS + 1];       /* for a mate */
    uint32_t place_count;              /* of the hash table of new states */
    /* Added to a sum of degrees, these set a top bit where it is enough, or too much. A port that
     * the parts share is checked in the four bits of its number in the second part. */
    uint64_t enough, too_much;
    uint8_t shared_port[UHC_MAX_WIDTH]; /* of the first part, or UHC_MAX_WIDTH */
} join;

static void lay_out_slots(join *state) {
    for (uint32_t side = 0; side < 2; side++)
        for (uint32_t i = 0; i < state->parts[side].port_count; i++) {
            const uhc_port port = state->all->ports[state->parts[side].first_port + i];
            uint32_t at = 0;
            while (at < state->slot_count && state->slots[at].vertex != port.vertex)
                at++;
            if (at == state->slot_count)
                state->slots[state->slot_count++] =
                    (slot){port.vertex, state->all->loads[port.vertex], 0};
            state->slots[at].outside.pieces--;
            state->slots[at].outside.least -= port.least;
            state->slots[at].outside.most -= port.most;
            state->slot_of[side][i] = (uint8_t)at;
        }
    for (uint32_t at = 0; at < state->slot_count; at++)
        if (state->slots[at].outside.pieces > 0) {
            state->code[at] = (uint8_t)(UHC_PATH_TO + state->whole.port_count);
            state->kept[state->whole.port_count++] = (uint8_t)at;
        }
    state->code[PASSED] = UHC_PASSED;
    state->whole.interior = state->parts[0].interior + state->parts[1].interior +
                            state->slot_count - state->whole.port_count;
}

/* Whether the other pieces can make this degree up to exactly two. */
static bool degree_fits(const slot *at, uint32_t degree) {
    return degree + at->outside.least <= 2 && degree + at->outside.most >= 2;
}

static void set_degree_bounds(join *state) {
    state->enough = TOP_BITS;
    for (uint32_t i = 0; i < state->parts[1].port_count; i++) {
        const uhc_vertex_load outside = state->slots[state->slot_of[1][i]].outside;
        state->enough -= (uint64_t)(outside.most < 2 ? 2 - outside.most : 0) << 4 * i;
        state->too_much += (uint64_t)(5 + (outside.least < 3 ? outside.least : 3)) << 4 * i;
    }
}

/* The degrees that a state of the second part gives the shared ports, or UINT64_MAX if it does not
 * fit at another port. Those other ports get a degree that passes the test on sums. */
static uint64_t second_degrees(const join *state, uint64_t pattern) {
    uint64_t degrees = 0;
    for (uint32_t i = 0; i < state->parts[1].port_count; i++) {
        const uint32_t at = state->slot_of[1][i];
        uint32_t degree = uhc_code_degree(uhc_port_code(pattern, i));
        if (at >= state->parts[0].port_count) {
            if (!degree_fits(&state->slots[at], degree))
                return UINT64_MAX;
            degree = 2 - state->slots[at].outside.least;
        }
        degrees |= (uint64_t)degree << 4 * i;
    }
    return degrees;
}

/* Lists the second part's states in `sorted`, as pairs of degrees and number. Equal degrees are
 * adjacent, and the upper half of the number says where their group ends. */
static uint32_t group_second_part(const join *state, uint32_t *group_count) {
    uint64_t *sorted = state->all->sorted;
    size_t count = 0;
    for (uint32_t number = 0; number < state->parts[1].state_count; number++) {
        sorted[2 * count] =
            second_degrees(state, state->all->states[state->parts[1].first_state + number].pattern);
        sorted[2 * count + 1] = number;
        count += sorted[2 * count] != UINT64_MAX;
    }
    qsort(sorted, count, 2 * sizeof *sorted, uhc_compare_keys);
    for (size_t i = count, end = count; i-- > 0;) {
        sorted[2 * i + 1] |= (uint64_t)end << 32;
        if (i == 0 || sorted[2 * i - 2] != sorted[2 * i]) {
            end = i;
            ++*group_count;
        }
    }
    return (uint32_t)count;
}

/* A slot's mate is itself when untouched, PASSED, or the other end of its path. False when the
 * state does not fit at a port of its own. */
static bool read_first_part(const join *state, uint64_t pattern, uint8_t *mate, uint64_t *degrees) {
    for (uint32_t at = 0; at < state->slot_count; at++) {
        const uint32_t code =
            at < state->parts[0].port_count ? uhc_port_code(pattern, at) : UHC_UNTOUCHED;
        mate[at] = (uint8_t)(code == UHC_UNTOUCHED ? at
                             : code == UHC_PASSED  ? PASSED
                                                   : code - UHC_PATH_TO);
        if (at >= state->parts[0].port_count)
            continue;
        if (state->shared_port[at] < UHC_MAX_WIDTH)
            *degrees |= (uint64_t)uhc_code_degree(code) << 4 * state->shared_port[at];
        else if (!degree_fits(&state->slots[at], uhc_code_degree(code)))
            return false;
    }
    return true;
}

/* Adds the paths of a state of the second part, and counts the cycles that they close. */
static uint32_t add_paths(const join *state, uint64_t pattern, uint8_t *mate) {
    uint32_t cycles = 0;
    for (uint32_t i = 0; pattern != 0; i++, pattern >>= 4) {
        const uint32_t code = pattern & 15U;
        if (code == UHC_PASSED) {
            mate[state->slot_of[1][i]] = PASSED;
        } else if (code > UHC_PATH_TO + i) {
            const uint8_t from = state->slot_of[1][i], to = state->slot_of[1][code - UHC_PATH_TO];
            const uint8_t one = mate[from], other = mate[to];
            mate[from] = mate[to] = PASSED;
            if (one == to) {
                cycles++;
            } else {
                mate[one] = other;
                mate[other] = one;
            }
        }
    }
    return cycles;
}

static bool covers_graph(const join *state, const uint8_t *mate) {
    if (state->whole.interior + state->whole.port_count < state->all->graph->vertex_count)
        return false;
    for (uint32_t at = 0; at < state->slot_count; at++)
        if (mate[at] != PASSED)
            return false;
    return true;
}

static uint64_t write_pattern(const join *state, const uint8_t *mate) {
    uint64_t pattern = 0;
    for (uint32_t port = 0; port < state->whole.port_count; port++) {
        const uint8_t at = state->kept[port];
        pattern |= (uint64_t)(mate[at] == at ? UHC_UNTOUCHED : state->code[mate[at]]) << 4 * port;
    }
    return pattern;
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
    uint32_t *places = uhc_meter_grow(all->meter, all->places, state->place_count, sizeof *places);
    if (!places)
        return false;
    all->places = places;
    const size_t needed = (size_t)all->state_count + state->place_count / 2;
    uhc_piece_state *states = needed < UINT32_MAX
                                  ? uhc_meter_grow(all->meter, all->states, needed, sizeof *states)
                                  : NULL;
    if (!states)
        return false;
    all->states = states;
    memset(places, 0, state->place_count * sizeof *places);
    for (uint32_t number = 0; number < state->whole.state_count; number++)
        *place_of(state, states[state->whole.first_state + number].pattern) = number + 1;
    return true;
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

/* Tries one state of the first part with each of the `count` listed states of the second. */
static uhc_hamiltonian_verdict pair_up(join *state, uint32_t first, uint32_t count) {
    uhc_pieces *all = state->all;
    uint8_t first_mate[MAX_SLOTS] = {0}, mate[MAX_SLOTS];
    uint64_t degrees = 0;
    if (!read_first_part(state, all->states[state->parts[0].first_state + first].pattern,
                         first_mate, &degrees))
        return UHC_HAMILTONIAN_OPEN;
    for (size_t i = 0; i < count;) {
        const uint64_t sum = degrees + all->sorted[2 * i];
        const size_t end = all->sorted[2 * i + 1] >> 32;
        if (((sum + state->enough) & ~(sum + state->too_much) & TOP_BITS) != TOP_BITS)
            i = end;
        for (; i < end; i++) {
            const uint32_t second = (uint32_t)all->sorted[2 * i + 1];
            all->meter->ticks += TICKS_PER_PAIR;
            memcpy(mate, first_mate, sizeof mate);
            const uint32_t cycles =
                add_paths(state, all->states[state->parts[1].first_state + second].pattern, mate);
            if (cycles == 1 && covers_graph(state, mate)) {
                all->states[state->whole.first_state] = (uhc_piece_state){0, {first, second}};
                state->whole.state_count = 1;
                return UHC_HAMILTONIAN_FOUND;
            }
            if (cycles == 0 &&
                !add_state(state, (uhc_piece_state){write_pattern(state, mate), {first, second}}))
                return UHC_HAMILTONIAN_STUCK;
        }
    }
    return UHC_HAMILTONIAN_OPEN;
}

static bool append_whole(join *state) {
    uhc_pieces *all = state->all;
    const uhc_piece *whole = &state->whole;
    uhc_piece *pieces =
        uhc_meter_grow(all->meter, all->pieces, (size_t)all->piece_count + 1, sizeof *pieces);
    if (!pieces)
        return false;
    all->pieces = pieces;
    uhc_port *ports = uhc_meter_grow(all->meter, all->ports,
                                     (size_t)all->port_count + whole->port_count, sizeof *ports);
    if (!ports)
        return false;
    all->ports = ports;

    /* For all ports at once, in the lowest of their four bits: which degrees occur. */
    uint64_t occurs[3] = {0};
    for (uint32_t number = 0; number < whole->state_count; number++) {
        const uint64_t pattern = all->states[whole->first_state + number].pattern;
        const uint64_t path_end = pattern >> 1 | pattern >> 2 | pattern >> 3;
        occurs[0] |= ~path_end & ~pattern;
        occurs[1] |= path_end;
        occurs[2] |= ~path_end & pattern;
    }
    for (uint32_t at = 0; at < state->slot_count; at++)
        all->loads[state->slots[at].vertex] = state->slots[at].outside;
    for (uint32_t port = 0; port < whole->port_count; port++) {
        uhc_port made = {state->slots[state->kept[port]].vertex, 2, 0};
        for (uint8_t degree = 0; degree <= 2; degree++)
            if (occurs[degree] >> 4 * port & 1) {
                made.least = degree < made.least ? degree : made.least;
                made.most = degree;
            }
        ports[all->port_count++] = made;
        all->loads[made.vertex].pieces++;
        all->loads[made.vertex].least += made.least;
        all->loads[made.vertex].most += made.most;
    }
    pieces[whole->parts[0]].within = pieces[whole->parts[1]].within = all->piece_count;
    pieces[all->piece_count++] = *whole;
    all->state_count += whole->state_count;
    return true;
}

uhc_hamiltonian_verdict uhc_join(uhc_pieces *pieces, uint32_t one, uint32_t other) {
    const bool swap = pieces->pieces[one].state_count < pieces->pieces[other].state_count;
    join state = {.all = pieces,
                  .parts = {pieces->pieces[swap ? other : one], pieces->pieces[swap ? one : other]},
                  .whole = {.parts = {swap ? other : one, swap ? one : other},
                            .within = pieces->piece_count,
                            .first_state = pieces->state_count,
                            .first_port = pieces->port_count}};
    lay_out_slots(&state);
    if (state.whole.port_count > UHC_MAX_WIDTH)
        return UHC_HAMILTONIAN_OPEN;
    set_degree_bounds(&state);
    memset(state.shared_port, UHC_MAX_WIDTH, sizeof state.shared_port);
    for (uint8_t i = 0; i < state.parts[1].port_count; i++)
        if (state.slot_of[1][i] < state.parts[0].port_count)
            state.shared_port[state.slot_of[1][i]] = i;

    uhc_meter *meter = pieces->meter;
    uint64_t *sorted =
        uhc_meter_grow(meter, pieces->sorted, state.parts[1].state_count, 2 * sizeof *sorted);
    if (!sorted)
        return UHC_HAMILTONIAN_STUCK;
    pieces->sorted = sorted;
    if (!make_room(&state, 2 * state.parts[0].state_count))
        return UHC_HAMILTONIAN_STUCK;
    uint32_t groups = 0;
    const uint32_t count = group_second_part(&state, &groups);
    meter->ticks += TICKS_PER_JOIN + (uint64_t)count * 3 * TICKS_PER_STATE;
    const uint64_t tick_limit =
        meter->ticks + (uint64_t)pieces->state_limit * TICKS_ALLOWED_PER_STATE;

    uhc_hamiltonian_verdict verdict = UHC_HAMILTONIAN_OPEN;
    for (uint32_t first = 0; first < state.parts[0].state_count && verdict == UHC_HAMILTONIAN_OPEN;
         first++) {
        if (!uhc_meter_spend(meter, TICKS_PER_STATE + (uint64_t)groups * TICKS_PER_GROUP))
            return UHC_HAMILTONIAN_STUCK;
        verdict = pair_up(&state, first, count);
        if (verdict == UHC_HAMILTONIAN_OPEN &&
            (state.whole.state_count > pieces->state_limit || meter->ticks > tick_limit))
            return UHC_HAMILTONIAN_OPEN;
    }
    if (verdict == UHC_HAMILTONIAN_STUCK)
        return verdict;
    if (state.whole.state_count == 0)
        return UHC_HAMILTONIAN_NONE;
    return append_whole(&state) ? verdict : UHC_HAMILTONIAN_STUCK;
}
