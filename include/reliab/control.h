/**
 * @file
 * Seeds, limits, progress and cancellation for the calls that can run long.
 *
 * Every function that takes a control accepts NULL for the defaults. The same seed gives the same
 * answer whatever the thread count, unless a time or memory limit or a cancellation cuts the run
 * short.
 *
 * @since 1.0
 */
#ifndef RELIAB_CONTROL_H
#define RELIAB_CONTROL_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The settings of a run. */
typedef struct reliab_control reliab_control;

/** Why a search ended. */
typedef enum reliab_stop {
    RELIAB_STOP_FINISHED = 0,    /**< It ran to its own end. */
    RELIAB_STOP_TIME = 1,        /**< It reached the time limit. */
    RELIAB_STOP_EVALUATIONS = 2, /**< It reached the evaluation limit. */
    RELIAB_STOP_MEMORY = 3,      /**< It reached the memory limit. */
    RELIAB_STOP_CANCELLED = 4    /**< reliab_control_cancel() was called. */
} reliab_stop;

/** What a search established. */
typedef enum reliab_outcome {
    RELIAB_OUTCOME_UNKNOWN = 0,   /**< It found no answer, and did not prove that none exists. */
    RELIAB_OUTCOME_FEASIBLE = 1,  /**< It found an answer, and did not prove it the best. */
    RELIAB_OUTCOME_OPTIMAL = 2,   /**< It proved its answer the best, or its front complete. */
    RELIAB_OUTCOME_INFEASIBLE = 3 /**< It proved that no design meets the goal. */
} reliab_outcome;

/**
 * Hears from a running search about ten times a second.
 *
 * @p best and @p bound are in the goal's own terms (a reliability, a cost), and NaN while unknown.
 * Any status but ::RELIAB_OK ends the call with that error; to stop and keep the best so far, use
 * reliab_control_cancel().
 */
typedef reliab_status (*reliab_progress_fn)(void *user_data, double seconds, uint64_t evaluations,
                                            double best, double bound);

/** Makes a control with seed 1, one thread, 2 GiB of memory and no other limit. */
RELIAB_API reliab_status reliab_control_new(reliab_control **control);

/** Releases a control. */
RELIAB_API void reliab_control_free(reliab_control *control);

/** Sets the seed of every random choice. */
RELIAB_API reliab_status reliab_control_set_seed(reliab_control *control, uint64_t seed);

/** Allows each call @p seconds of wall time, preparation included; infinity lifts the limit. */
RELIAB_API reliab_status reliab_control_set_time_limit(reliab_control *control, double seconds);

/** Allows a search to evaluate @p evaluations designs; `UINT64_MAX` lifts the limit. */
RELIAB_API reliab_status reliab_control_set_evaluation_limit(reliab_control *control,
                                                             uint64_t evaluations);

/** Allows each call about @p bytes for its diagrams, tables and search states. */
RELIAB_API reliab_status reliab_control_set_memory_limit(reliab_control *control, uint64_t bytes);

/** Allows each call @p threads threads, at most 256; 0 means one for each processor. */
RELIAB_API reliab_status reliab_control_set_threads(reliab_control *control, uint32_t threads);

/** Sets the progress callback, or with NULL removes it. @p release may be NULL. */
RELIAB_API reliab_status reliab_control_set_progress(reliab_control *control,
                                                     reliab_progress_fn progress, void *user_data,
                                                     reliab_release_fn release);

/**
 * Stops every call that uses this control, now or later, within about 100 ms.
 *
 * It cannot be undone. Safe from any thread and from a signal handler. A search then returns its
 * best so far; a call with no partial answer fails with ::RELIAB_ERROR_STOPPED.
 */
RELIAB_API void reliab_control_cancel(reliab_control *control);

/** "finished", "time_limit", "evaluation_limit", "memory_limit" or "cancelled". Never NULL. */
RELIAB_API const char *reliab_stop_name(reliab_stop stop);

/** "unknown", "feasible", "optimal" or "infeasible". Never NULL. */
RELIAB_API const char *reliab_outcome_name(reliab_outcome outcome);

#ifdef __cplusplus
}
#endif

#endif
