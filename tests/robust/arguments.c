/* Every public function, with NULL, NaN, infinities, bad enums and indices, and no memory. */
#include <ctype.h>
#include <fcntl.h>
#include <float.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "robust/allocator.h"
#include "robust/sweep.h"
#include "support.h"

#define MODEL NEED(in.model)
#define SUBSYSTEM NEED(in.model), INDEX(0, 2)
#define COMPONENT NEED(in.model), INDEX(0, 2), INDEX(1, 2)
#define QUERY(evaluator) NEED(in.evaluator), MAY(in.design)
#define CONTROL MAY(in.control)
#define END ENUM(RELIAB_END_UPPER)
#define MEASURE MAY(out.reals[0]), MAY(out.reals[1])
#define REALS(...) (spoils(#__VA_ARGS__, "NULL", true) ? NULL : (const double[]){__VA_ARGS__})
#define WHOLES(...) (spoils(#__VA_ARGS__, "NULL", true) ? NULL : (const uint32_t[]){__VA_ARGS__})
#define MEMBERS WHOLES(0, INDEX(1, 2))

#define PARTS_LIST SOURCE_ROOT "/tests/data/format-1/parts.csv"

static reliab_status zero(void *user_data, const reliab_design *design, double value,
                          double complement, double *result)
{
    (void)user_data;
    (void)design;
    *result = 0 * value * complement;
    return RELIAB_OK;
}

#define RELEASE_NULL(name) BY_HAND(reliab_##name##_free)(NULL);

TEST(names_and_releases)
{
    EACH_HANDLE(RELEASE_NULL)
    RELEASE_NULL(text)
    BY_HAND(reliab_control_cancel)(NULL);
    assert_non_null(BY_HAND(reliab_version)());
    assert_int_equal(BY_HAND(reliab_error_set)(RELIAB_ERROR_IO, NULL), RELIAB_ERROR_IO);
    assert_non_null(BY_HAND(reliab_error_message)());
    for (int bad = -1; bad < 100; bad += 100) {
        assert_non_null(BY_HAND(reliab_status_name)(bad));
        assert_non_null(BY_HAND(reliab_stop_name)(bad));
        assert_non_null(BY_HAND(reliab_outcome_name)(bad));
    }
}

TEST(controls)
{
    SWEEP(reliab_control_new, NEED(&out.control));
    SWEEP(reliab_control_set_seed, NEED(in.control), UINT64_MAX);
    SWEEP(reliab_control_set_time_limit, NEED(in.control), REAL(1, 0, INFINITY));
    SWEEP(reliab_control_set_evaluation_limit, NEED(in.control), 0);
    SWEEP(reliab_control_set_memory_limit, NEED(in.control), 0);
    SWEEP(reliab_control_set_threads, NEED(in.control), INDEX(2, 257));
    SWEEP(reliab_control_set_progress, NEED(in.control), NULL, NULL, NULL);
}

