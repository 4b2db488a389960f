#include "hamiltonian/pieces.h"

#include "hamiltonian/join.h"

#include <stdlib.h>

enum {
    TICKS_PER_EDGE = 40,
    TICKS_PER_PIECE = 4
};

/* All edges share two states, and a forced edge has only the second. */
static const uint64_t EDGE_USED = (UHC_PATH_TO + 1) | UHC_PATH_TO << 4;

bool uhc_pieces_start(uhc_pieces *pieces, const uhc_reduced *graph, uint32_t state_limit,
                      uhc_meter *meter) {
    const uint32_t edges = graph->edge_count;
    *pieces = (uhc_pieces){.graph = graph,
                           .meter = meter,
                           .piece_count = edges,
                           .state_count = 2,
                           .port_count = 2 * edges,
                           .state_limit = state_limit};
    pieces->pieces = uhc_meter_grow(meter, NULL, edges, sizeof *pieces->pieces);
    pieces->states = uhc_meter_zeros(meter, 2, sizeof *pieces->states);
    pieces->ports = uhc_meter_grow(meter, NULL, pieces->port_count, sizeof *pieces->ports);
    pieces->loads = uhc_meter_zeros(meter, graph->vertex_count, sizeof *pieces->loads);
    if (!pieces->pieces || !pieces->states || !pieces->ports || !pieces->loads)
        return false;
    pieces->states[1].pattern = EDGE_USED;
    for (uint32_t edge = 0; edge < edges && uhc_meter_spend(meter, TICKS_PER_EDGE); edge++) {
        const uint8_t forced = graph->forced[edge];
        pieces->pieces[edge] = (uhc_piece){.within = edge,
                                           .first_state = forced,
                                           .state_count = 2U - forced,
                                           .first_port = 2 * edge,
                                           .port_count = 2};
        for (uint32_t end = 0; end < 2; end++) {
            const uhc_vertex vertex = end ? graph->edges[edge].to : graph->edges[edge].from;
            pieces->ports[2 * edge + end] = (uhc_port){vertex, forced, 1};
            pieces->loads[vertex].pieces++;
            pieces->loads[vertex].least += forced;
            pieces->loads[vertex].most++;
        }
    }
    return !meter->late;
}

void uhc_pieces_free(uhc_pieces *pieces) {
    uhc_meter *meter = pieces->meter;
    uhc_meter_free(meter, pieces->pieces);
    uhc_meter_free(meter, pieces->states);
    uhc_meter_free(meter, pieces->ports);
    uhc_meter_free(meter, pieces->loads);
    uhc_meter_free(meter, pieces->bucket);
    uhc_meter_free(meter, pieces->sorted);
    uhc_meter_free(meter, pieces->places);
    *pieces = (uhc_pieces){0};
}

static uint32_t outermost(uhc_piece *pieces, uint32_t piece) {
    while (pieces[piece].within != piece)
        piece = pieces[piece].within = pieces[pieces[piece].within].within;
    return piece;
}

uhc_hamiltonian_verdict uhc_pieces_eliminate(uhc_pieces *pieces, uhc_vertex vertex) {
    const uhc_reduced *graph = pieces->graph;
    if (pieces->loads[vertex].pieces == 0)
        return UHC_HAMILTONIAN_OPEN;
    const uint32_t degree = graph->first[vertex + 1] - graph->first[vertex];
    uint64_t *bucket = uhc_meter_grow(pieces->meter, pieces->bucket, degree, sizeof *bucket);
    if (!bucket)
        return UHC_HAMILTONIAN_STUCK;
    pieces->bucket = bucket;
    for (uint32_t i = 0; i < degree; i++) {
        const uint32_t piece = outermost(pieces->pieces, graph->incident[graph->first[vertex] + i]);
        bucket[i] = (uint64_t)pieces->pieces[piece].state_count << 32 | piece;
    }
    /* Small pieces go first, so that the largest is passed over only once. */
    qsort(bucket, degree, sizeof *bucket, uhc_compare_keys);
    pieces->meter->ticks += (uint64_t)degree * TICKS_PER_EDGE;
    uint32_t joined = (uint32_t)bucket[0];
    for (uint32_t i = 1; i < degree; i++) {
        if (bucket[i] == bucket[i - 1])
            continue;
        const uint32_t next = pieces->piece_count;
        const uhc_hamiltonian_verdict verdict = uhc_join(pieces, joined, (uint32_t)bucket[i]);
        if (verdict != UHC_HAMILTONIAN_OPEN)
            return verdict;
        if (pieces->piece_count == next) {
            pieces->refusals++;
            break;
        }
        joined = next;
    }
    return UHC_HAMILTONIAN_OPEN;
}

void uhc_pieces_expand(const uhc_pieces *pieces, uint32_t *choice, bool *used) {
    pieces->meter->ticks += (uint64_t)pieces->piece_count * TICKS_PER_PIECE;
    for (uint32_t number = pieces->piece_count; number-- > 0;) {
        const uhc_piece *piece = &pieces->pieces[number];
        const uhc_piece_state *state =
            choice[number] ? &pieces->states[piece->first_state + choice[number] - 1] : NULL;
        if (number < pieces->graph->edge_count)
            used[number] = state && state->pattern == EDGE_USED;
        else if (state)
            for (uint32_t side = 0; side < 2; side++)
                choice[piece->parts[side]] = state->parts[side] + 1;
    }
}

bool uhc_pieces_read_cycle(const uhc_pieces *pieces, bool *used) {
    uint32_t *choice = uhc_meter_zeros(pieces->meter, pieces->piece_count, sizeof *choice);
    if (!choice)
        return false;
    choice[pieces->piece_count - 1] = 1;
    uhc_pieces_expand(pieces, choice, used);
    uhc_meter_free(pieces->meter, choice);
    return true;
}

uint32_t uhc_pieces_port_vertices(const uhc_pieces *pieces) {
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < pieces->graph->vertex_count; vertex++)
        count += pieces->loads[vertex].pieces > 0;
    return count;
}
