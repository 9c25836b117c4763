/*
 * The optimal plan of a small problem, by the plain recursion over a table of all 2^n sets. Where
 * bounds prune little this beats the search many times over, as it reads memory in order, and its
 * time is known beforehand.
 *
 * A set's row is indexed by how many more are needed of the outcome of which fewer are, and stays
 * 0 wherever the verdict is known.
 */
#include "base/memory.h"
#include "testing/methods.h"
#include "testing/unfold.h"

#define MAX_SWEPT 22U

typedef struct sweep {
    rlb_test_run *run;
    const reliab_test_problem *problem;
    bool counted; /* that outcome */
    uint32_t most;
    double *costs; /* rows of `most` + 1 */
} sweep;

static double *row_of(const sweep *self, uint64_t tested)
{
    return self->costs + (size_t)tested * (self->most + 1);
}

static double cost_of(const rlb_test *test, bool counted, const double *after, size_t needed)
{
    return test->cost + test->chance[counted] * after[needed - 1] +
           test->chance[!counted] * after[needed];
}

static reliab_status fill_row(const sweep *self, uint64_t tested)
{
    const reliab_test_problem *problem = self->problem;
    uint32_t available[MAX_SWEPT];
    uint32_t count = 0;
    uint32_t depth = 0;
    uint64_t required = 0;
    for (uint32_t c = 0; c < problem->count; c++) {
        uint64_t is_tested = (tested >> c) & 1;
        required |= problem->before[c] * is_tested;
        depth += (uint32_t)is_tested;
        available[count] = c;
        count += !is_tested & ((problem->before[c] & ~tested) == 0);
    }
    if ((required & ~tested) != 0) {
        return rlb_test_run_step(self->run, 2 * (uint64_t)problem->count);
    }
    size_t least = self->most > depth ? self->most - depth : 1;
    size_t most = RLB_MIN(self->most, problem->count - depth);
    double *restrict row = row_of(self, tested);
    for (size_t needed = least; needed <= most; needed++) {
        row[needed] = INFINITY;
    }
    for (uint32_t i = 0; i < count; i++) {
        rlb_test test = problem->tests[available[i]];
        const double *restrict after = row_of(self, tested | UINT64_C(1) << available[i]);
        for (size_t needed = least; needed <= most; needed++) {
            double cost = cost_of(&test, self->counted, after, needed);
            row[needed] = RLB_MIN(cost, row[needed]);
        }
    }
    return rlb_test_run_step(self->run, 10 * (uint64_t)problem->count);
}

static reliab_status follow(void *context, const reliab_test_state *state, rlb_choice *choice)
{
    const sweep *self = context;
    double least = INFINITY;
    for (uint32_t c = 0; c < self->problem->count; c++) {
        const double *after = row_of(self, *state->tested | UINT64_C(1) << c);
        double cost =
            cost_of(&self->problem->tests[c], self->counted, after, state->needed[self->counted]);
        if (cost < least && rlb_test_is_available(self->problem, state->tested, c)) {
            choice->component = c;
            least = cost;
        }
    }
    return RELIAB_OK;
}

static reliab_status prove(sweep *self, size_t cells)
{
    RLB_TRY(RLB_NEW(self->costs, cells));
    for (uint64_t tested = UINT64_C(1) << self->problem->count; tested-- > 0;) {
        RLB_TRY(fill_row(self, tested));
    }
    return rlb_unfold_optimum(self->run, follow, self, row_of(self, 0)[self->most]);
}

reliab_status rlb_plan_by_sweep(rlb_test_run *run)
{
    const reliab_test_problem *problem = run->problem;
    if (problem->count > MAX_SWEPT) {
        return RELIAB_OK;
    }
    uint32_t failures = problem->count + 1 - problem->k;
    sweep self = {run, problem, problem->k <= failures, RLB_MIN(problem->k, failures), NULL};
    size_t cells = (size_t)(self.most + 1) << problem->count;
    RLB_TRY(rlb_test_run_charge(run, cells * sizeof *self.costs));
    reliab_status status = prove(&self, cells);
    run->memory -= cells * sizeof *self.costs;
    free(self.costs);
    return status;
}