TEST(models)
{
    SWEEP(reliab_model_new, NEED(&out.model));
    SWEEP(reliab_model_copy, MODEL, NEED(&out.model));
    SWEEP(reliab_model_set_name, MODEL, spoils("name", "bad UTF-8", true) ? "\xFF" : MAY("new"));
    SWEEP(reliab_model_set_mission_time, MODEL, AMOUNT(1));
    SWEEP(reliab_model_add_demand, MODEL, AMOUNT(1), AMOUNT(2));
    SWEEP(reliab_model_add_subsystem, MODEL, NEW_NAME("c"), COUNT(1), MAY(out.wholes));
    SWEEP(reliab_model_set_k, SUBSYSTEM, COUNT(2));
    SWEEP(reliab_model_set_min_units, SUBSYSTEM, COUNT(2));
    SWEEP(reliab_model_set_max_units, SUBSYSTEM, COUNT(2));
    SWEEP(reliab_model_set_mixing, SUBSYSTEM, false);
    SWEEP(reliab_model_set_crews, SUBSYSTEM, COUNT(1), COUNT(2));
    SWEEP(reliab_model_set_crew_use, SUBSYSTEM, NEW_NAME("pay"), AMOUNT(1));
    SWEEP(reliab_model_set_crew_use_table, SUBSYSTEM, NEW_NAME("pay"), REALS(0, AMOUNT(1)),
          COUNT(2));
    SWEEP(reliab_model_set_dependence, SUBSYSTEM, AMOUNT(1));
    SWEEP(reliab_model_set_standby, SUBSYSTEM, CHANCE(0.9));
    SWEEP(reliab_model_set_common_cause, SUBSYSTEM, CHANCE(0.1));
    SWEEP(reliab_model_add_component, SUBSYSTEM, NEW_NAME("z"), MAY(out.wholes));
    SWEEP(reliab_model_set_reliability, COMPONENT, CHANCE(0.9));
    SWEEP(reliab_model_set_unreliability, COMPONENT, CHANCE(0.1));
    SWEEP(reliab_model_set_life, COMPONENT, ENUM(RELIAB_LAW_GAMMA), AMOUNT(1), AMOUNT(2));
    SWEEP(reliab_model_set_life, COMPONENT, RELIAB_LAW_LOGNORMAL, FINITE(1), AMOUNT(2));
    SWEEP(reliab_model_set_life, COMPONENT, RELIAB_LAW_EXPONENTIAL, AMOUNT(1), REAL(0, 0, 0));
    SWEEP(reliab_model_set_rates, COMPONENT, AMOUNT(1), AMOUNT(2));
    SWEEP(reliab_model_set_states, COMPONENT, REALS(0, AMOUNT(1)), REALS(0.5, CHANCE(0.4)),
          REALS(0.6, CHANCE(0.5)), COUNT(2));
    SWEEP(reliab_model_set_capacity, COMPONENT, AMOUNT(1));
    SWEEP(reliab_model_set_units, COMPONENT, COUNT(1));
    SWEEP(reliab_model_set_unit_range, COMPONENT, COUNT(1), COUNT(2));
    SWEEP(reliab_model_set_use, COMPONENT, NEW_NAME("mass"), AMOUNT(1));
    SWEEP(reliab_model_set_use_table, COMPONENT, NEW_NAME("cost"), REALS(0, AMOUNT(1)), COUNT(2));
    SWEEP(reliab_model_set_test_cost, COMPONENT, AMOUNT(1));
    SWEEP(reliab_model_add_precedence, COMPONENT, INDEX(0, 2));
}

TEST(looking_things_up)
{
    SWEEP_GETTER(NULL, reliab_model_name, MODEL);
    SWEEP_REAL(reliab_model_mission_time, MODEL);
    SWEEP_GETTER(0, reliab_model_subsystem_count, MODEL);
    SWEEP_GETTER(NULL, reliab_model_subsystem_name, SUBSYSTEM);
    SWEEP_GETTER(RELIAB_NONE, reliab_model_find_subsystem, MODEL, OLD_NAME("a"));
    SWEEP_GETTER(0, reliab_model_k, SUBSYSTEM);
    SWEEP_GETTER(0, reliab_model_component_count, SUBSYSTEM);
    SWEEP_GETTER(NULL, reliab_model_component_name, COMPONENT);
    SWEEP_GETTER(RELIAB_NONE, reliab_model_find_component, SUBSYSTEM, OLD_NAME("x"));
    SWEEP_GETTER(0, reliab_model_resource_count, MODEL);
    SWEEP_GETTER(NULL, reliab_model_resource_name, MODEL, INDEX(0, 1));
    SWEEP_GETTER(RELIAB_NONE, reliab_model_find_resource, MODEL, OLD_NAME("cost"));
}

/* The fixture's design has no crews. */
static const reliab_design *with_crews(void)
{
    assert_ok(reliab_design_set_crews(in.design, 0, 1));
    return in.design;
}

