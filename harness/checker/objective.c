/* The section "formula": a bound by core-guided MaxSAT, as the OLL algorithm finds it.
 *
 * Invariant: every walk costs at least `bound` plus the number of "penalties" that it makes true.
 * At first the bound is 0, and the penalties say of each vertex that is not free that it repeats.
 * Each rule takes some penalties away, and gives no more than their worth to the bound and to new
 * penalties. */
#include "formula.h"
#include "rules.h"

typedef struct {
    walk_formula formula;
    int64_t bound;
    bool *is_penalty;  /* by `literal_index` */
    int_list literals; /* of the current line */
    int_list missed;   /* for the part's first cores: the variable "no vertex of it repeats" */
} objective;

static bool *penalty_flag(objective *work, int32_t literal) {
    work->is_penalty = grow_array(work->formula.part->state, work->is_penalty,
                                  (int64_t)literal_index(literal) + 1, sizeof *work->is_penalty);
    return &work->is_penalty[literal_index(literal)];
}

static void take_penalty(objective *work, int32_t literal) {
    bool *const flag = penalty_flag(work, literal);
    require(work->formula.part->state, *flag, "a literal is no penalty, or is used up");
    *flag = false;
}

/* Reads the rest of the line as penalties, takes them away, and starts a clause with them. */
static void read_penalties(objective *work) {
    clause_set *const clauses = &work->formula.clauses;
    work->literals.count = 0;
    while (has_number(clauses->state)) {
        const int32_t literal = read_literal(clauses);
        take_penalty(work, literal);
        push_item(clauses->state, &work->literals, literal);
        add_literal(clauses, literal);
    }
}

/* A number in unary: `first + k - 1` says that it is at least k. */
typedef struct {
    int32_t first, digits;
} unary_number;

static unary_number add_unary(clause_set *clauses, unary_number left, unary_number right,
                              int32_t most) {
    const int32_t digits = (int32_t)smaller(left.digits + right.digits, most);
    const unary_number sum = {new_variables(clauses, digits), digits};
    for (int32_t i = 0; i <= left.digits; i++) {
        for (int32_t j = i == 0; j <= right.digits && i + j <= digits; j++)
            assert_three(clauses, i > 0 ? -(left.first + i - 1) : 0,
                         j > 0 ? -(right.first + j - 1) : 0, sum.first + i + j - 1);
        note_work(clauses->state, right.digits);
    }
    return sum;
}

/* Counts the line's literals by a totalizer. "At least 2" up to "at least `most`" become penalties.
 */
static void penalise_all_but_one(objective *work, int32_t most) {
    clause_set *const clauses = &work->formula.clauses;
    const int32_t count = work->literals.count;
    if (most < 2)
        return;
    require(clauses->state, most <= count, "the counter is longer than its list");
    unary_number *const sums = new_array(clauses->state, count, sizeof *sums);
    for (int32_t i = 0; i < count; i++)
        sums[i] = (unary_number){work->literals.items[i], 1};
    for (int64_t width = 1; width < count; width *= 2)
        for (int64_t i = 0; i + width < count; i += 2 * width)
            sums[i] = add_unary(clauses, sums[i], sums[i + width], most);
    for (int32_t digit = 1; digit < most; digit++)
        *penalty_flag(work, sums[0].first + digit) = true;
    free_array(clauses->state, sums);
}

static int32_t read_counter_length(objective *work) {
    checker *const state = work->formula.part->state;
    const int32_t most = (int32_t)read_number(state, 0, CHECKER_MAX_VERTICES);
    expect_slash(state);
    return most;
}

/* "core K / L": one of the penalties L is true, which raises the bound by 1. */
static void check_core(objective *work) {
    const int32_t most = read_counter_length(work);
    read_penalties(work);
    derive_clause(&work->formula.clauses);
    work->bound++;
    penalise_all_but_one(work, most);
}

/* The literal for item `i` of the part's list of the cores' vertices. */
static int32_t core_literal(const walk_formula *formula, int32_t i) {
    return repeats_literal(formula, formula->part->value[formula->part->core_vertices.items[i]]);
}

static int32_t start_of_core(const graph_part *part, int32_t core) {
    return core > 0 ? part->core_ends.items[core - 1] : 0;
}

/* "optional K / L", where L is the part's next core. A new variable says that the walk misses it,
 * and its negation becomes a penalty. */
