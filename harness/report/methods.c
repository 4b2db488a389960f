#include "report/methods.h"

#include "results/attachments.h"
#include "results/trace.h"

/* As a trace has them, in the order of the table. */
static const char *const total_keys[] = {"walks", "bounds", "saved", "raised"};

static void add_to_total(json_t *total, const char *key, uint64_t amount) {
    const uint64_t sum = meta_count(total, key) + amount;
    json_object_set_new(total, key, json_integer((json_int_t)sum));
}

static json_t *member_object(json_t *object, const char *key) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

/* The method that gave a run's final bound, or NULL. A trace without that key has it among its
 * gains, unless thinning has put a later gain, of a method that gives no bounds, in its place. */
static const char *last_bound_by(const json_t *stored) {
    const char *const named = json_string_value(json_object_get(stored, "last_bound_by"));
    const json_t *const gains = json_object_get(stored, "gains");
    for (size_t i = json_array_size(gains); !named && i > 1; i--) {
        const gain last = read_gain(json_array_get(gains, i - 1));
        if (last.bound > read_gain(json_array_get(gains, i - 2)).bound) {
            const json_t *const total =
                json_object_get(json_object_get(stored, "methods"), last.method);
            return meta_count(total, "bounds") > 0 ? last.method : NULL;
        }
    }
    return named;
}

static void add_run(json_t *totals, const record *run, const json_t *stored) {
    const char *const last = last_bound_by(stored);
    json_t *const methods = json_object_get(stored, "methods");
    for (void *member = json_object_iter(methods); member;
         member = json_object_iter_next(methods, member)) {
        const char *const method = json_object_iter_key(member);
        json_t *const total = member_object(member_object(totals, run->solver), method);
        for (size_t i = 0; i < COUNT_OF(total_keys); i++)
            add_to_total(total, total_keys[i],
                         meta_count(json_object_iter_value(member), total_keys[i]));
        add_to_total(total, "proofs",
                     run->status == UHC_OPTIMAL && last && same_text(last, method));
    }
}

/* For each solver, an object of methods. The caller releases it. */
static json_t *gather_totals(const results *all) {
    json_t *const totals = must(json_object());
    attachment_reader traces = open_attachments(all->folder, TRACE_LINE);
    for (const record *run = all->records; run < all->records + all->count; run++) {
        json_t *const stored = is_solved(run) ? read_attachment(&traces, run->key) : NULL;
        add_run(totals, run, stored);
        json_decref(stored);
    }
    close_attachments(&traces);
    return totals;
}

static void add_rows(table *sheet, const char *solver, json_t *methods) {
    for (void *method = json_object_iter(methods); method;
         method = json_object_iter_next(methods, method)) {
        const json_t *const total = json_object_iter_value(method);
        add_cell(sheet, "%s", solver);
        add_cell(sheet, "%s", json_object_iter_key(method));
        for (size_t i = 0; i < COUNT_OF(total_keys); i++)
            add_count(sheet, (int64_t)meta_count(total, total_keys[i]));
        add_count(sheet, (int64_t)meta_count(total, "proofs"));
    }
}

void add_method_table(section *part) {
    json_t *const totals = gather_totals(part->all);
    if (json_object_size(totals) > 0) {
        table sheet = new_table("Solver|Method|Better walks|Higher bounds|Count lowered by|"
                                "Bound raised by|Proofs completed");
        for (void *solver = json_object_iter(totals); solver;
             solver = json_object_iter_next(totals, solver))
            add_rows(&sheet, json_object_iter_key(solver), json_object_iter_value(solver));
        add_table(part, "methods", "Which method made the gains.", &sheet);
        add_method(part, "Credit for gains",
                   "Gains count from each run's first walk on, so a method that runs early finds "
                   "the easy ones. A proof is credited to the method that gave the final bound of "
                   "an optimal run, and to none if that bound was known at the first walk.");
    }
    json_decref(totals);
}
