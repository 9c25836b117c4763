/* `exact` and `auto`. They differ only where a proof is out of reach: `auto` then searches. */
#include "optimize/exact/exact.h"

#include "base/memory.h"
#include "optimize/exact/goals.h"
#include "optimize/ladder.h"

/* About a second of evaluations: up to here `auto` prefers trying every point to a heuristic. */
#define FEW_POINTS 5e6

typedef struct proof {
    rlb_allowance allowance;
    rlb_menu menu;
    rlb_task task;
} proof;

static reliab_status try_rung(void *context, const uint32_t *point, bool *enough)
{
    reliab_search *search = context;
    const rlb_score *score = &search->scorer.score;
    RLB_TRY(reliab_search_evaluate(search, point, NULL, NULL, NULL, NULL));
    *enough = !score->within_limits ||
              (search->problem->goal.kind == RELIAB_GOAL_MINIMIZE &&
               rlb_target_excess(search->scorer.target, score->measures[0]) <= 0);
    return RELIAB_OK;
}

static reliab_status run_proof(proof *self)
{
    reliab_search *search = self->allowance.search;
    rlb_task *task = &self->task;
    task->menu = &self->menu;
    task->allowance = &self->allowance;
    RLB_TRY(RLB_NEW(task->point, search->space.variable_count));
    RLB_TRY(RLB_NEW(task->caps, search->space.resource_count));
    RLB_TRY(rlb_ladder_climb(&search->space, &search->watch, try_rung, search, task->point));
    bool has_budget =
        search->problem->goal.kind == RELIAB_GOAL_MINIMIZE && search->archive.count > 0;
    RLB_TRY(rlb_menu_init(&self->menu, &self->allowance, task->point,
                          has_budget ? search->archive.items[0].objective : INFINITY));
    return rlb_prove_goal(task);
}

/* Running out of memory is no failure. */
static reliab_status try_proof(reliab_search *search, bool by_modules, bool *too_wide,
                               bool *exhausted)
{
    proof self = {.allowance.search = search, .menu.by_modules = by_modules};
    reliab_status status = run_proof(&self);
    rlb_menu_clear(&self.menu);
    free(self.task.point);
    free(self.task.caps);
    *too_wide = self.menu.too_wide;
    *exhausted = self.allowance.exhausted;
    return (*too_wide || *exhausted) && status == RELIAB_ERROR_STOPPED ? RELIAB_OK : status;
}

/* Proves what can be proved without the callbacks. */
static reliab_status prove(reliab_search *search, bool *exhausted)
{
    const reliab_problem *problem = search->problem;
    if (problem->goal.kind == RELIAB_GOAL_CUSTOM ||
        (rlb_problem_is_opaque(problem) && reliab_problem_objective_count(problem) == 2)) {
        return RELIAB_OK;
    }
    bool too_wide = false;
    RLB_TRY(try_proof(search, true, &too_wide, exhausted));
    return too_wide ? try_proof(search, false, &too_wide, exhausted) : RELIAB_OK;
}

static reliab_status run_heuristic(reliab_search *search)
{
    bool is_front = reliab_problem_objective_count(search->problem) == 2;
    reliab_optimizer *heuristic = NULL;
    RLB_TRY(reliab_optimizer_new(is_front ? "co-sp-nsga2" : "hh", &heuristic));
    reliab_status status = rlb_search_run(search, heuristic);
    reliab_optimizer_free(heuristic);
    return status;
}

static reliab_status run(reliab_search *search, bool may_guess)
{
    bool exhausted = false;
    RLB_TRY(prove(search, &exhausted));
    if (search->complete) {
        return RELIAB_OK;
    }
    if (rlb_enumeration_size(&search->space) <= FEW_POINTS || !(may_guess || exhausted)) {
        return rlb_enumerate(search);
    }
    RLB_TRY(may_guess ? run_heuristic(search) : RELIAB_OK);
    if (exhausted) {
        rlb_watch_stop(&search->watch, RELIAB_STOP_MEMORY);
    }
    return RELIAB_OK;
}

static reliab_status run_exact(void *user_data, reliab_search *search)
{
    (void)user_data;
    return run(search, false);
}

static reliab_status run_auto(void *user_data, reliab_search *search)
{
    (void)user_data;
    return run(search, true);
}

reliab_status rlb_exact_new(reliab_optimizer **optimizer)
{
    static const reliab_optimizer_vtable vtable = {
        .size = sizeof vtable,
        .name = "exact",
        .summary = "Proves the optimum or the whole front, however long that takes",
        .run = run_exact,
    };
    return reliab_optimizer_new_custom(&vtable, NULL, optimizer);
}

reliab_status rlb_auto_new(reliab_optimizer **optimizer)
{
    static const reliab_optimizer_vtable vtable = {
        .size = sizeof vtable,
        .name = "auto",
        .summary =
            "Proves the optimum, and turns to a heuristic where callbacks or memory forbid it",
        .run = run_auto,
    };
    return reliab_optimizer_new_custom(&vtable, NULL, optimizer);
}
