/* Input past a stated limit is refused before it costs anything, and long work can be stopped. */
#include <stdio.h>

#include "io/reading.h"
#include "robust/samples.h"

/* Parses `head`, `count` copies of `piece` and `tail`. */
static void assert_past_limit(const char *head, const char *piece, size_t count, const char *tail,
                              const char *words)
{
    char *text = repeated(head, piece, count, tail);
    assert_text_refused(text, strlen(text), RELIAB_ERROR_LIMIT, words);
    free(text);
}

TEST(files_past_a_limit)
{
    const char *header = "subsystem,reliability,count\n";
    assert_past_limit(header, "a,0.9,2000000000\n", 1, "", "100000 units");
    assert_past_limit(header, "a", 257, ",0.9,1\n", "256 bytes");
    if (RLB_HAVE_JSON) {
        assert_past_limit("{\"subsystems\": [{\"name\": \"a\", \"reliability\": 0.9, ",
                          "\"count\": 2e9", 1, "}]}", "100000 units");
        assert_past_limit("{\"structure\": ", "{\"series\": [", 100000, "", "1000 blocks");
    }
}

static reliab_model *model_of(uint32_t subsystems, uint32_t types)
{
    reliab_model *model = NULL;
    char name[16];
    assert_ok(reliab_model_new(&model));
    for (uint32_t s = 0; s < subsystems; s++) {
        (void)snprintf(name, sizeof name, "s%u", s);
        assert_ok(reliab_model_add_subsystem(model, name, (types + 1) / 2, NULL));
        for (uint32_t c = 0; c < types; c++) {
            (void)snprintf(name, sizeof name, "t%u", c);
            assert_ok(reliab_model_add_component(model, s, name, NULL));
            assert_ok(reliab_model_set_reliability(model, s, c, 0.5));
        }
    }
    return model;
}

/* Filling the memory first would take minutes. */
TEST(hopeless_cut_sets_are_refused_early)
{
    enum {
        SUBSYSTEMS = 300,
        SETS = 900,
        ORDER = 3
    };
    reliab_model *model = model_of(SUBSYSTEMS, 1);
    rlb_random random = {1};
    uint32_t members[SETS * ORDER];
    uint32_t sizes[SETS];
    for (uint32_t i = 0; i < SETS * ORDER; i++) {
        sizes[i / ORDER] = ORDER;
        members[i] = i % ORDER == 0 ? i / ORDER % SUBSYSTEMS : between(&random, 0, SUBSYSTEMS - 1);
    }
    uint32_t root = 0;
    reliab_evaluator *evaluator = NULL;
    assert_ok(reliab_model_add_cut_sets(model, members, sizes, SETS, &root));
    assert_ok(reliab_model_set_structure(model, root));
    assert_refused(reliab_evaluator_new(model, NULL, &evaluator), RELIAB_ERROR_LIMIT,
                   "would pass the memory limit");
    reliab_model_free(model);
}

TEST(a_search_keeps_a_long_demand_within_its_memory)
{
    reliab_model *model = model_of(2000, 1);
    for (uint32_t s = 0; s < 2000; s++) {
        assert_ok(reliab_model_set_capacity(model, s, 0, 1));
        assert_ok(reliab_model_set_max_units(model, s, 2));
    }
    for (int level = 1; level <= 10000; level++) {
        assert_ok(reliab_model_add_demand(model, level, 1));
    }
    subject about = {model, .points = 0};
    reliab_result *result = NULL;
    subject_prepare(&about);
    assert_ok(reliab_problem_maximize(about.problem));
    assert_refused(reliab_problem_solve(about.problem, NULL, NULL, &result), RELIAB_ERROR_LIMIT,
                   "10000 demand levels on 2000 subsystems");
    subject_clear(&about);
    reliab_model_free(model);
}

/* Cancels its own search, and then hands in the point with one unit of every type. */
static reliab_status submit_after_cancelling(void *control, reliab_search *search)
{
    uint32_t count = reliab_search_variable_count(search);
    uint32_t *point = calloc(count, sizeof *point);
    assert_non_null(point);
    for (uint32_t v = 0; v < count; v++) {
        point[v] = 1;
    }
    reliab_control_cancel(control);
    assert_true(reliab_search_should_stop(search));
    reliab_status status = reliab_search_submit(search, point);
    free(point);
    return status;
}

static uint32_t solutions_after_cancelling(uint32_t types)
{
    const reliab_optimizer_vtable vtable = {sizeof vtable, "late", .run = submit_after_cancelling};
    reliab_model *model = model_of(1, types);
    reliab_control *control = NULL;
    reliab_optimizer *optimizer = NULL;
    reliab_result *result = NULL;
    assert_ok(reliab_model_set_max_units(model, 0, types));
    assert_ok(reliab_control_new(&control));
    assert_ok(reliab_optimizer_new_custom(&vtable, control, &optimizer));
    subject about = {model, .points = 0};
    subject_prepare(&about);
    assert_ok(reliab_problem_maximize(about.problem));
    assert_ok(reliab_problem_solve(about.problem, optimizer, control, &result));
    assert_int_equal(reliab_result_stop(result), RELIAB_STOP_CANCELLED);
    uint32_t solutions = reliab_result_solution_count(result);
    reliab_result_free(result);
    reliab_optimizer_free(optimizer);
    reliab_control_free(control);
    subject_clear(&about);
    reliab_model_free(model);
    return solutions;
}

TEST(only_a_long_evaluation_is_cut_short)
{
    assert_int_equal(solutions_after_cancelling(100), 1);
    assert_int_equal(solutions_after_cancelling(10000), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_past_a_limit),
        cmocka_unit_test(hopeless_cut_sets_are_refused_early),
        cmocka_unit_test(a_search_keeps_a_long_demand_within_its_memory),
        cmocka_unit_test(only_a_long_evaluation_is_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
