#include "graph/problem.h"

#include <stdarg.h>

void uhc_stop(uhc_result *result, uhc_status status, const char *format, ...) {
    result->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->note, sizeof result->note, format, arguments);
    va_end(arguments);
}

void uhc_stop_out_of_memory(uhc_result *result) {
    uhc_walk_free(&result->walk);
    uhc_stop(result, UHC_MEMOUT, "out of memory");
}

void uhc_report(const uhc_problem *problem, uint32_t unbounded, uint32_t lower_bound,
                const char *method) {
    uhc_progress *const last_reported = problem->last_reported;
    if (!problem->options.progress ||
        (last_reported->method && unbounded >= last_reported->unbounded &&
         lower_bound <= last_reported->lower_bound))
        return;
    if (!last_reported->method || unbounded < last_reported->unbounded)
        last_reported->unbounded = unbounded;
    if (lower_bound > last_reported->lower_bound)
        last_reported->lower_bound = lower_bound;
    last_reported->method = method;
    last_reported->seconds = uhc_now() - problem->started;
    problem->options.progress(problem->options.context, last_reported);
}
