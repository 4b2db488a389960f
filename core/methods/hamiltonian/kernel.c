#include "methods/hamiltonian/kernel.h"

#include "sat/degree.h"

enum {
    MAX_OPTIONS = 64, /* so that a set of them is one word */
    MAX_FACTS = UHC_MAX_WIDTH * (UHC_MAX_WIDTH + 3) / 2 + MAX_OPTIONS,
    TICKS_PER_PIECE = 30,
    TICKS_PER_STATE = 5
};

typedef struct {
    uint32_t live_count; /* states that the outermost piece around it uses */
    uint32_t cost;       /* of the cheapest way to encode it, whole or in children */
    bool whole, reached;
} piece_plan;

/* A literal that says: the piece is in one of these states. */
typedef struct {
    uint64_t options;
    uint32_t literal;
} fact;

typedef struct {
    uhc_kernel *kernel;
    const uhc_pieces *pieces;
    uhc_clauses *clauses;
    uhc_budget *budget;
    piece_plan *plans;
    bool *live;         /* of each state */
    uint32_t *number;   /* 1 more than each vertex's number in the kernel, or 0 */
    uhc_vector degrees; /* two places for each edge end: literals that add 1 to a degree */
    uint32_t *degree_count;
    /* The piece being encoded. */
    fact facts[MAX_FACTS];
    uint64_t patterns[MAX_OPTIONS], all_options;
    uint32_t option_count, fact_count;
} builder;

/* A piece keeps one way to make each pattern, so most states of its children are never used. */
static void find_live_states(builder *state) {
    const uhc_pieces *all = state->pieces;
    state->live[0] = state->live[1] = true;
    for (uint32_t number = all->piece_count; number-- > 0 && !state->budget->late;) {
        const uhc_piece *piece = &all->pieces[number];
        state->plans[number].reached = piece->within == number;
        for (uint32_t i = piece->first_state; i < piece->first_state + piece->state_count; i++) {
            state->live[i] |= piece->within == number;
            state->plans[number].live_count += state->live[i];
            for (uint32_t side = 0; side < 2 && state->live[i] && number >= all->graph->edge_count;
                 side++)
                state->live[all->pieces[piece->children[side]].first_state +
                            all->states[i].children[side]] = true;
        }
        uhc_spend(state->budget, TICKS_PER_PIECE + (uint64_t)piece->state_count * TICKS_PER_STATE);
    }
}

/* A gadget behind a few ports is cheapest whole; a piece with many states is cheaper in
 * children. */
static void plan_pieces(builder *state) {
    const uhc_pieces *all = state->pieces;
    for (uint32_t number = 0;
         number < all->piece_count && uhc_spend(state->budget, TICKS_PER_PIECE); number++) {
        const uhc_piece *piece = &all->pieces[number];
        piece_plan *plan = &state->plans[number];
        const uint32_t whole = plan->live_count * piece->port_count;
        const uint32_t in_parts =
            number < all->graph->edge_count
                ? UINT32_MAX
                : state->plans[piece->children[0]].cost + state->plans[piece->children[1]].cost;
        plan->whole = plan->live_count <= MAX_OPTIONS && whole <= in_parts;
        plan->cost = plan->whole ? whole : in_parts;
    }
}

/* The literal for a set of the current piece's options. Each option decides it, and it needs an
 * option on its side, so unit propagation finds all that the remaining options have in common. */
static uint32_t literal_for(builder *state, uint64_t options) {
    const uint64_t others = state->all_options & ~options;
    if (options == 0 || others == 0)
        return options ? UHC_TRUE_LITERAL : UHC_FALSE_LITERAL;
    for (uint32_t i = 0; i < state->fact_count; i++)
        if (state->facts[i].options == options || state->facts[i].options == others)
            return state->facts[i].literal ^ (state->facts[i].options == others);
    const uint32_t literal = uhc_new_literal(state->clauses);
    state->facts[state->fact_count++] = (fact){options, literal};
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t support[MAX_OPTIONS + 1] = {literal ^ side ^ 1}, count = 1;
        for (uint32_t i = 0; i < state->option_count; i++)
            if ((side ? others : options) >> i & 1) {
                support[count++] = state->facts[i].literal;
                UHC_REQUIRE(state->clauses, state->facts[i].literal ^ 1, literal ^ side);
            }
        uhc_require(state->clauses, support, count);
    }
    return literal;
}

/* Gives each live state a literal, of which exactly one is true. They are the first facts. */
static bool encode_options(builder *state, uint32_t number) {
    const uhc_piece *piece = &state->pieces->pieces[number];
    uhc_kernel *kernel = state->kernel;
    const uint32_t count = state->plans[number].live_count;
    uhc_option *options = uhc_try_grow(state->budget, kernel->options,
                                       (size_t)kernel->option_count + count, sizeof *options);
    if (!options)
        return false;
    kernel->options = options;
    uint32_t literals[MAX_OPTIONS], made = 0;
    state->all_options = 0;
    for (uint32_t i = 0; i < piece->state_count; i++) {
        if (!state->live[piece->first_state + i])
            continue;
        literals[made] = count == 1                ? UHC_TRUE_LITERAL
                         : count == 2 && made == 1 ? literals[0] ^ 1
                                                   : uhc_new_literal(state->clauses);
        for (uint32_t earlier = 0; earlier < made; earlier++)
            UHC_REQUIRE(state->clauses, literals[earlier] ^ 1, literals[made] ^ 1);
        options[kernel->option_count++] = (uhc_option){number, i, literals[made]};
        state->patterns[made] = state->pieces->states[piece->first_state + i].pattern;
        state->facts[made] = (fact){(uint64_t)1 << made, literals[made]};
        state->all_options |= state->facts[made++].options;
    }
    state->option_count = state->fact_count = made;
    uhc_require(state->clauses, literals, made);
    return true;
}

