/**
 * @file
 * The model: subsystems, the component types on offer in each, and what they use.
 *
 * Subsystems, a subsystem's components and resources are each numbered from 0 in the order in
 * which they were added. A setter checks its own arguments; what depends on the whole model is
 * checked by reliab_evaluator_new().
 *
 * @since 1.0
 */
#ifndef RELIAB_MODEL_H
#define RELIAB_MODEL_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A system's description: its catalogue, structure, installed design and, optionally, goal. */
typedef struct reliab_model reliab_model;

/** A lifetime distribution, and the meaning of its two parameters. */
typedef enum reliab_law {
    RELIAB_LAW_EXPONENTIAL = 0, /**< The rate; the second parameter must be 0. */
    RELIAB_LAW_WEIBULL = 1,     /**< The shape and the scale. */
    RELIAB_LAW_LOGNORMAL = 2,   /**< The mean and the standard deviation of the logarithm. */
    RELIAB_LAW_GAMMA = 3        /**< The shape and the rate. */
} reliab_law;

/** @name The whole model
 * @{ */

/** Makes an empty model. */
RELIAB_API reliab_status reliab_model_new(reliab_model **model);

/** Makes an independent copy of @p model. */
RELIAB_API reliab_status reliab_model_copy(const reliab_model *model, reliab_model **copy);

/** Releases a model. */
RELIAB_API void reliab_model_free(reliab_model *model);

/** Names the model; NULL removes its name. */
RELIAB_API reliab_status reliab_model_set_name(reliab_model *model, const char *name);

/** Sets the time, 0 or more, at which lifetimes are read. */
RELIAB_API reliab_status reliab_model_set_mission_time(reliab_model *model, double time);

/**
 * Adds a level to the demand curve, which makes the model multi-state.
 *
 * Weights are probabilities or durations, and are normalised.
 */
RELIAB_API reliab_status reliab_model_add_demand(reliab_model *model, double level, double weight);

/** @} */
/** @name Subsystems
 * @{ */

/** Adds a subsystem that works while @p k of its units work. @p subsystem may be NULL. */
RELIAB_API reliab_status reliab_model_add_subsystem(reliab_model *model, const char *name,
                                                    uint32_t k, uint32_t *subsystem);

/** Changes the number of units that must work. */
RELIAB_API reliab_status reliab_model_set_k(reliab_model *model, uint32_t subsystem, uint32_t k);

/** Sets the fewest units in all that an optimiser may choose; #RELIAB_NONE, the default, is k. */
RELIAB_API reliab_status reliab_model_set_min_units(reliab_model *model, uint32_t subsystem,
                                                    uint32_t units);

/** Sets the most units in all that an optimiser may choose; the default is #RELIAB_NONE. */
RELIAB_API reliab_status reliab_model_set_max_units(reliab_model *model, uint32_t subsystem,
                                                    uint32_t units);

/** Says whether an optimiser may combine types in the subsystem, as it may by default. */
RELIAB_API reliab_status reliab_model_set_mixing(reliab_model *model, uint32_t subsystem,
                                                 bool mixing);

/**
 * Makes like repairable units share @p count repair crews; 0 means one crew a unit.
 *
 * Once crews use a resource, an optimiser chooses their number, from 1 to the number of units and
 * to @p max (#RELIAB_NONE for no cap). Otherwise it keeps @p count, and at least that many units.
 */
RELIAB_API reliab_status reliab_model_set_crews(reliab_model *model, uint32_t subsystem,
                                                uint32_t count, uint32_t max);

/** Says how much of @p resource each repair crew uses. */
RELIAB_API reliab_status reliab_model_set_crew_use(reliab_model *model, uint32_t subsystem,
                                                   const char *resource, double amount);

/** Gives the total of @p resource for 0, 1, 2, ... crews; @p count entries cap their number. */
RELIAB_API reliab_status reliab_model_set_crew_use_table(reliab_model *model, uint32_t subsystem,
                                                         const char *resource, const double *totals,
                                                         uint32_t count);

/** Makes each of j working like units fail at the rate λ / j^exponent. */
RELIAB_API reliab_status reliab_model_set_dependence(reliab_model *model, uint32_t subsystem,
                                                     double exponent);

/** Makes spares wait cold; each switch-over succeeds with probability @p switch_reliability. */
RELIAB_API reliab_status reliab_model_set_standby(reliab_model *model, uint32_t subsystem,
                                                  double switch_reliability);

/** Gives the share @p beta of a unit's failure probability, or hazard, to one common event. */
RELIAB_API reliab_status reliab_model_set_common_cause(reliab_model *model, uint32_t subsystem,
                                                       double beta);

/** @} */
/** @name Components
 * A component has one behaviour: a fixed probability, a life, rates or states. Setting one
 * replaces the last.
 * @{ */

/** Offers a component type in @p subsystem, with one unit installed. @p component may be NULL. */
RELIAB_API reliab_status reliab_model_add_component(reliab_model *model, uint32_t subsystem,
                                                    const char *name, uint32_t *component);

