/**
 * @file
 * Where is the weak point? Importance measures, and minimal cut and path sets.
 *
 * Both treat each subsystem as working or failed, so a model with a demand is refused with
 * ::RELIAB_ERROR_UNSUPPORTED.
 *
 * @since 1.0
 */
#ifndef RELIAB_ANALYSIS_H
#define RELIAB_ANALYSIS_H

#include <reliab/evaluator.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The minimal cut or path sets of a structure: how many there are, and the smallest of them. */
typedef struct reliab_sets reliab_sets;

/** Which minimal sets to find. */
typedef enum reliab_sets_kind {
    RELIAB_SETS_CUTS = 0, /**< The system fails once all of a set's subsystems have. */
    RELIAB_SETS_PATHS = 1 /**< The system works while all of a set's subsystems do. */
} reliab_sets_kind;

/**
 * Gives five measures of importance, in arrays of one entry a subsystem; any may be NULL.
 *
 * Let Q be the probability that the system fails and q that the subsystem does, and let Q1 and Q0
 * be what Q becomes when the subsystem is sure to fail and sure to work.
 *
 * | array | measure | when Q is 0 |
 * |---|---|---|
 * | @p birnbaum | Q1 - Q0 | the same |
 * | @p criticality | (Q1 - Q0) q / Q | 0 |
 * | @p fussell_vesely | (Q - Q0) / Q, which equals the criticality | 0 |
 * | @p raw | risk achievement worth, Q1 / Q | infinite, or 1 if Q1 is 0 too |
 * | @p rrw | risk reduction worth, Q / Q0; infinite if only Q0 is 0 | 1 |
 *
 * The cost is one forward and one backward pass over the compiled structure. Each measure keeps
 * its digits however small it is. See Birnbaum, "On the importance of different components in a
 * multicomponent system". A NULL @p design is the installed one.
 */
RELIAB_API reliab_status reliab_evaluator_importance(
    const reliab_evaluator *evaluator, const reliab_design *design, const reliab_control *control,
    double *birnbaum, double *criticality, double *fussell_vesely, double *raw, double *rrw);

/**
 * Counts the minimal sets of at most @p max_order subsystems, and lists the @p max_listed smallest.
 *
 * #RELIAB_NONE lifts either limit, and a @p max_listed of 0 only counts. The cost follows the size
 * of the compiled structure and of the list, not the number of sets. See Rauzy, "New algorithms for
 * fault trees analysis".
 */
RELIAB_API reliab_status reliab_sets_new(const reliab_evaluator *evaluator,
                                         const reliab_control *control, reliab_sets_kind kind,
                                         uint32_t max_order, uint32_t max_listed,
                                         reliab_sets **sets);

/** Releases the sets. */
RELIAB_API void reliab_sets_free(reliab_sets *sets);

/** The number of sets within the order limit, listed or not: exact to 2^53, infinite past 1e308. */
RELIAB_API double reliab_sets_total(const reliab_sets *sets);

/** The same number in decimal digits, exact however large. */
RELIAB_API const char *reliab_sets_total_text(const reliab_sets *sets);

/** The number of sets listed. They are sorted by order, and then by their members. */
RELIAB_API uint32_t reliab_sets_count(const reliab_sets *sets);

/** The number of subsystems in a listed set. */
RELIAB_API uint32_t reliab_sets_order(const reliab_sets *sets, uint32_t set);

/** The subsystems of a listed set, rising. */
RELIAB_API const uint32_t *reliab_sets_members(const reliab_sets *sets, uint32_t set);

#ifdef __cplusplus
}
#endif

#endif