TEST(designs_and_structures)
{
    SWEEP(reliab_design_new, MODEL, NEED(&out.design));
    SWEEP(reliab_design_copy, NEED(in.design), NEED(&out.design));
    SWEEP(reliab_design_set_units, NEED(in.design), INDEX(0, 2), INDEX(1, 2), COUNT(1));
    SWEEP(reliab_design_set_crews, NEED(in.design), INDEX(0, 2), COUNT(1));
    SWEEP_GETTER(0, reliab_design_units, NEED(in.design), INDEX(0, 2), INDEX(0, 2));
    SWEEP_GETTER(0, reliab_design_crews, NEED(with_crews()), INDEX(0, 2));
    SWEEP(reliab_model_set_design, MODEL, NEED(in.design));
    SWEEP(reliab_model_add_series, MODEL, MEMBERS, COUNT(2), NEED(out.wholes));
    SWEEP(reliab_model_add_parallel, MODEL, MEMBERS, COUNT(2), NEED(out.wholes));
    SWEEP(reliab_model_add_k_of_n, MODEL, INDEX(1, 3), MEMBERS, COUNT(2), NEED(out.wholes));
    SWEEP(reliab_model_add_path_sets, MODEL, MEMBERS, WHOLES(1, COUNT(1)), 2, NEED(out.wholes));
    SWEEP(reliab_model_add_cut_sets, MODEL, MEMBERS, WHOLES(1, COUNT(1)), 2, NEED(out.wholes));
    SWEEP(reliab_model_add_network, MODEL, NEED(in.network), NEED(out.wholes));
    SWEEP(reliab_model_set_structure, MODEL, INDEX_OR_NONE(0, 2));
    SWEEP(reliab_network_new, NEED(&out.network));
    SWEEP(reliab_network_add_link, NEED(in.network), NEW_NAME("u"), NEW_NAME("v"), ANY_COUNT(0),
          true);
    SWEEP(reliab_network_set_node, NEED(in.network), NEW_NAME("s"), ANY_COUNT(0));
    SWEEP(reliab_network_set_all_terminals, NEED(in.network));
    SWEEP(reliab_network_add_terminal, NEED(in.network), NEW_NAME("t"));
    SWEEP(reliab_model_draw, MODEL, MAY(in.design), NEED(&out.text));
}

static int32_t rewound(int descriptor)
{
    assert_int_equal(lseek(descriptor, 0, SEEK_SET), 0);
    return descriptor;
}

TEST(files)
{
    const char text[] = "subsystem,reliability\na,0.9\n";
    int descriptor = open(PARTS_LIST, O_RDONLY);
    SWEEP(reliab_model_load, OLD_NAME(PARTS_LIST), NEED(&out.model));
    SWEEP(reliab_model_read, spoils("descriptor", "-1", true) ? -1 : rewound(descriptor),
          ENUM(RELIAB_FORMAT_CSV), NEED(&out.model));
    SWEEP(reliab_model_parse, NEED(text), COUNT(sizeof text - 1), ENUM(RELIAB_FORMAT_CSV),
          NEED(&out.model));
    SWEEP(reliab_model_to_json, MODEL, NEED(&out.text));
    SWEEP(reliab_model_save, MODEL, NEED("arguments.json"));
    assert_int_equal(remove("arguments.json") == 0, RLB_HAVE_JSON);
    close(descriptor);

    reliab_model *noticed = NULL;
    assert_ok(reliab_model_load(PARTS_LIST, &noticed));
    SWEEP_GETTER(NULL, reliab_model_notice, NEED(noticed), INDEX(0, 1));
    reliab_model_free(noticed);
}

