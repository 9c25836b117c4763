/**
 * @file
 * Distributions of capacity, or universal generating functions (UGFs), and their algebra.
 *
 * Capacities add as the decimals that were written: 0.1 + 0.7 meets 0.8. The operands of a sum or
 * a least are independent, even when they are the same handle. A result with more than a million
 * terms, or with capacities that span more than 18 digits, is refused.
 *
 * @since 1.0
 */
#ifndef RELIAB_UGF_H
#define RELIAB_UGF_H

#include <reliab/evaluator.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An immutable distribution: distinct capacities, rising, each with a positive probability. */
typedef struct reliab_ugf reliab_ugf;

/**
 * Makes a distribution from @p count states, in any order; equal capacities are merged.
 *
 * The probabilities must sum to 1 within 1e-6, and are scaled to it.
 */
RELIAB_API reliab_status reliab_ugf_new(const double *capacities, const double *probabilities,
                                        uint32_t count, reliab_ugf **ugf);

/** Gives the distribution of the capacity of a design of a model with a demand. */
RELIAB_API reliab_status reliab_evaluator_distribution(const reliab_evaluator *evaluator,
                                                       const reliab_design *design,
                                                       const reliab_control *control,
                                                       reliab_end end, reliab_ugf **ugf);

/** Releases a distribution. */
RELIAB_API void reliab_ugf_free(reliab_ugf *ugf);

/** Makes the distribution of a + b: the two in parallel. Costs a product for each pair of terms. */
RELIAB_API reliab_status reliab_ugf_sum(const reliab_ugf *a, const reliab_ugf *b, reliab_ugf **sum);

/** Makes the distribution of min(a, b): the two in series. Linear in the terms. */
RELIAB_API reliab_status reliab_ugf_least(const reliab_ugf *a, const reliab_ugf *b,
                                          reliab_ugf **least);

/** Makes the distribution of min(ugf, ceiling), which meets levels up to @p ceiling as often. */
RELIAB_API reliab_status reliab_ugf_cap(const reliab_ugf *ugf, double ceiling, reliab_ugf **capped);

/** The number of terms. */
RELIAB_API uint32_t reliab_ugf_term_count(const reliab_ugf *ugf);

/** A term's capacity. */
RELIAB_API double reliab_ugf_capacity(const reliab_ugf *ugf, uint32_t term);

/** A term's probability. */
RELIAB_API double reliab_ugf_probability(const reliab_ugf *ugf, uint32_t term);

/** The mean capacity. */
RELIAB_API double reliab_ugf_expected_capacity(const reliab_ugf *ugf);

/** Gives the probability that the capacity is @p level or more. */
RELIAB_API reliab_status reliab_ugf_meets(const reliab_ugf *ugf, double level, double *value,
                                          double *complement);

/** Gives the mean of max(level − capacity, 0): the part of a demand that goes unmet. */
RELIAB_API reliab_status reliab_ugf_expected_shortfall(const reliab_ugf *ugf, double level,
                                                       double *shortfall);

#ifdef __cplusplus
}
#endif

#endif
