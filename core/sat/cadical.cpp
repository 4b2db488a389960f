#include "sat/cadical.h"

#include <cadical.hpp>
#include <new>

struct uhc_cadical final : CaDiCaL::Terminator, CaDiCaL::Learner {
    explicit uhc_cadical(uhc_cadical_hooks given) : hooks(given) {
        solver.connect_terminator(this);
        solver.connect_learner(this);
    }

    /* Gives the solver to `call`, unless it has run out of memory. */
    template <typename Call> void guard(Call call) noexcept {
        if (broken)
            return;
        try {
            call(solver);
        } catch (const std::bad_alloc &) {
            broken = true;
            hooks.out_of_memory(hooks.state);
        }
    }

    bool is_broken() const {
        return broken;
    }

  private:
    bool terminate() override {
        return hooks.should_terminate(hooks.state);
    }

    /* Only the number of learned clauses is wanted. */
    bool learning(int /* size */) override {
        hooks.conflict(hooks.state);
        return false;
    }

    void learn(int /* literal */) override {
    }

    const uhc_cadical_hooks hooks;
    bool broken = false;
    CaDiCaL::Solver solver;
};

uhc_cadical *uhc_cadical_new(uhc_cadical_hooks hooks) {
    try {
        return new uhc_cadical(hooks);
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void uhc_cadical_free(uhc_cadical *solver) {
    if (!solver->is_broken())
        delete solver;
}

void uhc_cadical_option(uhc_cadical *solver, const char *name, int value) {
    solver->guard([=](CaDiCaL::Solver &inner) { inner.set(name, value); });
}

void uhc_cadical_trace(uhc_cadical *solver, FILE *stream) {
    solver->guard([=](CaDiCaL::Solver &inner) { inner.trace_proof(stream, "memory"); });
}

void uhc_cadical_add(uhc_cadical *solver, int literal) {
    solver->guard([=](CaDiCaL::Solver &inner) { inner.add(literal); });
}

void uhc_cadical_freeze(uhc_cadical *solver, int literal) {
    solver->guard([=](CaDiCaL::Solver &inner) { inner.freeze(literal); });
}

void uhc_cadical_assume(uhc_cadical *solver, int literal) {
    solver->guard([=](CaDiCaL::Solver &inner) { inner.assume(literal); });
}

int uhc_cadical_solve(uhc_cadical *solver, int conflicts) {
    int answer = 0;
    solver->guard([&](CaDiCaL::Solver &inner) {
        inner.limit("conflicts", conflicts);
        answer = inner.solve();
    });
    return answer;
}

bool uhc_cadical_value(uhc_cadical *solver, int variable) {
    bool value = true;
    solver->guard([&](CaDiCaL::Solver &inner) { value = inner.val(variable) > 0; });
    return value;
}

bool uhc_cadical_failed(uhc_cadical *solver, int assumption) {
    bool failed = true;
    solver->guard([&](CaDiCaL::Solver &inner) { failed = inner.failed(assumption); });
    return failed;
}
