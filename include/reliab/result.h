/**
 * @file
 * What a solve found, and what it proved.
 *
 * @since 1.0
 */
#ifndef RELIAB_RESULT_H
#define RELIAB_RESULT_H

#include <reliab/control.h>
#include <reliab/design.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The answer to a problem: one solution, a Pareto front, or none. */
typedef struct reliab_result reliab_result;

/** Releases a result. */
RELIAB_API void reliab_result_free(reliab_result *result);

/** What the search established. */
RELIAB_API reliab_outcome reliab_result_outcome(const reliab_result *result);

/** Why the search ended. */
RELIAB_API reliab_stop reliab_result_stop(const reliab_result *result);

/** The name of the optimiser that ran. */
RELIAB_API const char *reliab_result_optimizer(const reliab_result *result);

/**
 * A proved bound in the goal's terms: no design has a greater measure, or uses less of the
 * minimised resource. NaN for a front, and when nothing was proved.
 */
RELIAB_API double reliab_result_bound(const reliab_result *result);

/** For an impossible goal, a sentence on how near one can get; otherwise empty. */
RELIAB_API const char *reliab_result_explanation(const reliab_result *result);

/** The number of designs evaluated. */
RELIAB_API uint64_t reliab_result_evaluations(const reliab_result *result);

/** The wall time of the whole solve, preparation included. */
RELIAB_API double reliab_result_seconds(const reliab_result *result);

/** The number of solutions. A front runs from its least resource, or its greatest lower end. */
RELIAB_API uint32_t reliab_result_solution_count(const reliab_result *result);

/** A solution's design. */
RELIAB_API const reliab_design *reliab_result_design(const reliab_result *result,
                                                     uint32_t solution);

/** A solution's measure, at the goal's end. */
RELIAB_API double reliab_result_value(const reliab_result *result, uint32_t solution);

/** One minus reliab_result_value(), to full relative precision. */
RELIAB_API double reliab_result_complement(const reliab_result *result, uint32_t solution);

/** One end of a solution's measure under interval probabilities. */
RELIAB_API double reliab_result_end_value(const reliab_result *result, uint32_t solution,
                                          reliab_end end);

/** One minus reliab_result_end_value(), to full relative precision. */
RELIAB_API double reliab_result_end_complement(const reliab_result *result, uint32_t solution,
                                               reliab_end end);

/** A solution's total of one resource. */
RELIAB_API double reliab_result_use(const reliab_result *result, uint32_t solution,
                                    uint32_t resource);

/** A solution's first objective in the goal's terms: its measure, resource or custom value. */
RELIAB_API double reliab_result_objective(const reliab_result *result, uint32_t solution);

#ifdef __cplusplus
}
#endif

#endif
