/**
 * @file
 * The evaluators as plain functions over arrays, which need no model.
 *
 * Capacity distributions, the fourth kernel, are in ugf.h.
 *
 * @since 1.0
 */
#ifndef RELIAB_KERNELS_H
#define RELIAB_KERNELS_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Gives the probability that at least @p k, 1 or more, of @p count independent units work.
 *
 * Give the units' @p reliabilities, their @p unreliabilities, or both where each holds digits that
 * the other has lost; a pair must then sum to 1 within 1e-9. With fewer than k units the answer is
 * 0. Costs O(n·min(k, n − k + 1)), by a recurrence on the distribution of the number of units
 * that work, or that have failed.
 */
RELIAB_API reliab_status reliab_k_out_of_n(uint32_t k, const double *reliabilities,
                                           const double *unreliabilities, uint32_t count,
                                           double *value, double *complement);

/**
 * Gives the long-run probability that at least @p k of @p units like, repairable units work.
 *
 * Each of j working units fails at the rate `failure_rate / j^dependence`, and each of @p crews
 * crews, 0 meaning one a unit, repairs one unit at a time. Unless it is NULL, @p states receives
 * the `units + 1` probabilities that exactly 0, 1, 2, ... units work. Costs O(n). The chain is
 * that of Mellal and Zio, "An adaptive cuckoo optimization algorithm for system design
 * optimization under failure dependencies".
 */
RELIAB_API reliab_status reliab_birth_death(uint32_t k, uint32_t units, uint32_t crews,
                                            double failure_rate, double repair_rate,
                                            double dependence, double *value, double *complement,
                                            double *states);

/**
 * Gives the state probabilities, within intervals, that make any system least or most available.
 *
 * List the @p count states from the lowest capacity to the highest; state i has a probability from
 * `low[i]` to `high[i]`. These must be able to sum to 1 within 1e-6, and a sum that misses it is
 * scaled to 1. Costs O(n): these are Algorithms 1 and 2 of Sun, Li and Zio, "On the Optimal
 * Redundancy Allocation for Multi-State Series-Parallel Systems under Epistemic Uncertainty".
 */
RELIAB_API reliab_status reliab_extreme_probabilities(const double *low, const double *high,
                                                      uint32_t count, reliab_end end,
                                                      double *probabilities);

#ifdef __cplusplus
}
#endif

#endif
