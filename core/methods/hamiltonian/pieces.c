#include "methods/hamiltonian/pieces.h"

#include "methods/hamiltonian/join.h"

enum {
    BUCKET_SIZE = 32,
    TICKS_PER_EDGE = 40,
    TICKS_PER_PIECE = 4
};

/* All edges share two states, and a forced edge has only the second. */
static const uint64_t EDGE_USED = (UHC_PATH_TO + 1) | UHC_PATH_TO << 4;

bool uhc_pieces_start(uhc_pieces *pieces, const uhc_presolved *graph, uint32_t state_limit,
                      uhc_budget *budget) {
    const uint32_t edges = graph->edge_count;
    *pieces = (uhc_pieces){.graph = graph,
                           .budget = budget,
                           .piece_count = edges,
                           .state_count = 2,

                           .state_limit = state_limit};
    pieces->pieces = uhc_try_grow(budget, NULL, edges, sizeof *pieces->pieces);
    pieces->states = uhc_try_zeros(budget, 2, sizeof *pieces->states);
    pieces->ports = uhc_try_grow(budget, NULL, 2 * (size_t)edges, sizeof *pieces->ports);
    pieces->ranges = uhc_try_zeros(budget, graph->vertex_count, sizeof *pieces->ranges);
    if (!pieces->pieces || !pieces->states || !pieces->ports || !pieces->ranges)
        return false;
    pieces->states[1].pattern = EDGE_USED;
    for (uint32_t edge = 0; edge < edges && uhc_spend(budget, TICKS_PER_EDGE); edge++) {
        const uint8_t forced = graph->forced[edge];
        pieces->pieces[edge] = (uhc_piece){.within = edge,
                                           .first_state = forced,
                                           .state_count = 2U - forced,
                                           .first_port = 2 * edge,
                                           .port_count = 2};
        uhc_pieces_add_port(pieces, (uhc_piece_port){graph->edges[edge].from, forced, 1});
        uhc_pieces_add_port(pieces, (uhc_piece_port){graph->edges[edge].to, forced, 1});
    }
    return !budget->late;
}

void uhc_pieces_free(uhc_pieces *pieces) {
    uhc_budget *budget = pieces->budget;
    uhc_budget_free(budget, pieces->pieces);
    uhc_budget_free(budget, pieces->states);
    uhc_budget_free(budget, pieces->ports);
    uhc_budget_free(budget, pieces->ranges);
    uhc_budget_free(budget, pieces->partners);
    uhc_budget_free(budget, pieces->places);
    *pieces = (uhc_pieces){0};
}

static uint32_t outermost(uhc_piece *pieces, uint32_t piece) {
    while (pieces[piece].within != piece)
        piece = pieces[piece].within = pieces[pieces[piece].within].within;
    return piece;
}

/* Lists the outermost pieces at a vertex, or BUCKET_SIZE of them, with the fewest states first. */
static uint32_t fill_bucket(uhc_pieces *pieces, uhc_vertex vertex, uint32_t *bucket) {
    const uhc_presolved *graph = pieces->graph;
    uint32_t count = 0;
    for (uint32_t arc = graph->first[vertex];
         count < pieces->ranges[vertex].pieces && count < BUCKET_SIZE &&
         uhc_spend(pieces->budget, TICKS_PER_EDGE);
         arc++) {
        const uint32_t piece = outermost(pieces->pieces, graph->incident[arc]);
        uint32_t place = 0;
        while (place < count && bucket[place] != piece)
            place++;
        if (place < count)
            continue;
        for (count++; place > 0 && pieces->pieces[bucket[place - 1]].state_count >
                                       pieces->pieces[piece].state_count;
             place--)
            bucket[place] = bucket[place - 1];
        bucket[place] = piece;
    }
    return count;
}

uhc_hamiltonian_verdict uhc_pieces_eliminate(uhc_pieces *pieces, uhc_vertex vertex) {
    while (pieces->ranges[vertex].pieces > 0) {
        uint32_t bucket[BUCKET_SIZE];
        const uint32_t count = fill_bucket(pieces, vertex, bucket);
        if (pieces->budget->late)
            return UHC_HAMILTONIAN_STUCK;
        /* Small pieces go first, so that the largest is passed over only once. */
        for (uint32_t i = 1; i < count; i++) {
            const uint32_t joined = pieces->piece_count;
            const uhc_hamiltonian_verdict verdict =
                uhc_join_pieces(pieces, bucket[i - 1], bucket[i]);
            const bool refused = verdict == UHC_HAMILTONIAN_OPEN && pieces->piece_count == joined;
            pieces->refused |= refused;
            if (verdict != UHC_HAMILTONIAN_OPEN || refused)
                return verdict;
            bucket[i] = joined;
        }
    }
    return UHC_HAMILTONIAN_OPEN;
}

void uhc_pieces_expand(const uhc_pieces *pieces, uint32_t *choice, bool *used) {
    pieces->budget->steps += (uint64_t)pieces->piece_count * TICKS_PER_PIECE;
    for (uint32_t number = pieces->piece_count; number-- > 0;) {
        const uhc_piece *piece = &pieces->pieces[number];
        const uhc_piece_state *state =
            choice[number] ? &pieces->states[piece->first_state + choice[number] - 1] : NULL;
        if (number < pieces->graph->edge_count)
            used[number] = state && state->pattern == EDGE_USED;
        else if (state)
            for (uint32_t side = 0; side < 2; side++)
                choice[piece->children[side]] = state->children[side] + 1;
    }
}

bool uhc_pieces_read_cycle(const uhc_pieces *pieces, bool *used) {
    uint32_t *choice = uhc_try_zeros(pieces->budget, pieces->piece_count, sizeof *choice);
    if (!choice)
        return false;
    choice[pieces->piece_count - 1] = 1;
    uhc_pieces_expand(pieces, choice, used);
    uhc_budget_free(pieces->budget, choice);
    return true;
}

uint32_t uhc_pieces_port_vertices(const uhc_pieces *pieces) {
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < pieces->graph->vertex_count; vertex++)
        count += pieces->ranges[vertex].pieces > 0;
    return count;
}
