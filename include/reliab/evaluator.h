/**
 * @file
 * How reliable, or available, is this design?
 *
 * Wherever a function takes a design, NULL means the one installed in the model.
 *
 * @since 1.0
 */
#ifndef RELIAB_EVALUATOR_H
#define RELIAB_EVALUATOR_H

#include <reliab/control.h>
#include <reliab/design.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A checked, compiled and immutable snapshot of a model, which threads may share. */
typedef struct reliab_evaluator reliab_evaluator;

/** What a model holds, and so which questions apply to it. */
typedef enum reliab_feature {
    RELIAB_FEATURE_LIFETIMES = 0, /**< Lives: it has a curve over time and an MTTF. */
    RELIAB_FEATURE_REPAIR = 1, /**< Repairable parts, and no demand: it has a failure frequency. */
    RELIAB_FEATURE_DEMAND = 2, /**< A demand: it has a capacity distribution. */
    RELIAB_FEATURE_INTERVALS = 3 /**< Interval probabilities: its measure has two ends. */
} reliab_feature;

/** Checks @p model and compiles its structure, within the memory limit of @p control. */
RELIAB_API reliab_status reliab_evaluator_new(const reliab_model *model,
                                              const reliab_control *control,
                                              reliab_evaluator **evaluator);

/** Releases an evaluator. */
RELIAB_API void reliab_evaluator_free(reliab_evaluator *evaluator);

/** The evaluator's own copy of its model, for names and counts. */
RELIAB_API const reliab_model *reliab_evaluator_model(const reliab_evaluator *evaluator);

/** Whether the model has @p feature. */
RELIAB_API bool reliab_evaluator_has(const reliab_evaluator *evaluator, reliab_feature feature);

/** The name of the model's measure: "availability" with repair or a demand, or "reliability". */
RELIAB_API const char *reliab_evaluator_measure_name(const reliab_evaluator *evaluator);

/** Gives the system's measure; with interval probabilities, its lower end. */
RELIAB_API reliab_status reliab_evaluator_evaluate(const reliab_evaluator *evaluator,
                                                   const reliab_design *design, double *value,
                                                   double *complement);

/** Gives the measure at either end of interval probabilities, and can be limited or cancelled. */
RELIAB_API reliab_status reliab_evaluator_evaluate_end(const reliab_evaluator *evaluator,
                                                       const reliab_design *design,
                                                       const reliab_control *control,
                                                       reliab_end end, double *value,
                                                       double *complement);

/**
 * Gives the measure of each subsystem alone, in arrays of one entry a subsystem.
 *
 * Under a demand, that is the probability that the subsystem by itself could meet it.
 */
RELIAB_API reliab_status reliab_evaluator_subsystems(const reliab_evaluator *evaluator,
                                                     const reliab_design *design,
                                                     const reliab_control *control, reliab_end end,
                                                     double *values, double *complements);

/** Gives the design's total of each resource, in an array of one entry a resource. */
RELIAB_API reliab_status reliab_evaluator_uses(const reliab_evaluator *evaluator,
                                               const reliab_design *design, double *totals);

/** Gives the measure at each of @p count mission times, in arrays of that length. */
RELIAB_API reliab_status reliab_evaluator_curve(const reliab_evaluator *evaluator,
                                                const reliab_design *design,
                                                const reliab_control *control, const double *times,
                                                uint32_t count, double *values,
                                                double *complements);

/**
 * Gives the measure for each of @p count sets of the caller's own unit probabilities.
 *
 * The inputs have one row of @p count entries for each component type, subsystem by subsystem.
 * Give either, or both where each holds digits that the other has lost.
 */
RELIAB_API reliab_status reliab_evaluator_batch(const reliab_evaluator *evaluator,
                                                const reliab_design *design,
                                                const reliab_control *control,
                                                const double *reliabilities,
                                                const double *unreliabilities, uint32_t count,
                                                double *values, double *complements);

/** Gives the mean time to failure of a system with lifetimes, to 1e-8; it may be infinite. */
RELIAB_API reliab_status reliab_evaluator_mttf(const reliab_evaluator *evaluator,
                                               const reliab_design *design,
                                               const reliab_control *control, double *mttf);

/** Gives a repairable system's long-run failures in unit time and its mean up and down times. */
RELIAB_API reliab_status reliab_evaluator_frequency(const reliab_evaluator *evaluator,
                                                    const reliab_design *design,
                                                    const reliab_control *control,
                                                    double *frequency, double *mean_up_time,
                                                    double *mean_down_time);

/** Gives a multi-state system's mean capacity and the mean of the demand that it leaves unmet. */
RELIAB_API reliab_status reliab_evaluator_capacity(const reliab_evaluator *evaluator,
                                                   const reliab_design *design,
                                                   const reliab_control *control, reliab_end end,
                                                   double *expected_capacity,
                                                   double *expected_shortfall);

#ifdef __cplusplus
}
#endif

#endif