static void check_optional(objective *work) {
    const graph_part *const part = work->formula.part;
    clause_set *const clauses = &work->formula.clauses;
    const int32_t core = work->missed.count, most = read_counter_length(work);
    require(part->state, core < part->core_count, "there is no further core");
    const int32_t first = start_of_core(part, core), end = part->core_ends.items[core];
    for (int32_t i = first; i < end; i++)
        require(part->state, *penalty_flag(work, core_literal(&work->formula, i)),
                "a vertex of the core is used up");
    read_penalties(work);
    for (int32_t i = first; i < end; i++)
        require(part->state, !*penalty_flag(work, core_literal(&work->formula, i)),
                "a vertex of the core is not listed");

    const int32_t missed = new_variables(clauses, 1);
    assert_three(clauses, missed, 0, 0);
    for (int32_t i = 0; i < work->literals.count; i++)
        assert_three(clauses, -missed, -work->literals.items[i], 0);
    push_item(part->state, &work->missed, missed);
    *penalty_flag(work, -missed) = true;
    penalise_all_but_one(work, most);
}

/* The negations of `saved` are penalties, and at most `most` of `saved` are true. So those
 * penalties are worth count - most, plus the new penalties "fewer than k are saved" for k = 1 to
 * `most`. Returns the first of the variables "at least k are saved", from a sequential counter. */
static int32_t count_savings(objective *work, const int_list *saved, int32_t most) {
    clause_set *const clauses = &work->formula.clauses;
    int32_t before = new_variables(clauses, most);
    for (int32_t k = 0; k < most; k++)
        assert_three(clauses, -(before + k), 0, 0);
    for (int32_t i = 0; i < saved->count; i++) {
        take_penalty(work, -saved->items[i]);
        const int32_t now = new_variables(clauses, most);
        for (int32_t k = 0; k < most; k++) {
            assert_three(clauses, -(now + k), before + k, saved->items[i]);
            if (k > 0)
                assert_three(clauses, -(now + k), before + k - 1, 0);
        }
        note_work(clauses->state, most);
        before = now;
    }
    for (int32_t k = 0; k < most; k++) {
        *penalty_flag(work, -(before + k)) = true;
        if (k > 0)
            assert_three(clauses, -(before + k), before + k - 1, 0);
    }
    work->bound = checked_sum(clauses->state, work->bound, saved->count - most);
    return before;
}

/* "missed K": a walk misses at most K of the optional cores. */
static void check_missed(objective *work) {
    const graph_part *const part = work->formula.part;
    count_savings(work, &work->missed,
                  (int32_t)read_number(part->state, part->max_voided_cores, CHECKER_MAX_VERTICES));
}

/* "once T": of the two-sided cut vertices T, a path visits only so many once as its ends allow. */
static void check_once(objective *work) {
    walk_formula *const formula = &work->formula;
    graph_part *const part = formula->part;
    require(part->state, part->path, "this rule is for paths");
    work->literals.count = 0;
    while (has_number(part->state)) {
        const int32_t vertex = read_vertex(part);
        require(part->state, part->two_sided[vertex], "a vertex is no two-sided cut vertex");
        push_item(part->state, &work->literals, -repeats_literal(formula, part->value[vertex]));
    }
    const int32_t first = count_savings(work, &work->literals, part->max_visited_once);
    const int32_t first_apex_edge = formula->graph.edge_count - formula->apex;
    for (int32_t end = 0; end < part->graph.vertex_count; end++)
        if (part->visited_once_from[end] < part->max_visited_once)
            assert_three(&formula->clauses, -single_literal(first_apex_edge + part->value[end]),
                         -(first + part->visited_once_from[end]), 0);
}

/* "formula VERTICES / EDGES" lists the whole part, which numbers the variables. The part's cores
 * become clauses, unless they are conditional. */
static void start_formula(objective *work) {
    walk_formula *const formula = &work->formula;
    graph_part *const part = formula->part;
    int_list vertices = {0};
    clear_marks(part);
    read_new_vertices(part, &vertices);
    require(part->state, vertices.count == part->graph.vertex_count, "a vertex is not listed");
    expect_slash(part->state);
    int_list ends = read_edges(part, &vertices, vertices.count);
    bool *const is_free = new_array(part->state, vertices.count, sizeof *is_free);
    for (int32_t i = 0; i < vertices.count; i++)
        is_free[i] = part->is_free[vertices.items[i]];
    encode_walks(formula, vertices.count, &ends, is_free, part->path);
    for (int32_t i = 0; i < vertices.count; i++)
        *penalty_flag(work, repeats_literal(formula, i)) = !is_free[i];
    for (int32_t core = 0; core < part->core_count; core++) {
        if (part->is_conditional.items[core])
            continue;
        for (int32_t i = start_of_core(part, core); i < part->core_ends.items[core]; i++)
            add_literal(&formula->clauses, core_literal(formula, i));
        assert_clause(&formula->clauses);
    }
}

int64_t check_formula(graph_part *part) {
    objective work = {.formula.part = part};
    start_formula(&work);
    for (;;)
        if (accept_line(part->state, "core"))
            check_core(&work);
        else if (accept_line(part->state, "optional"))
            check_optional(&work);
        else if (accept_line(part->state, "missed"))
            check_missed(&work);
        else if (accept_line(part->state, "once"))
            check_once(&work);
        else if (!check_clause_line(&work.formula))
            return work.bound;
}