/** Sets the probability that a unit works, read as a decimal: 0.999999999999 leaves 1e-12. */
RELIAB_API reliab_status reliab_model_set_reliability(reliab_model *model, uint32_t subsystem,
                                                      uint32_t component, double reliability);

/** Sets the probability that a unit fails. */
RELIAB_API reliab_status reliab_model_set_unreliability(reliab_model *model, uint32_t subsystem,
                                                        uint32_t component, double unreliability);

/** Gives a unit a lifetime distribution; ::reliab_law says what the parameters mean. */
RELIAB_API reliab_status reliab_model_set_life(reliab_model *model, uint32_t subsystem,
                                               uint32_t component, reliab_law law, double first,
                                               double second);

/** Makes a unit repairable, with a failure rate of 0 or more and a positive repair rate. */
RELIAB_API reliab_status reliab_model_set_rates(reliab_model *model, uint32_t subsystem,
                                                uint32_t component, double failure_rate,
                                                double repair_rate);

/**
 * Gives a unit @p count capacity states.
 *
 * State i has a probability from `low[i]` to `high[i]`, or exactly `low[i]` when @p high is NULL.
 * The probabilities must be able to sum to 1, within 1e-6.
 */
RELIAB_API reliab_status reliab_model_set_states(reliab_model *model, uint32_t subsystem,
                                                 uint32_t component, const double *capacities,
                                                 const double *low, const double *high,
                                                 uint32_t count);

/** Sets what a two-state unit delivers while it works, for a model with a demand. */
RELIAB_API reliab_status reliab_model_set_capacity(reliab_model *model, uint32_t subsystem,
                                                   uint32_t component, double capacity);

/** Sets the units installed in the model's own design. */
RELIAB_API reliab_status reliab_model_set_units(reliab_model *model, uint32_t subsystem,
                                                uint32_t component, uint32_t count);

/** Bounds the units of this type that an optimiser may choose; the default is 0, #RELIAB_NONE. */
RELIAB_API reliab_status reliab_model_set_unit_range(reliab_model *model, uint32_t subsystem,
                                                     uint32_t component, uint32_t min,
                                                     uint32_t max);

/** Says how much of @p resource, 0 or more, each unit uses. A new name adds a resource. */
RELIAB_API reliab_status reliab_model_set_use(reliab_model *model, uint32_t subsystem,
                                              uint32_t component, const char *resource,
                                              double amount);

/** Gives the total of @p resource for 0, 1, 2, ... units; @p count entries cap their number. */
RELIAB_API reliab_status reliab_model_set_use_table(reliab_model *model, uint32_t subsystem,
                                                    uint32_t component, const char *resource,
                                                    const double *totals, uint32_t count);

/** Sets the cost, 0 or more, of testing the component. */
RELIAB_API reliab_status reliab_model_set_test_cost(reliab_model *model, uint32_t subsystem,
                                                    uint32_t component, double cost);

/** Requires that @p component be tested only after @p earlier, of the same subsystem. */
RELIAB_API reliab_status reliab_model_add_precedence(reliab_model *model, uint32_t subsystem,
                                                     uint32_t component, uint32_t earlier);

/** @} */
/** @name Looking things up
 * @{ */

/** The model's name, or NULL. */
RELIAB_API const char *reliab_model_name(const reliab_model *model);

/** The mission time, or NaN. */
RELIAB_API double reliab_model_mission_time(const reliab_model *model);

/** The number of subsystems. */
RELIAB_API uint32_t reliab_model_subsystem_count(const reliab_model *model);

/** A subsystem's name. */
RELIAB_API const char *reliab_model_subsystem_name(const reliab_model *model, uint32_t subsystem);

/** The subsystem called @p name, or #RELIAB_NONE. */
RELIAB_API uint32_t reliab_model_find_subsystem(const reliab_model *model, const char *name);

/** The number of a subsystem's units that must work. */
RELIAB_API uint32_t reliab_model_k(const reliab_model *model, uint32_t subsystem);

/** The number of component types in a subsystem. */
RELIAB_API uint32_t reliab_model_component_count(const reliab_model *model, uint32_t subsystem);

/** A component's name. */
RELIAB_API const char *reliab_model_component_name(const reliab_model *model, uint32_t subsystem,
                                                   uint32_t component);

/** The component of @p subsystem called @p name, or #RELIAB_NONE. */
RELIAB_API uint32_t reliab_model_find_component(const reliab_model *model, uint32_t subsystem,
                                                const char *name);

/** The number of resources. */
RELIAB_API uint32_t reliab_model_resource_count(const reliab_model *model);

/** A resource's name. */
RELIAB_API const char *reliab_model_resource_name(const reliab_model *model, uint32_t resource);

/** The resource called @p name, or #RELIAB_NONE. */
RELIAB_API uint32_t reliab_model_find_resource(const reliab_model *model, const char *name);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