TEST(evaluators)
{
    SWEEP(reliab_evaluator_new, MODEL, CONTROL, NEED(&out.evaluator));
    SWEEP_GETTER(NULL, reliab_evaluator_model, NEED(in.evaluator));
    SWEEP_GETTER(false, reliab_evaluator_has, NEED(in.evaluator), ENUM(RELIAB_FEATURE_LIFETIMES));
    SWEEP_GETTER(NULL, reliab_evaluator_measure_name, NEED(in.evaluator));
    SWEEP(reliab_evaluator_evaluate, QUERY(evaluator), MEASURE);
    SWEEP(reliab_evaluator_evaluate_end, QUERY(multistate), CONTROL, END, MEASURE);
    SWEEP(reliab_evaluator_subsystems, QUERY(multistate), CONTROL, END, MEASURE);
    SWEEP(reliab_evaluator_uses, QUERY(evaluator), NEED(out.reals[0]));
    SWEEP(reliab_evaluator_curve, QUERY(evaluator), CONTROL, REALS(0, AMOUNT(1)), COUNT(2),
          MEASURE);
    SWEEP(reliab_evaluator_batch, QUERY(evaluator), CONTROL, REALS(1, 1, 1, CHANCE(1)), NULL,
          COUNT(1), MEASURE);
    SWEEP(reliab_evaluator_batch, QUERY(evaluator), CONTROL, NULL, REALS(CHANCE(0), 0, 0, 0), 1,
          MEASURE);
    SWEEP(reliab_evaluator_mttf, QUERY(evaluator), CONTROL, NEED(out.reals[0]));
    SWEEP(reliab_evaluator_frequency, QUERY(repairable), CONTROL, MEASURE, MAY(out.reals[2]));
    SWEEP(reliab_evaluator_capacity, QUERY(multistate), CONTROL, END, MEASURE);
    SWEEP(reliab_evaluator_distribution, QUERY(multistate), CONTROL, END, NEED(&out.ugf));
    SWEEP(reliab_evaluator_importance, QUERY(evaluator), CONTROL, MEASURE, MAY(out.reals[2]),
          MAY(out.reals[3]), MAY(out.reals[4]));
    SWEEP(reliab_sets_new, NEED(in.evaluator), CONTROL, ENUM(RELIAB_SETS_PATHS), ANY_COUNT(2),
          ANY_COUNT(2), NEED(&out.sets));
    SWEEP_REAL(reliab_sets_total, NEED(in.sets));
    SWEEP_GETTER(NULL, reliab_sets_total_text, NEED(in.sets));
    SWEEP_GETTER(0, reliab_sets_count, NEED(in.sets));
    SWEEP_GETTER(0, reliab_sets_order, NEED(in.sets), INDEX(0, 2));
    SWEEP_GETTER(NULL, reliab_sets_members, NEED(in.sets), INDEX(0, 2));
}

TEST(kernels)
{
    static const double none_fail[1000];
    SWEEP(reliab_k_out_of_n, 500, NULL, none_fail, 1000, MEASURE);
    SWEEP(reliab_k_out_of_n, ANY_COUNT(1), REALS(0.9, CHANCE(0.8)), NULL, COUNT(2), MEASURE);
    SWEEP(reliab_k_out_of_n, 1, NULL, REALS(0.1, CHANCE(0.2)), 2, MEASURE);
    SWEEP(reliab_birth_death, ANY_COUNT(1), COUNT(3), COUNT(2), AMOUNT(1), AMOUNT(9), AMOUNT(0.5),
          MEASURE, MAY(out.reals[2]));
    SWEEP(reliab_extreme_probabilities, REALS(0.5, CHANCE(0.4)), REALS(0.6, CHANCE(0.5)), 2, END,
          NEED(out.reals[0]));
    SWEEP(reliab_ugf_new, REALS(0, AMOUNT(1)), REALS(0.5, CHANCE(0.5)), COUNT(2), NEED(&out.ugf));
    SWEEP(reliab_ugf_sum, NEED(in.ugf), NEED(in.ugf), NEED(&out.ugf));
    SWEEP(reliab_ugf_least, NEED(in.ugf), NEED(in.ugf), NEED(&out.ugf));
    SWEEP(reliab_ugf_cap, NEED(in.ugf), AMOUNT(1), NEED(&out.ugf));
    SWEEP_GETTER(0, reliab_ugf_term_count, NEED(in.ugf));
    SWEEP_REAL(reliab_ugf_capacity, NEED(in.ugf), INDEX(0, 3));
    SWEEP_REAL(reliab_ugf_probability, NEED(in.ugf), INDEX(0, 3));
    SWEEP_REAL(reliab_ugf_expected_capacity, NEED(in.ugf));
    SWEEP(reliab_ugf_meets, NEED(in.ugf), AMOUNT(1), MEASURE);
    SWEEP(reliab_ugf_expected_shortfall, NEED(in.ugf), AMOUNT(1), NEED(out.reals[0]));
    SWEEP(reliab_test_order_cost, INDEX(1, 3), REALS(1, AMOUNT(2)), REALS(0.9, CHANCE(0.8)), 2,
          NEED(out.reals[0]));
}

