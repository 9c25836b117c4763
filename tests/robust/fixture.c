#include "robust/fixture.h"

#include "base/control.h"
#include "model/model.h"
#include "optimize/problem.h"
#include "robust/questions.h"
#include "support.h"

static reliab_status do_nothing(void *user_data, reliab_search *search)
{
    (void)user_data;
    (void)search;
    return RELIAB_OK;
}

static reliab_status choose_first(void *user_data, const reliab_test_state *state,
                                  uint32_t *component)
{
    (void)user_data;
    *component = reliab_test_state_is_available(state, 0) ? 0 : 1;
    return RELIAB_OK;
}

const reliab_optimizer_vtable idle_optimizer = {sizeof idle_optimizer, "idle", "Does nothing",
                                                .run = do_nothing};
const reliab_test_strategy_vtable first_available = {sizeof first_available, "first", "In order",
                                                     .choose = choose_first};

static reliab_model *model_with(reliab_feature feature)
{
    reliab_model *model = NULL;
    assert_ok(reliab_model_new(&model));
    for (uint32_t s = 0; s < 2; s++) {
        assert_ok(reliab_model_add_subsystem(model, s == 0 ? "a" : "b", 1, NULL));
        assert_ok(reliab_model_set_max_units(model, s, 3));
        for (uint32_t c = 0; c < 2; c++) {
            assert_ok(reliab_model_add_component(model, s, c == 0 ? "x" : "y", NULL));
            assert_ok(reliab_model_set_use(model, s, c, "cost", 2 - c));
            assert_ok(reliab_model_set_units(model, s, c, 2 - 2 * c));
            assert_ok(feature == RELIAB_FEATURE_LIFETIMES
                          ? reliab_model_set_life(model, s, c, RELIAB_LAW_WEIBULL, 2, 9 - c)
                          : reliab_model_set_rates(model, s, c, 1 + c, 9));
            if (feature == RELIAB_FEATURE_DEMAND) {
                assert_ok(reliab_model_set_capacity(model, s, c, 1));
            }
        }
    }
    if (feature == RELIAB_FEATURE_DEMAND) {
        assert_ok(reliab_model_add_demand(model, 2, 1));
    }
    return model;
}

static reliab_evaluator *evaluator_with(reliab_feature feature)
{
    reliab_model *model = model_with(feature);
    reliab_evaluator *evaluator = NULL;
    assert_ok(reliab_evaluator_new(model, NULL, &evaluator));
    reliab_model_free(model);
    return evaluator;
}

static void make_testing(fixture *held)
{
    assert_ok(reliab_model_new(&held->test_model));
    assert_ok(reliab_model_add_subsystem(held->test_model, "a", 2, NULL));
    for (uint32_t c = 0; c < 2; c++) {
        assert_ok(reliab_model_add_component(held->test_model, 0, c == 0 ? "x" : "y", NULL));
        assert_ok(reliab_model_set_reliability(held->test_model, 0, c, 0.5));
        assert_ok(reliab_model_set_test_cost(held->test_model, 0, c, 1 + c));
    }
    assert_ok(reliab_test_problem_new(held->test_model, &held->test_problem));
    assert_ok(reliab_test_strategy_new_custom(&first_available, NULL, &held->test_strategy));
    assert_ok(reliab_test_tree_new(&held->test_tree));
    assert_ok(reliab_test_tree_add(held->test_tree, 1, 1, 0, NULL));
    assert_ok(reliab_test_tree_add(held->test_tree, 0, 2, 0, NULL));
    assert_ok(reliab_test_plan_new_order(held->test_problem, (const uint32_t[]){0, 1}, 2,
                                         &held->test_plan));
    assert_ok(reliab_test_cursor_new(held->test_plan, &held->test_cursor));
}

void fixture_make(fixture *held)
{
    *held = (fixture){.model = model_with(RELIAB_FEATURE_LIFETIMES),
                      .repairable = evaluator_with(RELIAB_FEATURE_REPAIR),
                      .multistate = evaluator_with(RELIAB_FEATURE_DEMAND)};
    assert_ok(reliab_model_set_name(held->model, "plant"));
    assert_ok(reliab_model_set_mission_time(held->model, 3));
    assert_ok(reliab_design_new(held->model, &held->design));
    assert_ok(reliab_network_new(&held->network));
    assert_ok(reliab_network_add_link(held->network, "s", "t", 0, false));
    assert_ok(reliab_network_add_link(held->network, "s", "t", 1, false));
    assert_ok(reliab_network_set_all_terminals(held->network));
    assert_ok(reliab_control_new(&held->control));
    assert_ok(reliab_evaluator_new(held->model, NULL, &held->evaluator));
    assert_ok(reliab_sets_new(held->evaluator, NULL, RELIAB_SETS_CUTS, 2, 2, &held->sets));
    assert_ok(
        reliab_evaluator_distribution(held->multistate, NULL, NULL, RELIAB_END_LOWER, &held->ugf));
    assert_ok(reliab_problem_new(held->evaluator, &held->problem));
    assert_ok(reliab_problem_minimize(held->problem, "cost"));
    assert_ok(reliab_problem_set_at_least(held->problem, 0.9));
    assert_ok(reliab_optimizer_new_custom(&idle_optimizer, NULL, &held->optimizer));
    assert_ok(reliab_optimizer_add_parameter(held->optimizer, "size", "Unused", 1, 0, 10, true));
    assert_ok(reliab_problem_solve(held->problem, NULL, NULL, &held->result));
    make_testing(held);
}

#define RELEASE(name) reliab_##name##_free(held->name);

void fixture_clear(fixture *held)
{
    EACH_HANDLE(RELEASE)
    reliab_model_free(held->test_model);
    reliab_evaluator_free(held->repairable);
    reliab_evaluator_free(held->multistate);
}

/* A network, a design and a goal show only through a model. */
static void note_through_model(answer *reply, const fixture *held)
{
    reliab_model *model = model_with(RELIAB_FEATURE_LIFETIMES);
    uint32_t block = RELIAB_NONE;
    note_number(reply, reliab_model_add_network(model, held->network, &block));
    note_number(reply, reliab_model_set_structure(model, block));
    note_number(reply, reliab_model_set_design(model, held->design));
    note_number(reply, reliab_model_set_goal(model, held->problem));
    note_number(reply, note_model(reply, model));
    reliab_model_free(model);
}

uint64_t fixture_digest(const fixture *held)
{
    answer reply = {0};
    reliab_test_plan *plan = NULL;
    note_number(&reply, note_model(&reply, held->model));
    note_number(&reply, reliab_model_resource_count(held->model));
    note_number(&reply, held->model->structure.block_count);
    note_through_model(&reply, held);
    note_number(&reply, held->control->time_limit);
    note_number(&reply, held->control->threads);
    note_number(&reply, reliab_problem_goal(held->problem));
    note_number(&reply, held->problem->constraint_count);
    note_number(&reply, reliab_optimizer_parameter_count(held->optimizer));
    note_number(&reply, reliab_optimizer_parameter_value(held->optimizer, 0));
    note_number(&reply,
                reliab_test_plan_new_tree(held->test_problem, held->test_tree, NULL, &plan));
    note_number(&reply, reliab_test_cursor_next(held->test_cursor));
    reliab_test_plan_free(plan);
    return reply.digest;
}
