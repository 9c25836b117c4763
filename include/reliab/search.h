/**
 * @file
 * Writing an optimiser: the vtable, and the search handle that is all an optimiser sees.
 *
 * A *point* is a design as an array of `uint32_t` variables. Each subsystem in turn has one
 * variable for the units of each type and then, if the optimiser chooses them, one for its crews.
 * Every bound is finite: where the model gives none, it is what the goal implies.
 *
 * *Objectives* are minimised: the complement of the measure, a resource or the caller's value; for
 * a trade-off, the resource and then the complement; for an interval front, the complements of the
 * lower and upper ends.
 *
 * The framework counts evaluations, enforces limits, reports progress, checks each point and keeps
 * the best one or the Pareto archive. A search handle belongs to the thread that runs the vtable.
 *
 * @since 1.0
 */
#ifndef RELIAB_SEARCH_H
#define RELIAB_SEARCH_H

#include <reliab/optimizer.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One run of an optimiser on a problem. */
typedef struct reliab_search reliab_search;

/** An optimiser's functions. Later releases only add optional slots, at the end. */
typedef struct reliab_optimizer_vtable {
    size_t size;         /**< `sizeof(reliab_optimizer_vtable)`. */
    const char *name;    /**< The name that results carry. */
    const char *summary; /**< One line on what it does; may be NULL. */
    /** Fails with ::RELIAB_ERROR_UNSUPPORTED for a problem it cannot take; NULL takes all. */
    reliab_status (*accepts)(void *user_data, const reliab_problem *problem);
    /** Searches until it is done or reliab_search_should_stop(). May run concurrently. */
    reliab_status (*run)(void *user_data, reliab_search *search);
    reliab_release_fn release; /**< Releases the user data; may be NULL. */
} reliab_optimizer_vtable;

/** The kinds of constraint. */
typedef enum reliab_constraint {
    RELIAB_CONSTRAINT_LIMIT = 0,  /**< A resource's total may not pass the bound. */
    RELIAB_CONSTRAINT_TARGET = 1, /**< The measure's complement may not pass the bound. */
    RELIAB_CONSTRAINT_CUSTOM = 2  /**< The caller's callback may not pass the bound, 0. */
} reliab_constraint;

/** Makes an optimiser from a copy of @p vtable. */
RELIAB_API reliab_status reliab_optimizer_new_custom(const reliab_optimizer_vtable *vtable,
                                                     void *user_data, reliab_optimizer **optimizer);

/** Declares a parameter with its default @p value and its range; @p whole admits only integers. */
RELIAB_API reliab_status reliab_optimizer_add_parameter(reliab_optimizer *optimizer,
                                                        const char *name, const char *summary,
                                                        double value, double min, double max,
                                                        bool whole);

/** @name The problem
 * Out-parameters may be NULL.
 * @{ */

/** The problem being solved. */
RELIAB_API const reliab_problem *reliab_search_problem(const reliab_search *search);

/** The value of the optimiser's parameter called @p name. */
RELIAB_API double reliab_search_parameter(const reliab_search *search, const char *name);

/** The number of variables in a point. */
RELIAB_API uint32_t reliab_search_variable_count(const reliab_search *search);

/** Gives a subsystem's first variable, its number of types, and its crew variable or none. */
RELIAB_API reliab_status reliab_search_layout(const reliab_search *search, uint32_t subsystem,
                                              uint32_t *first, uint32_t *types, uint32_t *crews);

/** Gives the range of a subsystem's units in all, and whether they may be of several types. */
RELIAB_API reliab_status reliab_search_units(const reliab_search *search, uint32_t subsystem,
                                             uint32_t *min, uint32_t *max, bool *mixing);

/** Gives a variable's range. Crews may also not outnumber their subsystem's units. */
RELIAB_API reliab_status reliab_search_range(const reliab_search *search, uint32_t variable,
                                             uint32_t *min, uint32_t *max);

/** How good one unit of a type is, for ranking: its reliability, or its mean capacity. */
RELIAB_API double reliab_search_merit(const reliab_search *search, uint32_t variable);

/** How much of @p resource a variable uses when its value is @p count. */
RELIAB_API double reliab_search_use(const reliab_search *search, uint32_t variable, uint32_t count,
                                    uint32_t resource);

/** The number of constraints: the limits, then any target, then the caller's own. */
RELIAB_API uint32_t reliab_search_constraint_count(const reliab_search *search);

/** Gives a constraint's kind, its resource or #RELIAB_NONE, and its bound with any slack. */
RELIAB_API reliab_status reliab_search_constraint(const reliab_search *search, uint32_t constraint,
                                                  reliab_constraint *kind, uint32_t *resource,
                                                  double *bound);

/** @} */
/** @name Searching
 * @{ */

/** Whether to return now. Cheap: call it at least every few milliseconds. */
RELIAB_API bool reliab_search_should_stop(reliab_search *search);

/** A seeded uniform number in [0, 1). */
RELIAB_API double reliab_search_random(reliab_search *search);

/** A seeded uniform whole number below @p bound; 0 when that is 0. */
RELIAB_API uint32_t reliab_search_random_below(reliab_search *search, uint32_t bound);

/**
 * Moves @p point inside its ranges, unit totals, mixing rules and crew rules, by seeded choices.
 *
 * A subsystem that is already inside them is left alone. Constraints are not looked at.
 */
RELIAB_API reliab_status reliab_search_repair(reliab_search *search, uint32_t *point);

/**
 * Scores @p point, counts one evaluation, and keeps the point if it is feasible and good.
 *
 * Only the subsystems that changed are computed afresh. @p objectives receives one number an
 * objective; @p excesses one a constraint, the amount less its bound, so positive when broken;
 * @p value and @p complement the measure at the goal's end. Each may be NULL.
 *
 * A point that reliab_search_repair() would move is an error. An error here ends the solve, even
 * if `run` goes on. Once the search should stop, this
 * fails with ::RELIAB_ERROR_STOPPED, which `run` may pass on: the solve still succeeds.
 */
RELIAB_API reliab_status reliab_search_evaluate(reliab_search *search, const uint32_t *point,
                                                double *objectives, double *excesses, double *value,
                                                double *complement);

/** Hands in a point scored by other means, to be checked and kept; allowed after a stop too. */
RELIAB_API reliab_status reliab_search_submit(reliab_search *search, const uint32_t *point);

/** Reports a proof that no feasible point has its one objective below @p bound. */
RELIAB_API reliab_status reliab_search_report_bound(reliab_search *search, double bound);

/** Reports a proof that no feasible point improves on those handed in, if any were. */
RELIAB_API reliab_status reliab_search_report_complete(reliab_search *search);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
