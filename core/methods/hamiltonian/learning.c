#include "methods/hamiltonian/learning.h"

#include "methods/hamiltonian/subcycles.h"
#include "sat/analysis.h"

/* In conflicts. The waits between cleanings, and between rephasings, grow by a step each time. */
enum {
    RESTART_UNIT = 100,
    FIRST_CLEANING = 2000,
    CLEANING_STEP = 100,
    REPHASING_STEP = 1000
};

typedef struct {
    uint64_t due, wait;
} schedule;

struct uhc_learning {
    const uhc_pieces *pieces;
    uhc_kernel kernel;
    uhc_clauses clauses;
    uhc_branching branching;
    uhc_analysis analysis;
    uhc_subcycles subcycles;
    uint64_t conflicts;
    schedule cleaning, rephasing;
    uint64_t next_restart, luby_count, luby;
};

uhc_learning *uhc_learning_new(const uhc_pieces *pieces, uint64_t seed) {
    uhc_learning *learning = uhc_try_zeros(pieces->budget, 1, sizeof *learning);
    if (!learning)
        return NULL;
    learning->pieces = pieces;
    learning->cleaning = (schedule){FIRST_CLEANING, FIRST_CLEANING};
    learning->rephasing = (schedule){REPHASING_STEP, REPHASING_STEP};
    learning->next_restart = RESTART_UNIT;
    learning->luby_count = learning->luby = 1;
    uhc_clauses *clauses = &learning->clauses;
    *clauses = (uhc_clauses){.budget = pieces->budget, .variable_count = 1};
    if (uhc_kernel_build(&learning->kernel, pieces, clauses)) {
        uhc_clauses_start(clauses);
        if (!clauses->failed &&
            uhc_branching_start(&learning->branching, clauses->variable_count, seed,
                                pieces->budget) &&
            uhc_analysis_start(&learning->analysis, clauses) &&
            uhc_subcycles_start(&learning->subcycles, &learning->kernel, clauses))
            return learning;
    }
    uhc_learning_free(learning);
    return NULL;
}

void uhc_learning_free(uhc_learning *learning) {
    if (!learning)
        return;
    uhc_budget *budget = learning->clauses.budget;
    uhc_subcycles_free(&learning->subcycles, budget);
    uhc_analysis_free(&learning->analysis, budget);
    uhc_branching_free(&learning->branching, budget);
    uhc_clauses_free(&learning->clauses);
    uhc_kernel_free(&learning->kernel, budget);
    uhc_budget_free(budget, learning);
}

static uhc_hamiltonian_verdict read_cycle(const uhc_learning *learning, bool *used) {
    const uhc_pieces *pieces = learning->pieces;
    uint32_t *choice = uhc_try_zeros(pieces->budget, pieces->piece_count, sizeof *choice);
    if (!choice)
        return UHC_HAMILTONIAN_STUCK;
    for (uint32_t i = 0; i < learning->kernel.option_count; i++) {
        const uhc_option option = learning->kernel.options[i];
        if (learning->clauses.values[option.literal] > 0)
            choice[option.piece] = option.state + 1;
    }
    uhc_pieces_expand(pieces, choice, used);
    uhc_budget_free(pieces->budget, choice);
    return UHC_HAMILTONIAN_FOUND;
}

static bool is_due(schedule *plan, uint64_t conflicts, uint64_t step) {
    if (conflicts < plan->due)
        return false;
    plan->wait += step;
    plan->due = conflicts + plan->wait;
    return true;
}

/* Runs between restarts follow Luby's sequence 1 1 2 1 1 2 4 ..., by Knuth's reluctant doubling.
 * Remembered values lead a restarted search back to where it was, so now and then they go too. */
static void restart(uhc_learning *learning) {
    uhc_backtrack(&learning->branching, &learning->clauses, 0);
    uhc_subcycles_undo(&learning->subcycles, learning->clauses.assigned);
    if ((learning->luby_count & (0 - learning->luby_count)) == learning->luby) {
        learning->luby_count++;
        learning->luby = 1;
    } else {
        learning->luby *= 2;
    }
    learning->next_restart = learning->conflicts + learning->luby * RESTART_UNIT;
    if (is_due(&learning->cleaning, learning->conflicts, CLEANING_STEP))
        uhc_clauses_clean(&learning->clauses);
    if (is_due(&learning->rephasing, learning->conflicts, REPHASING_STEP))
        uhc_branching_rephase(&learning->branching);
}

static uint32_t find_conflict(uhc_learning *learning) {
    uhc_clauses *clauses = &learning->clauses;
    const uint32_t conflict = uhc_propagate(clauses);
    if (conflict != UHC_NO_CLAUSE || clauses->failed ||
        !uhc_find_subcycle(&learning->subcycles, clauses, &learning->analysis.learned))
        return conflict;
    return uhc_add_conflict(&learning->analysis, clauses, &learning->branching);
}

uhc_hamiltonian_verdict uhc_learning_run(uhc_learning *learning, uint64_t tick_limit, bool *used) {
    uhc_clauses *clauses = &learning->clauses;
    while (!clauses->refuted && clauses->budget->steps < tick_limit) {
        const uint32_t conflict = find_conflict(learning);
        if (clauses->failed)
            return UHC_HAMILTONIAN_STUCK;
        if (conflict != UHC_NO_CLAUSE && clauses->level == 0) {
            clauses->refuted = true;
        } else if (conflict != UHC_NO_CLAUSE) {
            learning->conflicts++;
            uhc_resolve_conflict(&learning->analysis, clauses, &learning->branching, conflict);
            uhc_subcycles_undo(&learning->subcycles, clauses->assigned - 1);
        } else if (learning->conflicts >= learning->next_restart ||
                   learning->conflicts >= learning->cleaning.due) {
            restart(learning);
        } else if (!uhc_decide(&learning->branching, clauses)) {
            return read_cycle(learning, used);
        }
    }
    return clauses->refuted ? UHC_HAMILTONIAN_NONE : UHC_HAMILTONIAN_OPEN;
}
