/* The entries of a config's "solvers": built-in solvers, their variants, and commands. */
#include "config/config.h"
#include "config/patterns.h"
#include "support/names.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>

bool mentions(const solver_entry *solver, const char *placeholder) {
    for (size_t i = 0; i < solver->command.count; i++)
        if (strstr(solver->command.items[i], placeholder))
            return true;
    return false;
}

/* Reports know a built-in solver by its name, so no other solver may have it. */
static const char *read_name(const place *entry, const uhc_solver *itself) {
    const place at = place_at_key(entry, "name");
    const char *const name = expect_name(&at);
    if (uhc_solver_find(name) && uhc_solver_find(name) != itself)
        die_at(&at, "'%s' is a built-in solver; give yours another name", name);
    return name;
}

static const uhc_solver *read_builtin(const place *at) {
    return uhc_solver_at(expect_choice(at, "solver", solver_names()));
}

static char *read_methods(const place *list) {
    const size_t count = expect_items(list, "a list of one or more methods");
    char *joined = NULL;
    for (size_t i = 0; i < count; i++) {
        const place item = place_at_index(list, i);
        const uhc_method *const chosen =
            uhc_method_at(expect_choice(&item, "method", method_names()));
        for (size_t j = 0; j < i; j++)
            if (json_equal(json_array_get(list->value, j), item.value))
                die_at(&item, "'%s' is listed twice; expected each method once", chosen->name);
        append(&joined, "%s%s", i ? "," : "", chosen->name);
    }
    return joined;
}

static solver_entry read_variant(const place *at) {
    expect_keys(at, "name solver methods threads");
    const place base = place_at_key(at, "solver");
    solver_entry solver = {.builtin = read_builtin(&base), .threads = 1};
    solver.name =
        json_object_get(at->value, "name") ? read_name(at, solver.builtin) : solver.builtin->name;
    const place methods = place_at_key(at, "methods");
    const place threads = place_at_key(at, "threads");
    if ((methods.value || threads.value) && !solver.builtin->has_methods)
        die_at(methods.value ? &methods : &threads,
               "methods and threads are for auto and exact, not %s", solver.builtin->name);
    if (methods.value)
        solver.methods = read_methods(&methods);
    if (threads.value)
        solver.threads = (uint32_t)expect_whole(&threads, 1, UHC_MAX_THREADS);
    return solver;
}

static solver_entry read_outside_solver(const config *experiment, const place *at) {
    expect_keys(at, "name command depends");
    solver_entry solver = {.name = read_name(at, NULL), .threads = 1};

    const place vector = place_at_key(at, "command");
    const size_t count = expect_items(&vector, "a list such as [\"./my-solver\", \"{instance}\"]");
    for (size_t i = 0; i < count; i++) {
        const place word = place_at_index(&vector, i);
        if (!json_is_string(word.value))
            die_expected(&word, "a string");
        list_add(&solver.command, "%s", json_string_value(word.value));
    }
    const place depends = place_at_key(at, "depends");
    const bool several = json_is_array(depends.value);
    for (size_t i = 0;
         depends.value && experiment->folder && i < (several ? json_array_size(depends.value) : 1);
         i++) {
        const place pattern = several ? place_at_index(&depends, i) : depends;
        add_matches(experiment->folder, &pattern, true, &solver.depends);
    }
    const place first = place_at_index(&vector, 0);
    if (!experiment->folder || same_text(expect_text(&first), "{bench}"))
        return solver;
    char *const program = find_program(expect_text(&first), experiment->folder);
    if (!program)
        die_expected(&first, "an executable on PATH or relative to the config");
    free(program);
    return solver;
}

static solver_entry read_solver(const config *experiment, const place *at) {
    if (!json_is_object(at->value)) {
        const uhc_solver *const builtin = read_builtin(at);
        return (solver_entry){.name = builtin->name, .builtin = builtin, .threads = 1};
    }
    expect_keys(at, "name command depends solver methods threads");
    const bool is_command = json_object_get(at->value, "command") != NULL;
    if (is_command == (json_object_get(at->value, "solver") != NULL))
        die_at(at, "expected either the key \"solver\", for a built-in solver, or \"command\"");
    return is_command ? read_outside_solver(experiment, at) : read_variant(at);
}

void read_solvers(config *experiment, const place *list) {
    const size_t count = expect_items(list, "a list of one or more solvers");
    if (count > MAX_SOLVERS)
        die_at(list, "expected at most %d solvers", MAX_SOLVERS);
    for (size_t i = 0; i < count; i++) {
        const place item = place_at_index(list, i);
        solver_entry *const solver = &experiment->solvers[experiment->solver_count++];
        *solver = read_solver(experiment, &item);
        solver->json = item.value;
        for (size_t j = 0; j < i; j++)
            if (same_text(experiment->solvers[j].name, solver->name))
                die_at(&item, "'%s' is listed twice; expected each solver once", solver->name);
    }
}

const solver_entry *find_solver(const config *experiment, const char *name) {
    for (size_t i = 0; i < experiment->solver_count; i++)
        if (same_text(experiment->solvers[i].name, name))
            return &experiment->solvers[i];
    return NULL;
}

uint32_t most_threads(const config *experiment) {
    uint64_t used = 0;
    for (size_t i = 0; i < experiment->source_count; i++)
        used |= experiment->sources[i].solvers;
    uint32_t most = 1;
    for (size_t i = 0; i < experiment->solver_count; i++)
        if ((used >> i & 1) && experiment->solvers[i].threads > most)
            most = experiment->solvers[i].threads;
    return most;
}
