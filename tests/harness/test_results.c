/* The parts of a run folder that are easiest to get wrong in a corner: packed walks, traces, the
 * fast reader of records, and the forecast. */
#include "results/packing.h"
#include "results/record.h"
#include "results/trace.h"
#include "run/forecast.h"
#include "support/testing.h"

#include <stdlib.h>

static json_t *as_object(char *members) {
    char *const line = text("{%s}", members);
    json_t *const object = json_loads(line, 0, NULL);
    assert_non_null(object);
    free(line);
    free(members);
    return object;
}

TEST(a_walk_is_packed_as_the_docs_say) {
    uhc_vertex vertices[] = {0, 1, 2, 3, 4};
    json_t *const line = as_object(pack_walk(&(const uhc_walk){vertices, 5, 5}, 5));
    /* 000 001 | 010 011 | 100 000 */
    assert_string_equal(json_string_value(json_object_get(line, "packed")), "BTg");
    static const char *const damaged[] = {"BTh", "BT", "BTgA", "B!g", "BT4"};
    for (size_t i = 0; i < COUNT_OF(damaged); i++) {
        json_object_set_new(line, "packed", json_string(damaged[i]));
        assert_int_equal(unpack_walk(line).length, 0);
    }
    json_decref(line);
}

TEST(walks_of_every_width_come_back) {
    for (uint32_t count = 1; count <= UHC_MAX_VERTICES; count += count / 3 + 1)
        for (size_t length = 1; length <= 13; length++) {
            uhc_vertex vertices[13];
            for (size_t i = 0; i < length; i++)
                vertices[i] = count - 1 - (uhc_vertex)(i * 2654435761U % count);
            json_t *const line =
                as_object(pack_walk(&(const uhc_walk){vertices, length, length}, count));
            uhc_walk walk = unpack_walk(line);
            assert_int_equal(walk.length, length);
            assert_memory_equal(walk.vertices, vertices, length * sizeof *vertices);
            uhc_walk_free(&walk);
            json_decref(line);
        }
}

TEST(a_trace_keeps_its_size_its_ends_and_its_totals) {
    trace *const history = allocate(1, sizeof *history);
    for (int builtin = 0; builtin < 2; builtin++) {
        start_trace(history, builtin);
        for (int64_t i = 1; i <= 5000; i++)
            add_gain(history, (gain){(double)i * 1e-4, ABSENT, i, "prover"});
        for (int64_t i = 0; i < 100000; i++)
            add_gain(history, (gain){0.5 + (double)i * 1e-4, 200000 - i, 5000, "search"});
        assert_in_range(history->count, 20, MOST_GAINS);
        size_t first = 0;
        while (history->gains[first].unbounded == ABSENT)
            first++;
        assert_int_equal(history->gains[first].unbounded, 200000);
        assert_int_equal(history->gains[history->count - 1].unbounded, 100001);
        assert_true(history->methods[0].bounds == 5000 && history->methods[0].walks == 0);
        assert_true(history->methods[1].bounds == 0 && history->methods[1].walks == 100000);
        json_t *const line = as_object(describe_trace(history));
        assert_int_equal(read_gain(json_array_get(json_object_get(line, "gains"), first)).bound,
                         builtin ? 5000 : ABSENT);
        json_decref(line);
    }
    free(history);
}

TEST(no_method_is_credited_with_the_bound_of_the_first_walk) {
    trace *const history = allocate(1, sizeof *history);
    start_trace(history, true);
    add_gain(history, (gain){0.1, 50, 10, "search"});
    add_gain(history, (gain){0.2, 50, 14, "prover"});
    add_gain(history, (gain){0.3, 43, 14, "search"});
    const method_total search = history->methods[0];
    const method_total prover = history->methods[1];
    assert_true(search.walks == 2 && search.saved == 7 && search.bounds == 0 && search.raised == 0);
    assert_true(prover.walks == 0 && prover.saved == 0 && prover.bounds == 1 && prover.raised == 4);
    free(history);
}

static char *as_line(const record *run) {
    char *line = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&line, &size);
    write_record_json(stream, run);
    fclose(stream);
    return line;
}

/* Whatever the fast reader takes, jansson must read alike. */
TEST(the_fast_reader_agrees_with_jansson_on_damaged_lines) {
    record run = blank_record();
    run.instance = run.solver = "a b";
    run.status = UHC_FEASIBLE;
    run.run = run.repeat = run.unbounded = run.seed = 120;
    run.seconds = 1234.000056789;
    run.key = tag_text("key");
    char *const line = as_line(&run);
    size_t taken = 0;
    for (size_t at = 0; line[at]; at++)
        for (const char *change = "17\"\\.-e, x\xff"; *change; change++) {
            char *const changed = text("%s", line);
            changed[at] = *change;
            json_t *const value = json_loads(changed, 0, NULL);
            record fast;
            record slow;
            if (scan_record(changed, &fast)) {
                assert_null(parse_record(value, &slow));
                char *const lines[] = {as_line(&fast), as_line(&slow)};
                assert_string_equal(lines[0], lines[1]);
                assert_true(fast.seconds == slow.seconds);
                free(lines[0]);
                free(lines[1]);
                taken++;
            }
            json_decref(value);
            free(changed);
        }
    assert_true(taken > 100);
    free(line);
}

static forecast_cell *cell(const forecast *costs, size_t group, size_t solver) {
    return cell_of(costs, &(const task){.group_number = group, .solver_number = solver});
}

TEST(the_forecast_weighs_each_solver_and_group) {
    const forecast costs = new_forecast(3, 2);
    *cell(&costs, 0, 0) = (forecast_cell){.left = 0, .done = 999, .seconds = 0};
    *cell(&costs, 1, 0) = (forecast_cell){.left = 10, .done = 1, .seconds = 100};
    assert_float_equal(predict(&costs, 2).seconds, 500, 1e-3);
    assert_float_equal(predict(&costs, 64).seconds, 100, 1e-3);
    cell(&costs, 2, 0)->left = 20;
    assert_float_equal(predict(&costs, 1).seconds, 1002, 1e-3);
    assert_true(predict(&costs, 1).whole);
    cell(&costs, 0, 1)->left = 1;
    assert_false(predict(&costs, 1).whole);
    free(costs.cells);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_walk_is_packed_as_the_docs_say),
        cmocka_unit_test(walks_of_every_width_come_back),
        cmocka_unit_test(a_trace_keeps_its_size_its_ends_and_its_totals),
        cmocka_unit_test(no_method_is_credited_with_the_bound_of_the_first_walk),
        cmocka_unit_test(the_fast_reader_agrees_with_jansson_on_damaged_lines),
        cmocka_unit_test(the_forecast_weighs_each_solver_and_group),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
