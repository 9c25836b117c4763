/**
 * @file
 * A design problem: a goal, limits, and the caller's own constraints.
 *
 * A design that meets a limit in decimal arithmetic meets it: limits have a relative slack of
 * 1e-9. A target has no slack beyond rounding.
 *
 * @since 1.0
 */
#ifndef RELIAB_PROBLEM_H
#define RELIAB_PROBLEM_H

#include <reliab/evaluator.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An evaluator with a goal. */
typedef struct reliab_problem reliab_problem;

/** What a problem asks for. */
typedef enum reliab_goal {
    RELIAB_GOAL_NONE = 0,     /**< Nothing yet. */
    RELIAB_GOAL_MAXIMIZE = 1, /**< The greatest measure, or the front of its two ends. */
    RELIAB_GOAL_MINIMIZE = 2, /**< The least of a resource. */
    RELIAB_GOAL_TRADEOFF = 3, /**< The Pareto front of a resource against the measure. */
    RELIAB_GOAL_CUSTOM = 4    /**< The least of the caller's own objective. */
} reliab_goal;

/**
 * Gives a number for @p design: an objective, or by how much it breaks a constraint.
 *
 * @p value and @p complement are the design's measure at the goal's end. The same design must
 * always give the same number, and never NaN. Any status but ::RELIAB_OK ends the solve with it.
 */
typedef reliab_status (*reliab_design_fn)(void *user_data, const reliab_design *design,
                                          double value, double complement, double *result);

/** Makes a problem that starts with the goal of the evaluator's model, if it has one. */
RELIAB_API reliab_status reliab_problem_new(const reliab_evaluator *evaluator,
                                            reliab_problem **problem);

/** Releases a problem. */
RELIAB_API void reliab_problem_free(reliab_problem *problem);

/**
 * Asks for the greatest reliability or availability.
 *
 * With interval probabilities and no end chosen, the answer is the Pareto front of the two ends.
 * Like each function that sets the goal, this keeps the limits, the target and the end.
 */
RELIAB_API reliab_status reliab_problem_maximize(reliab_problem *problem);

/** Asks for the least of @p resource; set a target with reliab_problem_set_at_least(). */
RELIAB_API reliab_status reliab_problem_minimize(reliab_problem *problem, const char *resource);

/** Asks for the whole Pareto front of @p resource against the measure. */
RELIAB_API reliab_status reliab_problem_tradeoff(reliab_problem *problem, const char *resource);

/** Asks for the least value of @p objective. @p release may be NULL. */
RELIAB_API reliab_status reliab_problem_minimize_custom(reliab_problem *problem,
                                                        reliab_design_fn objective, void *user_data,
                                                        reliab_release_fn release);

/** Admits only designs whose measure is at least @p target, read as a decimal; 0 admits all. */
RELIAB_API reliab_status reliab_problem_set_at_least(reliab_problem *problem, double target);

/** Admits only designs that use at most @p limit of @p resource; infinity lifts the limit. */
RELIAB_API reliab_status reliab_problem_set_limit(reliab_problem *problem, const char *resource,
                                                  double limit);

/** Judges designs by one end of their measure; until then, targets and fronts use the lower. */
RELIAB_API reliab_status reliab_problem_set_end(reliab_problem *problem, reliab_end end);

/** Admits only designs for which @p excess gives 0 or less. @p release may be NULL. */
RELIAB_API reliab_status reliab_problem_add_constraint(reliab_problem *problem,
                                                       reliab_design_fn excess, void *user_data,
                                                       reliab_release_fn release);

/** The problem's evaluator. */
RELIAB_API const reliab_evaluator *reliab_problem_evaluator(const reliab_problem *problem);

/** What the problem asks for. */
RELIAB_API reliab_goal reliab_problem_goal(const reliab_problem *problem);

/** The resource that the goal minimises or trades off, or #RELIAB_NONE. */
RELIAB_API uint32_t reliab_problem_resource(const reliab_problem *problem);

/** The least measure that is admitted; 0 when there is no target. */
RELIAB_API double reliab_problem_at_least(const reliab_problem *problem);

/** The limit on a resource; infinite when there is none. */
RELIAB_API double reliab_problem_limit(const reliab_problem *problem, uint32_t resource);

/** The end of the measure by which designs are judged. */
RELIAB_API reliab_end reliab_problem_end(const reliab_problem *problem);

/** 2 when the answer is a Pareto front, 1 when it is one design, 0 with no goal. */
RELIAB_API uint32_t reliab_problem_objective_count(const reliab_problem *problem);

/**
 * Stores the problem's goal in @p model, as a file written from it will show.
 *
 * A file holds no callback: your own constraints are left out, and a custom objective is refused.
 */
RELIAB_API reliab_status reliab_model_set_goal(reliab_model *model, const reliab_problem *problem);

#ifdef __cplusplus
}
#endif

#endif
