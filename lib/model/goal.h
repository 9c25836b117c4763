/* A goal as a file states it. A model holds one to write back; a problem holds one to solve. */
#ifndef RLB_MODEL_GOAL_H
#define RLB_MODEL_GOAL_H

#include <reliab/problem.h>

#include "base/names.h"

typedef struct rlb_limit {
    uint32_t resource;
    double amount;
} rlb_limit;

/* Zeroed, it asks for nothing. */
typedef struct rlb_goal {
    reliab_goal kind;
    uint32_t resource;      /* to minimise or trade off */
    bool says_availability; /* a file's word for the measure, which changes nothing */
    double at_least;        /* 0 for no target */
    bool has_end;
    reliab_end end;
    rlb_limit *limits; /* finite, one a resource, in the order given */
    uint32_t limit_count;
    size_t limit_capacity;
} rlb_goal;

/* Makes the goal RELIAB_GOAL_MINIMIZE or RELIAB_GOAL_TRADEOFF, of the resource called `name`. */
reliab_status rlb_goal_set_resource(rlb_goal *goal, const rlb_names *resources, reliab_goal kind,
                                    const char *name);

/* An infinite `amount` lifts the limit. */
reliab_status rlb_goal_set_limit(rlb_goal *goal, const rlb_names *resources, const char *name,
                                 double amount);

reliab_status rlb_goal_set_at_least(rlb_goal *goal, double target);

/* Infinite when there is none. */
double rlb_goal_limit(const rlb_goal *goal, uint32_t resource);

/* Overwrites `copy` without clearing it. On failure it holds nothing to release. */
reliab_status rlb_goal_copy(const rlb_goal *goal, rlb_goal *copy);

void rlb_goal_clear(rlb_goal *goal);

#endif