static uint32_t kernel_vertex(builder *state, uhc_vertex vertex) {
    if (state->number[vertex] == 0)
        state->number[vertex] = ++state->kernel->vertex_count;
    return state->number[vertex] - 1;
}

static uint32_t *degree_literals(const builder *state, uhc_vertex vertex) {
    return state->degrees.items + 2 * (size_t)state->pieces->graph->first[vertex];
}

static bool encode_port(builder *state, const uhc_piece *piece, uint32_t port) {
    const uhc_piece_port *ports = state->pieces->ports + piece->first_port;
    const uhc_vertex vertex = ports[port].vertex;
    uhc_kernel *kernel = state->kernel;
    uint64_t with_code[UHC_PATH_TO + UHC_MAX_WIDTH] = {0};
    for (uint32_t i = 0; i < state->option_count; i++)
        with_code[uhc_port_code(state->patterns[i], port)] |= (uint64_t)1 << i;
    const uint32_t from = kernel_vertex(state, vertex);
    kernel->passable[from] |= with_code[UHC_PASSED] != 0;
    degree_literals(state, vertex)[state->degree_count[vertex]++] =
        literal_for(state, with_code[UHC_UNTOUCHED]) ^ 1;
    degree_literals(state, vertex)[state->degree_count[vertex]++] =
        literal_for(state, with_code[UHC_PASSED]);

    uhc_kernel_edge *links = uhc_try_grow(state->budget, kernel->links,
                                          (size_t)kernel->link_count + port, sizeof *links);
    if (!links)
        return false;
    kernel->links = links;
    for (uint32_t other = 0; other < port; other++)
        if (with_code[UHC_PATH_TO + other] != 0)
            links[kernel->link_count++] =
                (uhc_kernel_edge){{from, kernel_vertex(state, ports[other].vertex)},
                                  literal_for(state, with_code[UHC_PATH_TO + other])};
    return true;
}

static bool encode(builder *state) {
    const uhc_pieces *all = state->pieces;
    find_live_states(state);
    plan_pieces(state);
    for (uint32_t number = all->piece_count; number-- > 0;) {
        const uhc_piece *piece = &all->pieces[number];
        if (!uhc_spend(state->budget, TICKS_PER_PIECE) || state->clauses->failed)
            return false;
        if (!state->plans[number].reached)
            continue;
        if (!state->plans[number].whole) {
            state->plans[piece->children[0]].reached = state->plans[piece->children[1]].reached =
                true;
            continue;
        }
        if (!encode_options(state, number))
            return false;
        for (uint32_t port = 0; port < piece->port_count; port++)
            if (!encode_port(state, piece, port))
                return false;
    }
    for (uhc_vertex vertex = 0; vertex < all->graph->vertex_count && !state->clauses->failed;
         vertex++)
        if (state->number[vertex] != 0)
            uhc_require_two(state->clauses, degree_literals(state, vertex),
                            state->degree_count[vertex]);
    return !state->clauses->failed;
}

bool uhc_kernel_build(uhc_kernel *kernel, const uhc_pieces *pieces, uhc_clauses *clauses) {
    uhc_budget *budget = pieces->budget;
    const size_t vertices = pieces->graph->vertex_count;
    builder state = {.kernel = kernel, .pieces = pieces, .clauses = clauses, .budget = budget};
    *kernel = (uhc_kernel){.passable = uhc_try_zeros(budget, vertices, sizeof *kernel->passable)};
    state.plans = uhc_try_zeros(budget, pieces->piece_count, sizeof *state.plans);
    state.live = uhc_try_zeros(budget, pieces->state_count, sizeof *state.live);
    state.number = uhc_try_zeros(budget, vertices, sizeof *state.number);
    state.degree_count = uhc_try_zeros(budget, vertices, sizeof *state.degree_count);
    const bool built =
        kernel->passable && state.plans && state.live && state.number && state.degree_count &&
        uhc_vector_reserve(budget, &state.degrees, 4 * (size_t)pieces->graph->edge_count) &&
        encode(&state);
    uhc_budget_free(budget, state.plans);
    uhc_budget_free(budget, state.live);
    uhc_budget_free(budget, state.number);
    uhc_budget_free(budget, state.degree_count);
    uhc_budget_free(budget, state.degrees.items);
    return built;
}

void uhc_kernel_free(uhc_kernel *kernel, uhc_budget *budget) {
    uhc_budget_free(budget, kernel->links);
    uhc_budget_free(budget, kernel->options);
    uhc_budget_free(budget, kernel->passable);
}
