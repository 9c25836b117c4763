/*
 * `auto` and `exact`. Both start with a plan that takes no time, then go through the same phases,
 * each on a budget of work, until the best plan meets the bound. `exact` then searches without a
 * budget. `auto` stops there, unless it has a time limit to fill with ever larger budgets.
 */
#include "base/memory.h"
#include "testing/methods.h"

#define MILLION UINT64_C(1000000)
#define BUDGET_GROWTH 4
#define MAX_SCALE (UINT64_C(1) << 24)

typedef struct phase {
    rlb_test_method method;
    uint64_t budget;
} phase;

/* The climbs start from the greedy orders, and so stand for those too. */
static const phase phases[] = {
    {rlb_plan_min_index, 2000 * MILLION}, /* the best of the thesis's, as a rule */
    {rlb_plan_by_search, 40 * MILLION},   /* enough for most small problems */
    {rlb_plan_by_sweep, 1000 * MILLION},  /* and this for the others */
    {rlb_plan_by_search, 700 * MILLION},
    {rlb_plan_by_look_ahead, 700 * MILLION},
    {rlb_plan_intersection_ratio, 300 * MILLION},
    {rlb_plan_intersection_random, 300 * MILLION},
    {rlb_plan_merit, 300 * MILLION},
    {rlb_plan_order_ratio_climb, 300 * MILLION},
    {rlb_plan_order_cost_climb, 300 * MILLION},
    {rlb_plan_order_anneal, 600 * MILLION},
};

static bool is_over(rlb_test_run *run)
{
    return rlb_test_run_is_proved(run) || rlb_watch_expired(&run->watch);
}

static reliab_status run_phases(rlb_test_run *run, uint64_t scale)
{
    for (size_t i = 0; i < RLB_COUNT_OF(phases) && !is_over(run); i++) {
        RLB_TRY(rlb_test_run_phase(run, phases[i].method, phases[i].budget * scale));
    }
    return RELIAB_OK;
}

reliab_status rlb_plan_auto(rlb_test_run *run)
{
    RLB_TRY(rlb_plan_order_ratio(run));
    uint64_t scale = 1;
    do {
        RLB_TRY(run_phases(run, scale));
        scale *= BUDGET_GROWTH;
    } while (isfinite(run->watch.control->time_limit) && !is_over(run) && !run->met_memory_limit &&
             scale <= MAX_SCALE);
    return RELIAB_OK;
}

reliab_status rlb_plan_exact(rlb_test_run *run)
{
    RLB_TRY(rlb_plan_order_ratio(run));
    RLB_TRY(run_phases(run, 1));
    return is_over(run) ? RELIAB_OK : rlb_test_run_phase(run, rlb_plan_by_search, RLB_NO_BUDGET);
}
