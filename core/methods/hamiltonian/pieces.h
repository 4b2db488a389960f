/* Dynamic programming over an elimination order.
 *
 * A piece is a set of edges. Its ports are the vertices that it shares with other pieces, and its
 * other vertices are interior. A Hamiltonian cycle crosses a piece as disjoint paths that end at
 * ports and cover the interior. The rest of the graph sees only the pattern: which ports are
 * untouched, which are passed through, and which are the two ends of one path. So a piece keeps one
 * state for each pattern. Every edge starts as a piece, and eliminating a vertex joins the pieces
 * at it. A piece with no state proves that there is no Hamiltonian cycle. */
#ifndef UHC_METHODS_HAMILTONIAN_PIECES_H
#define UHC_METHODS_HAMILTONIAN_PIECES_H

#include "graph/order.h"
#include "methods/hamiltonian/presolve.h"

/* A pattern has one of these codes in four bits for each port. */
enum {
    UHC_UNTOUCHED,
    UHC_PASSED,
    UHC_PATH_TO /* plus the number of the port at the path's other end */
};

static inline uint32_t uhc_port_code(uint64_t pattern, uint32_t port) {
    return (uint32_t)(pattern >> 4 * port) & 15U;
}

typedef struct {
    uint64_t pattern;
    uint32_t children[2]; /* the states of the piece's two children that make it */
} uhc_piece_state;

typedef struct {
    uhc_vertex vertex;
    uint8_t least, most; /* its degree over the piece's states */
} uhc_piece_port;

typedef struct {
    uint32_t children[2]; /* earlier pieces; unused for an edge */
    uint32_t within;      /* a later piece that holds this one, or its own number */
    uint32_t first_state, state_count;
    uint32_t first_port, port_count;
    uint32_t interior;
} uhc_piece;

/* Sums over the outermost pieces at a vertex. */
typedef struct {
    uint32_t pieces, least, most;
} uhc_degree_range;

typedef struct uhc_partner uhc_partner;

/* Piece e is edge e of the graph. */
typedef struct {
    const uhc_presolved *graph;
    uhc_budget *budget;
    uhc_piece *pieces;
    uhc_piece_state *states;
    uhc_piece_port *ports;
    uhc_degree_range *ranges;
    uint32_t piece_count, state_count, port_count;
    uint32_t state_limit;  /* for one piece */
    bool refused;          /* some vertex was not eliminated because a piece grew too large */
    uhc_partner *partners; /* these two are scratch space for joins */
    uint32_t *places;
} uhc_pieces;

/* `ports` must have room. */
static inline void uhc_pieces_add_port(uhc_pieces *pieces, uhc_piece_port port) {
    pieces->ports[pieces->port_count++] = port;
    pieces->ranges[port.vertex].pieces++;
    pieces->ranges[port.vertex].least += port.least;
    pieces->ranges[port.vertex].most += port.most;
}

/* One piece for each edge. False when out of memory or time. Free the result either way. */
bool uhc_pieces_start(uhc_pieces *pieces, const uhc_presolved *graph, uint32_t state_limit,
                      uhc_budget *budget);

/* Accepts {0}, and leaves that. */
void uhc_pieces_free(uhc_pieces *pieces);

/* Joins the pieces at a vertex, as far as the limits on states and ports allow. After
 * UHC_HAMILTONIAN_FOUND, the last piece has one state, which is the cycle. */
uhc_hamiltonian_verdict uhc_pieces_eliminate(uhc_pieces *pieces, uhc_vertex vertex);

/* `choice` has an entry for each piece: 0, or 1 more than the number of one of its states. Fills in
 * the choices of the children of chosen pieces, and sets `used` for each edge. O(pieces). */
void uhc_pieces_expand(const uhc_pieces *pieces, uint32_t *choice, bool *used);

/* After UHC_HAMILTONIAN_FOUND: sets `used` for each edge. False when out of memory. */
bool uhc_pieces_read_cycle(const uhc_pieces *pieces, bool *used);

/* How many vertices are still ports. O(N). */
uint32_t uhc_pieces_port_vertices(const uhc_pieces *pieces);

#endif