static const reliab_problem *judged_by_upper_end(void)
{
    assert_ok(reliab_problem_set_end(in.problem, RELIAB_END_UPPER));
    return in.problem;
}

TEST(problems)
{
    SWEEP(reliab_problem_new, NEED(in.evaluator), NEED(&out.problem));
    SWEEP(reliab_problem_maximize, NEED(in.problem));
    SWEEP(reliab_problem_minimize, NEED(in.problem), OLD_NAME("cost"));
    SWEEP(reliab_problem_tradeoff, NEED(in.problem), OLD_NAME("cost"));
    SWEEP(reliab_problem_minimize_custom, NEED(in.problem), NEED(zero), NULL, NULL);
    SWEEP(reliab_problem_set_at_least, NEED(in.problem), CHANCE(0.5));
    SWEEP(reliab_problem_set_limit, NEED(in.problem), OLD_NAME("cost"), REAL(9, 0, INFINITY));
    SWEEP(reliab_problem_set_end, NEED(in.problem), END);
    SWEEP(reliab_problem_add_constraint, NEED(in.problem), NEED(zero), NULL, NULL);
    SWEEP_GETTER(NULL, reliab_problem_evaluator, NEED(in.problem));
    SWEEP_GETTER(RELIAB_GOAL_NONE, reliab_problem_goal, NEED(in.problem));
    SWEEP_GETTER(RELIAB_NONE, reliab_problem_resource, NEED(in.problem));
    SWEEP_REAL(reliab_problem_at_least, NEED(in.problem));
    SWEEP_REAL(reliab_problem_limit, NEED(in.problem), INDEX(0, 1));
    SWEEP_GETTER(RELIAB_END_LOWER, reliab_problem_end, NEED(judged_by_upper_end()));
    SWEEP_GETTER(0, reliab_problem_objective_count, NEED(in.problem));
    SWEEP(reliab_model_set_goal, MODEL, NEED(in.problem));
}

#define OPTIMIZER NEED(in.optimizer)
#define SOLUTION NEED(in.result), INDEX(0, 1)
#define SIZE(vtable) (spoils("the size", "1", true) ? 1 : sizeof(vtable))

