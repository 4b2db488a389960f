/* Proving a bound again. The method `hamiltonian` logs no proof, since its reductions keep only
 * some of the cycles. So two complete methods that do log take turns, with its bound as their
 * target. */
#include "solve/solvers.h"

#include <stdlib.h>

enum {
    FIRST_SLICE_PER_ITEM = 20000,
    MAX_DOUBLINGS = 24
};

/* A walk as cheap as the target ends a method's search, so each is told that it has one. */
static void run_towards(const uhc_method_plugin *method, uhc_slice *slice, uhc_incumbent *incumbent,
                        uint64_t steps) {
    slice->cost = incumbent->bound.value;
    slice->bound = incumbent->logged_bound;
    slice->limit = slice->budget.steps + steps;
    method->run_slice(slice);
    slice->number++;
    slice->retired |= uhc_must_stop(&slice->budget) || !uhc_poll(&slice->budget);
    free(slice->offers.multiplicity);
    slice->offers.multiplicity = NULL;
    char fault[UHC_FAULT_SIZE];
    uhc_incumbent_take(incumbent, &slice->offers, method->description.name, fault);
}

void uhc_prove_again(uhc_incumbent *incumbent, const uhc_problem *problem) {
    uhc_method_list methods;
    if (incumbent->logged_bound >= incumbent->bound.value ||
        !uhc_choose_methods("decomposition,prover", &methods, NULL) || methods.count == 0)
        return;
    const uhc_bound target = incumbent->bound;
    uhc_slice slices[UHC_MAX_METHODS];
    for (size_t i = 0; i < methods.count; i++) {
        slices[i] = (uhc_slice){.incumbent = incumbent,
                                .subproblem = incumbent->subproblem,
                                .logging = true,
                                .budget = uhc_budget_like(
                                    &problem->budget, problem->budget.memory_limit / methods.count),
                                .random = {problem->options.seed}};
        slices[i].budget.deadline += problem->options.time_limit;
    }
    const uint64_t step_limit =
        (problem->options.step_limit > 0 ? problem->options.step_limit : UINT64_MAX) /
        methods.count;
    const uint64_t first = FIRST_SLICE_PER_ITEM * uhc_subproblem_size(incumbent->subproblem);
    bool going = true;
    for (uint32_t round = 0; going; round += round < MAX_DOUBLINGS) {
        going = false;
        for (size_t i = 0; i < methods.count && incumbent->logged_bound < target.value; i++)
            if (!slices[i].retired && slices[i].budget.steps < step_limit) {
                const uint64_t left = step_limit - slices[i].budget.steps;
                run_towards(methods.rows[i].plugin, &slices[i], incumbent,
                            left < first << round ? left : first << round);
                going = true;
            }
    }
    for (size_t i = 0; i < methods.count; i++)
        if (slices[i].state)
            methods.rows[i].plugin->release(&slices[i]);
    incumbent->bound = target;
    if (incumbent->logged_bound > target.value)
        incumbent->logged_bound = target.value;
}
