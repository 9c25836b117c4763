/**
 * @file
 * Choosing an optimiser, setting its parameters, and solving. To write one, see search.h.
 *
 * @since 1.0
 */
#ifndef RELIAB_OPTIMIZER_H
#define RELIAB_OPTIMIZER_H

#include <reliab/problem.h>
#include <reliab/result.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A method of search, with values for its named parameters. */
typedef struct reliab_optimizer reliab_optimizer;

/**
 * Solves @p problem. A NULL @p optimizer is `auto`, which proves the optimum where it can.
 *
 * A search that is infeasible, out of time or cancelled still succeeds: see the result.
 */
RELIAB_API reliab_status reliab_problem_solve(const reliab_problem *problem,
                                              const reliab_optimizer *optimizer,
                                              const reliab_control *control,
                                              reliab_result **result);

/** The name of the built-in optimiser at @p index, or NULL past the last. */
RELIAB_API const char *reliab_optimizer_builtin(uint32_t index);

/** Makes the built-in optimiser called @p name, with its default parameters. */
RELIAB_API reliab_status reliab_optimizer_new(const char *name, reliab_optimizer **optimizer);

/** Releases an optimiser. */
RELIAB_API void reliab_optimizer_free(reliab_optimizer *optimizer);

/** The optimiser's name. */
RELIAB_API const char *reliab_optimizer_name(const reliab_optimizer *optimizer);

/** One line on what the optimiser does. */
RELIAB_API const char *reliab_optimizer_summary(const reliab_optimizer *optimizer);

/** Sets the parameter called @p name; a value outside its range is an error. */
RELIAB_API reliab_status reliab_optimizer_set_parameter(reliab_optimizer *optimizer,
                                                        const char *name, double value);

/** The number of parameters. */
RELIAB_API uint32_t reliab_optimizer_parameter_count(const reliab_optimizer *optimizer);

/** A parameter's name. */
RELIAB_API const char *reliab_optimizer_parameter_name(const reliab_optimizer *optimizer,
                                                       uint32_t parameter);

/** One line on what a parameter does. */
RELIAB_API const char *reliab_optimizer_parameter_summary(const reliab_optimizer *optimizer,
                                                          uint32_t parameter);

/** A parameter's present value. */
RELIAB_API double reliab_optimizer_parameter_value(const reliab_optimizer *optimizer,
                                                   uint32_t parameter);

#ifdef __cplusplus
}
#endif

#endif