TEST(optimizers_and_results)
{
    SWEEP(reliab_problem_solve, NEED(in.problem), MAY(in.optimizer), CONTROL, NEED(&out.result));
    SWEEP_GETTER(NULL, reliab_optimizer_builtin, INDEX(0, 100));
    for (uint32_t i = 0; reliab_optimizer_builtin(i) != NULL; i++) {
        SWEEP(reliab_optimizer_new, OLD_NAME(reliab_optimizer_builtin(i)), NEED(&out.optimizer));
    }
    SWEEP(reliab_optimizer_new_custom,
          NEED((&(reliab_optimizer_vtable){SIZE(idle_optimizer), NEW_NAME("mine"), MAY("Mine"),
                                           .run = NEED(idle_optimizer.run)})),
          NULL, NEED(&out.optimizer));
    SWEEP(reliab_optimizer_add_parameter, OPTIMIZER, NEW_NAME("rate"), MAY("A rate"), CHANCE(0.5),
          REAL(0, -INFINITY, 0.5), REAL(1, 0.5, INFINITY), false);
    SWEEP(reliab_optimizer_set_parameter, OPTIMIZER, OLD_NAME("size"), REAL(2, 0, 10));
    SWEEP_GETTER(NULL, reliab_optimizer_name, OPTIMIZER);
    SWEEP_GETTER(NULL, reliab_optimizer_summary, OPTIMIZER);
    SWEEP_GETTER(0, reliab_optimizer_parameter_count, OPTIMIZER);
    SWEEP_GETTER(NULL, reliab_optimizer_parameter_name, OPTIMIZER, INDEX(0, 1));
    SWEEP_GETTER(NULL, reliab_optimizer_parameter_summary, OPTIMIZER, INDEX(0, 1));
    SWEEP_REAL(reliab_optimizer_parameter_value, OPTIMIZER, INDEX(0, 1));
    SWEEP_GETTER(RELIAB_OUTCOME_UNKNOWN, reliab_result_outcome, NEED(in.result));
    assert_int_equal(BY_HAND(reliab_result_stop)(NULL), RELIAB_STOP_FINISHED);
    SWEEP_GETTER(NULL, reliab_result_optimizer, NEED(in.result));
    SWEEP_REAL(reliab_result_bound, NEED(in.result));
    SWEEP_GETTER(NULL, reliab_result_explanation, NEED(in.result));
    SWEEP_GETTER(0, reliab_result_evaluations, NEED(in.result));
    SWEEP_REAL(reliab_result_seconds, NEED(in.result));
    SWEEP_GETTER(0, reliab_result_solution_count, NEED(in.result));
    SWEEP_GETTER(NULL, reliab_result_design, SOLUTION);
    SWEEP_REAL(reliab_result_value, SOLUTION);
    SWEEP_REAL(reliab_result_complement, SOLUTION);
    SWEEP_REAL(reliab_result_end_value, SOLUTION, END);
    SWEEP_REAL(reliab_result_end_complement, SOLUTION, END);
    SWEEP_REAL(reliab_result_use, SOLUTION, INDEX(0, 1));
    SWEEP_REAL(reliab_result_objective, SOLUTION);
}

#define SEARCH NEED(search)
#define POINT WHOLES(1, 0, 1, 0)

/* The point misses the target, so that the search keeps nothing that would pass for a leak. */
static reliab_status sweep_search(void *user_data, reliab_search *search)
{
    uint32_t point[] = {UINT32_MAX, 2000000000, 0, 0};
    SWEEP_GETTER(NULL, reliab_search_problem, SEARCH);
    SWEEP_REAL(reliab_search_parameter, SEARCH, OLD_NAME("size"));
    SWEEP_GETTER(0, reliab_search_variable_count, SEARCH);
    SWEEP(reliab_search_layout, SEARCH, INDEX(0, 2), MAY(out.wholes), MAY(out.wholes + 1),
          MAY(out.wholes + 2));
    SWEEP(reliab_search_units, SEARCH, INDEX(0, 2), MAY(out.wholes), MAY(out.wholes + 1),
          MAY(&out.flag));
    SWEEP(reliab_search_range, SEARCH, INDEX(0, 4), MAY(out.wholes), MAY(out.wholes + 1));
    SWEEP_REAL(reliab_search_merit, SEARCH, INDEX(0, 4));
    SWEEP_REAL(reliab_search_use, SEARCH, INDEX(0, 4), ANY_COUNT(1), INDEX(0, 1));
    SWEEP_GETTER(0, reliab_search_constraint_count, SEARCH);
    SWEEP(reliab_search_constraint, SEARCH, INDEX(0, 1), MAY(&out.kind), MAY(out.wholes),
          MAY(out.reals[0]));
    SWEEP_GETTER(true, reliab_search_should_stop, SEARCH);
    SWEEP_REAL(reliab_search_random, SEARCH);
    SWEEP_GETTER(0, reliab_search_random_below, SEARCH, UINT32_MAX);
    SWEEP(reliab_search_repair, SEARCH, NEED(point));
    assert_ok(
        reliab_search_evaluate(search, (const uint32_t[]){1, 0, 1, 0}, NULL, NULL, NULL, NULL));
    SWEEP(reliab_search_evaluate, SEARCH, POINT, MAY(out.reals[2]), MAY(out.reals[3]), MEASURE);
    SWEEP(reliab_search_submit, SEARCH, POINT);
    SWEEP(reliab_search_report_bound, SEARCH, REAL(1, -INFINITY, INFINITY));
    SWEEP(reliab_search_report_complete, SEARCH);
    (void)user_data;
    /* This comes last, since it ends the search whatever the optimiser returns. */
    assert_refused(reliab_search_submit(search, (const uint32_t[]){1, 0, UINT32_MAX, 1}),
                   RELIAB_ERROR_ARGUMENT, "its ranges");
    return RELIAB_OK;
}

