/* The section "formula": a bound by core-guided MaxSAT, as the OLL algorithm finds it.
 *
 * Invariant: every walk costs at least `bound` plus the number of "penalties" that it makes true.
 * At first the bound is 0, and the penalties say of each vertex that is not free that it repeats.
 * Each rule takes penalties away, and gives at most their worth to the bound and to new ones. */
#include "formula.h"

typedef struct {
    checker *run;
    walk_formula formula;
    int64_t bound;
    bool *is_penalty;                         /* by `literal_index` */
    int_list literals;                        /* of the current line */
    int32_t *last_in_core, *previous_in_core; /* lists of each core's vertices, from 1 */
    int32_t cores_used;
    int_list missed; /* for each of those, in a path: the variable "no vertex of it repeats" */
} objective;

static bool *penalty_flag(objective *work, int32_t literal) {
    work->is_penalty = grow_array(work->run, work->is_penalty, (int64_t)literal_index(literal) + 1,
                                  sizeof *work->is_penalty);
    return &work->is_penalty[literal_index(literal)];
}

static void take_penalty(objective *work, int32_t literal) {
    bool *const flag = penalty_flag(work, literal);
    require(work->run, *flag, "a literal is no penalty, or is used up");
    *flag = false;
}

/* Takes the penalty away, and adds it to the line's literals and to the next clause. */
static void use_penalty(objective *work, int32_t literal) {
    take_penalty(work, literal);
    push_item(work->run, &work->literals, literal);
    add_literal(&work->formula.clauses, literal);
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
        note_work(clauses->run, right.digits);
    }
    return sum;
}

/* A totalizer counts the line's literals. "At least k" becomes a penalty, for 2 <= k <= most. */
static void penalise_all_but_one(objective *work, int32_t most) {
    clause_set *const clauses = &work->formula.clauses;
    const int32_t count = work->literals.count;
    if (most < 2)
        return;
    require(clauses->run, most <= count, "the counter is longer than its list");
    unary_number *const sums = new_array(clauses->run, count, sizeof *sums);
    for (int32_t i = 0; i < count; i++)
        sums[i] = (unary_number){work->literals.items[i], 1};
    for (int64_t width = 1; width < count; width *= 2)
        for (int64_t i = 0; i + width < count; i += 2 * width)
            sums[i] = add_unary(clauses, sums[i], sums[i + width], most);
    for (int32_t digit = 1; digit < most; digit++)
        *penalty_flag(work, sums[0].first + digit) = true;
    free_array(clauses->run, sums);
}

/* "core K / L": one of the penalties L is true, which raises the bound by 1. */
static void check_core(objective *work) {
    const int32_t most = read_int(work->run, 0, CHECKER_MAX_VERTICES);
    for (expect_word(work->run, "/"); has_number(work->run);)
        use_penalty(work, read_literal(&work->formula.clauses));
    derive_clause(&work->formula.clauses);
    work->bound++;
    penalise_all_but_one(work, most);
}

/* "reuse K" does the same for the part's next core. A path may miss that core, so there a new
 * variable says that it does, and its negation becomes a penalty instead. */
static void check_reuse(objective *work) {
    const graph_part *const part = work->formula.part;
    clause_set *const clauses = &work->formula.clauses;
    const int32_t most = read_int(work->run, 0, CHECKER_MAX_VERTICES);
    require(work->run, ++work->cores_used <= part->core_count, "there is no further core");
    for (int32_t i = work->last_in_core[work->cores_used]; i > 0; i = work->previous_in_core[i])
        use_penalty(work, repeats_literal(&work->formula, i - 1));
    const int32_t missed = part->path ? new_variables(clauses, 1) : 0;
    assert_three(clauses, missed, 0, 0);
    if (part->path) {
        for (int32_t i = 0; i < work->literals.count; i++)
            assert_three(clauses, -missed, -work->literals.items[i], 0);
        push_item(work->run, &work->missed, missed);
        *penalty_flag(work, -missed) = true;
    }
    work->bound += !part->path;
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
        note_work(clauses->run, most);
        before = now;
    }
    for (int32_t k = 0; k < most; k++) {
        *penalty_flag(work, -(before + k)) = true;
        if (k > 0)
            assert_three(clauses, -(before + k), before + k - 1, 0);
    }
    work->bound = checked_sum(clauses->run, work->bound, saved->count - most);
    return before;
}

/* "once T": of the two-sided cut vertices T, a path visits only so many once as its ends allow. */
static void check_once(objective *work) {
    walk_formula *const formula = &work->formula;
    graph_part *const part = formula->part;
    require(part->run, part->path, "this rule is for paths");
    while (has_number(part->run)) {
        const int32_t vertex = read_vertex(part);
        require(part->run, part->two_sided[vertex], "a vertex is no two-sided cut vertex");
        push_item(part->run, &work->literals, -repeats_literal(formula, part->value[vertex]));
    }
    const int32_t first = count_savings(work, &work->literals, part->max_visited_once);
    const int32_t first_apex_edge = formula->graph.edge_count - formula->apex;
    for (int32_t end = 0; end < part->graph.vertex_count; end++)
        if (part->visited_once_from[end] < part->max_visited_once)
            assert_three(&formula->clauses, -single_literal(first_apex_edge + part->value[end]),
                         -(first + part->visited_once_from[end]), 0);
}

/* "formula VERTICES / EDGES" lists the whole part, which numbers the variables. */
static void start_formula(objective *work) {
    walk_formula *const formula = &work->formula;
    graph_part *const part = formula->part;
    int_list vertices = {0};
    clear_marks(part);
    read_new_vertices(part, &vertices);
    require(part->run, vertices.count == part->graph.vertex_count, "a vertex is not listed");
    expect_word(part->run, "/");
    int_list ends = read_edges(part, &vertices, vertices.count);
    bool *const is_free = new_array(part->run, vertices.count, sizeof *is_free);
    for (int32_t i = 0; i < vertices.count; i++)
        is_free[i] = part->is_free[vertices.items[i]];
    encode_walks(formula, vertices.count, &ends, is_free, part->path);
    work->last_in_core = new_array(work->run, part->core_count + 1, sizeof(int32_t));
    work->previous_in_core = new_array(work->run, vertices.count + 1, sizeof(int32_t));
    for (int32_t i = 0; i < vertices.count; i++) {
        *penalty_flag(work, repeats_literal(formula, i)) = !is_free[i];
        if (part->is_never[vertices.items[i]])
            assert_three(&formula->clauses, -repeats_literal(formula, i), 0, 0);
        work->previous_in_core[i + 1] = work->last_in_core[part->core_of[vertices.items[i]]];
        work->last_in_core[part->core_of[vertices.items[i]]] = i + 1;
    }
}

int64_t check_formula(graph_part *part) {
    checker *const run = part->run;
    objective work = {.run = run, .formula = {.run = run, .part = part}};
    for (start_formula(&work);; work.literals.count = 0)
        if (accept_line(run, "core"))
            check_core(&work);
        else if (accept_line(run, "reuse"))
            check_reuse(&work);
        else if (accept_line(run, "missed")) /* a path misses at most so many of the reused cores */
            count_savings(&work, &work.missed, read_int(run, part->max_voided_cores, INT32_MAX));
        else if (accept_line(run, "once"))
            check_once(&work);
        else if (!check_clause_line(&work.formula))
            return work.formula.clauses.contradictory ? LARGEST_NUMBER : work.bound;
}
