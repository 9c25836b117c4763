#ifndef RLB_OPTIMIZE_PROBLEM_H
#define RLB_OPTIMIZE_PROBLEM_H

#include <reliab/problem.h>

#include "evaluate/evaluator.h"

typedef struct rlb_design_callback {
    reliab_design_fn call;
    void *user_data;
    reliab_release_fn release;
} rlb_design_callback;

struct reliab_problem {
    reliab_evaluator *evaluator;
    rlb_goal goal;
    rlb_design_callback objective; /* for RELIAB_GOAL_CUSTOM */
    rlb_design_callback *constraints;
    uint32_t constraint_count;
    size_t constraint_capacity;
};

/* Whether the answer is the front of the measure's lower and upper ends. */
bool rlb_problem_is_interval_front(const reliab_problem *problem);

/* Whether a callback hides something that no bound can see. */
bool rlb_problem_is_opaque(const reliab_problem *problem);

/* The worst measure that meets the target, rounding allowed for. */
rlb_chance rlb_problem_target(const reliab_problem *problem);

/* How far `measure` is from `target`; positive when it misses. */
static inline double rlb_target_excess(rlb_chance target, rlb_chance measure)
{
    return target.fails < 0.5 ? measure.fails - target.fails : target.works - measure.works;
}

#endif