TEST(searches)
{
    const reliab_optimizer_vtable vtable = {sizeof vtable, "sweep", .run = sweep_search};
    reliab_optimizer *optimizer = NULL;
    reliab_result *result = NULL;
    fixture outer;
    fixture_make(&outer);
    assert_ok(reliab_optimizer_new_custom(&vtable, NULL, &optimizer));
    assert_ok(reliab_optimizer_add_parameter(optimizer, "size", "Unused", 1, 0, 10, true));
    assert_refused(reliab_problem_solve(outer.problem, optimizer, NULL, &result),
                   RELIAB_ERROR_ARGUMENT, "subsystem \"b\"");
    reliab_optimizer_free(optimizer);
    fixture_clear(&outer);
}

#define TESTS NEED(in.test_problem)
#define PLAN NEED(in.test_plan)

TEST(test_plans)
{
    SWEEP(reliab_test_problem_new, NEED(in.test_model), NEED(&out.test_problem));
    SWEEP_GETTER(0, reliab_test_problem_component_count, TESTS);
    SWEEP_GETTER(0, reliab_test_problem_k, TESTS);
    SWEEP_GETTER(NULL, reliab_test_problem_component_name, TESTS, INDEX(0, 2));
    SWEEP(reliab_test_problem_component, TESTS, INDEX(0, 2), MAY(out.reals[2]), MEASURE);
    SWEEP_GETTER(NULL, reliab_test_strategy_builtin, INDEX(0, 100));
    SWEEP(reliab_test_strategy_new, OLD_NAME("merit"), NEED(&out.test_strategy));
    SWEEP(reliab_test_strategy_new_custom,
          NEED((&(reliab_test_strategy_vtable){SIZE(first_available), NEW_NAME("mine"), MAY("Mine"),
                                               .choose = NEED(first_available.choose)})),
          NULL, NEED(&out.test_strategy));
    SWEEP_GETTER(NULL, reliab_test_strategy_name, NEED(in.test_strategy));
    SWEEP_GETTER(NULL, reliab_test_strategy_summary, NEED(in.test_strategy));
    SWEEP(reliab_test_tree_new, NEED(&out.test_tree));
    SWEEP(reliab_test_tree_add, NEED(in.test_tree), ANY_COUNT(0), INDEX(1, 4), INDEX(0, 4),
          MAY(out.wholes));
    SWEEP(reliab_test_plan_new, TESTS, MAY(in.test_strategy), CONTROL, NEED(&out.test_plan));
    SWEEP(reliab_test_plan_new_order, TESTS, MEMBERS, COUNT(2), NEED(&out.test_plan));
    SWEEP(reliab_test_plan_new_tree, TESTS, NEED(in.test_tree), CONTROL, NEED(&out.test_plan));
    SWEEP_GETTER(NULL, reliab_test_plan_problem, PLAN);
    SWEEP_GETTER(NULL, reliab_test_plan_strategy, PLAN);
    SWEEP_GETTER(RELIAB_OUTCOME_UNKNOWN, reliab_test_plan_outcome, PLAN);
    assert_int_equal(BY_HAND(reliab_test_plan_stop)(NULL), RELIAB_STOP_FINISHED);
    SWEEP_REAL(reliab_test_plan_expected_cost, PLAN);
    SWEEP_REAL(reliab_test_plan_lower_bound, PLAN);
    SWEEP_GETTER(RELIAB_NONE, reliab_test_plan_order, PLAN, INDEX(0, 2));
    SWEEP_GETTER(0, reliab_test_plan_node_count, PLAN);
    SWEEP(reliab_test_plan_node, PLAN, INDEX(2, 4), MAY(out.wholes), MAY(out.wholes + 1),
          MAY(out.wholes + 2), MAY(out.reals[0]));
    SWEEP(reliab_test_plan_draw, PLAN, ANY_COUNT(0), NEED(&out.text));
    SWEEP(reliab_test_cursor_new, PLAN, NEED(&out.test_cursor));
    SWEEP_GETTER(RELIAB_NONE, reliab_test_cursor_next, NEED(in.test_cursor));
    SWEEP(reliab_test_cursor_record, NEED(in.test_cursor), true);
    assert_int_equal(BY_HAND(reliab_test_cursor_verdict)(NULL), RELIAB_VERDICT_OPEN);
    SWEEP_REAL(reliab_test_cursor_expected_cost, NEED(in.test_cursor));
}

