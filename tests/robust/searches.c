/* The two questions that take a search: the best design, and the cheapest test plan. */
#include <math.h>

#include "base/error.h"
#include "robust/questions.h"

/* A solution must keep the limits, and be as good as its result says. */
static reliab_status note_solution(const subject *about, answer *reply, const reliab_result *result,
                                   uint32_t solution)
{
    double complement = 0;
    RLB_TRY(reliab_evaluator_evaluate_end(about->evaluator, reliab_result_design(result, solution),
                                          NULL, reliab_problem_end(about->problem), NULL,
                                          &complement));
    double claimed = reliab_result_complement(result, solution);
    expect(reply, fabs(claimed - complement) <= 1e-6 * complement + 1e-190,
           "a solution's measure is not that of its design");
    note_measure(reply, reliab_result_value(result, solution), claimed);
    for (uint32_t r = 0; r < reliab_model_resource_count(about->model); r++) {
        double use = reliab_result_use(result, solution, r);
        expect(reply, use <= reliab_problem_limit(about->problem, r) * (1 + 2e-9),
               "a solution breaks a limit");
        note_number(reply, use);
    }
    return RELIAB_OK;
}

static reliab_status solve(const subject *about, answer *reply)
{
    reliab_result *result = NULL;
    RLB_TRY(reliab_problem_solve(about->problem, about->optimizer, about->control, &result));
    note_number(reply, reliab_result_outcome(result));
    note_text(reply, reliab_result_explanation(result));
    reliab_status status = RELIAB_OK;
    for (uint32_t i = 0; i < reliab_result_solution_count(result) && status == RELIAB_OK; i++) {
        status = note_solution(about, reply, result, i);
    }
    reliab_result_free(result);
    return status;
}

/* Follows the plan to its verdict, with every other test a success. */
static reliab_status follow(answer *reply, const reliab_test_plan *plan)
{
    reliab_test_cursor *cursor = NULL;
    RLB_TRY(reliab_test_cursor_new(plan, &cursor));
    for (bool works = true; reliab_test_cursor_next(cursor) != RELIAB_NONE; works = !works) {
        note_number(reply, reliab_test_cursor_next(cursor));
        (void)reliab_test_cursor_record(cursor, works);
    }
    expect(reply, reliab_test_cursor_verdict(cursor) != RELIAB_VERDICT_OPEN, "there is no verdict");
    reliab_test_cursor_free(cursor);
    return RELIAB_OK;
}

/* A tree grows from its leaves, so it numbers the tests the other way round. */
static uint32_t reversed(const reliab_test_plan *plan, uint32_t node)
{
    return node < 2 ? node : reliab_test_plan_node_count(plan) + 1 - node;
}

static reliab_status fill_tree(const reliab_test_plan *plan, reliab_test_tree *tree)
{
    for (uint32_t node = reliab_test_plan_node_count(plan); node-- > 2;) {
        uint32_t component = 0;
        uint32_t works = 0;
        uint32_t fails = 0;
        RLB_TRY(reliab_test_plan_node(plan, node, &component, &works, &fails, NULL));
        RLB_TRY(reliab_test_tree_add(tree, component, reversed(plan, works), reversed(plan, fails),
                                     NULL));
    }
    return RELIAB_OK;
}

/* The plan must pass as a caller's tree, at the same cost. */
static reliab_status cost_as_tree(const subject *about, answer *reply, const reliab_test_plan *plan)
{
    reliab_test_tree *tree = NULL;
    reliab_test_plan *again = NULL;
    RLB_TRY(reliab_test_tree_new(&tree));
    reliab_status status = fill_tree(plan, tree);
    if (status == RELIAB_OK) {
        status = reliab_test_plan_new_tree(about->tests, tree, about->control, &again);
    }
    double cost = reliab_test_plan_expected_cost(plan);
    expect(reply, status != RELIAB_ERROR_ARGUMENT && status != RELIAB_ERROR_MODEL,
           "a plan is not a valid tree");
    expect(reply, !(fabs(reliab_test_plan_expected_cost(again) - cost) > 1e-9 * cost + 1e-300),
           "a plan's cost is not that of its tree");
    reliab_test_plan_free(again);
    reliab_test_tree_free(tree);
    return status;
}

static reliab_status note_plan(const subject *about, answer *reply, const reliab_test_plan *plan)
{
    double cost = reliab_test_plan_expected_cost(plan);
    expect(reply, reliab_test_plan_lower_bound(plan) <= cost, "a plan costs less than its bound");
    note_number(reply, cost);
    RLB_TRY(follow(reply, plan));
    RLB_TRY(cost_as_tree(about, reply, plan));
    char *dot = NULL;
    RLB_TRY(reliab_test_plan_draw(plan, 0, &dot));
    note_text(reply, dot);
    reliab_text_free(dot);
    return RELIAB_OK;
}

static reliab_status plan_tests(const subject *about, answer *reply)
{
    reliab_test_plan *plan = NULL;
    RLB_TRY(reliab_test_plan_new(about->tests, about->strategy, about->control, &plan));
    reliab_status status = note_plan(about, reply, plan);
    reliab_test_plan_free(plan);
    return status;
}

const question solving = {"solve", solve};
const question planning = {"plan", plan_tests};