static reliab_status sweep_state(void *user_data, const reliab_test_state *state,
                                 uint32_t *component)
{
    if (reliab_test_state_is_tested(state, 0)) {
        SWEEP_GETTER(NULL, reliab_test_state_problem, NEED(state));
        SWEEP_GETTER(false, reliab_test_state_is_tested, NEED(state), INDEX(0, 2));
        SWEEP_GETTER(false, reliab_test_state_is_available, NEED(state), INDEX(1, 2));
        SWEEP_GETTER(0, reliab_test_state_successes_needed, NEED(state));
        SWEEP_GETTER(0, reliab_test_state_failures_needed, NEED(state));
        SWEEP_REAL(reliab_test_state_random, NEED(state));
    }
    return first_available.choose(user_data, state, component);
}

TEST(test_states)
{
    const reliab_test_strategy_vtable vtable = {sizeof vtable, "sweep", .choose = sweep_state};
    reliab_test_strategy *strategy = NULL;
    reliab_test_plan *plan = NULL;
    fixture outer;
    fixture_make(&outer);
    assert_ok(reliab_test_strategy_new_custom(&vtable, NULL, &strategy));
    assert_ok(reliab_test_plan_new(outer.test_problem, strategy, NULL, &plan));
    reliab_test_plan_free(plan);
    reliab_test_strategy_free(strategy);
    fixture_clear(&outer);
}

/* Checks each function that a header declares, and counts them. */
static size_t check_header(const char *path)
{
    FILE *header = fopen(path, "r");
    assert_non_null(header);
    size_t functions = 0;
    for (char line[200]; fgets(line, sizeof line, header) != NULL;) {
        char *end = strchr(line, '(');
        if (strncmp(line, "RELIAB_API ", strlen("RELIAB_API ")) != 0) {
            continue;
        }
        assert_non_null(end);
        char *name = end;
        while (isalnum((unsigned char)name[-1]) || name[-1] == '_') {
            name--;
        }
        *end = '\0';
        if (!was_swept(name)) {
            give_up("%s is not in the sweep", name);
        }
        functions++;
    }
    (void)fclose(header);
    return functions;
}

TEST(no_function_is_left_out)
{
    glob_t headers;
    size_t functions = 0;
    assert_int_equal(glob(SOURCE_ROOT "/include/reliab/*.h", 0, NULL, &headers), 0);
    for (size_t i = 0; i < headers.gl_pathc; i++) {
        functions += check_header(headers.gl_pathv[i]);
    }
    globfree(&headers);
    assert_true(functions > 200);
}

int main(void)
{
    allocator_install();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_and_releases),
        cmocka_unit_test(controls),
        cmocka_unit_test(models),
        cmocka_unit_test(looking_things_up),
        cmocka_unit_test(designs_and_structures),
        cmocka_unit_test(files),
        cmocka_unit_test(evaluators),
        cmocka_unit_test(kernels),
        cmocka_unit_test(problems),
        cmocka_unit_test(optimizers_and_results),
        cmocka_unit_test(searches),
        cmocka_unit_test(test_plans),
        cmocka_unit_test(test_states),
        cmocka_unit_test(no_function_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
