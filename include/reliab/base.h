/**
 * @file
 * Statuses, messages and the rules that every function follows.
 *
 * **Errors.** A call that can fail returns a ::reliab_status, gives its results through
 * out-parameters, and leaves its arguments as they were when it fails. A plain getter returns its
 * answer, and gives 0, false, NULL, NaN or #RELIAB_NONE for a NULL handle or an index out of range.
 * The library never prints, exits, aborts, takes a signal or sets the locale.
 *
 * **Ownership.** A handle that comes back through an out-parameter is yours: release it with its
 * `_free`, which accepts NULL. Inputs are copied or retained, so handles may be freed in any
 * order. A pointer that a getter returns is borrowed, and lasts until its handle changes or is
 * freed. A callback's `release` hook runs exactly once if the call that took it succeeded, and
 * never if it failed.
 *
 * **Threads.** Calls that take a handle as `const` may run concurrently on it; any other call
 * needs the handle to itself, except reliab_control_cancel(). Callbacks run on the calling thread,
 * and so concurrently when concurrent calls share the handle that holds them.
 *
 * **Probabilities** come as a `value` and its `complement`, each to full relative precision. Pass
 * NULL for one that you do not want. Text is UTF-8.
 *
 * @since 1.0
 */
#ifndef RELIAB_BASE_H
#define RELIAB_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
/** Marks a function that the library exports. */
#define RELIAB_API __attribute__((visibility("default")))
#else
/** Marks a function that the library exports. */
#define RELIAB_API
#endif

/** The largest `uint32_t`: "no such index", "no block" or "no cap", as the context says. */
#define RELIAB_NONE UINT32_MAX

/** How a call ended. Later releases may add values: treat any but ::RELIAB_OK as a failure. */
typedef enum reliab_status {
    RELIAB_OK = 0,                /**< Success. */
    RELIAB_ERROR_ARGUMENT = 1,    /**< An argument is NULL, out of range or not a number. */
    RELIAB_ERROR_MODEL = 2,       /**< The model, design or goal contradicts itself. */
    RELIAB_ERROR_UNSUPPORTED = 3, /**< The question does not apply, or cannot be computed. */
    RELIAB_ERROR_LIMIT = 4,       /**< A stated size or memory limit would be passed. */
    RELIAB_ERROR_MEMORY = 5,      /**< The system refused an allocation. */
    RELIAB_ERROR_IO = 6,          /**< A file could not be read or written. */
    RELIAB_ERROR_PARSE = 7,       /**< A file is not well formed. */
    RELIAB_ERROR_CALLBACK = 8,    /**< For callbacks to return when no other value fits. */
    RELIAB_ERROR_STOPPED = 9      /**< Cancelled or out of time, with no partial answer to give. */
} reliab_status;

/** An end of the range that interval probabilities leave open. Without intervals they agree. */
typedef enum reliab_end {
    RELIAB_END_LOWER = 0, /**< The least measure over all admissible probabilities. */
    RELIAB_END_UPPER = 1  /**< The greatest. */
} reliab_end;

/** Releases the user data of a callback. */
typedef void (*reliab_release_fn)(void *user_data);

/** The version of the library that is running, such as "1.0.0". */
RELIAB_API const char *reliab_version(void);

/** A short fixed name for @p status, such as "argument". Never NULL. */
RELIAB_API const char *reliab_status_name(reliab_status status);

/**
 * What went wrong in this thread's last failed call, and where. Never NULL.
 *
 * The text lasts until the thread next calls the library. It quotes names as they were given, so
 * escape it as you would any user's text.
 */
RELIAB_API const char *reliab_error_message(void);

/** Sets this thread's message and returns @p status: how a callback says why it failed. */
RELIAB_API reliab_status reliab_error_set(reliab_status status, const char *message);

/** Releases text that the library gave through a `char **`. */
RELIAB_API void reliab_text_free(char *text);

#ifdef __cplusplus
}
#endif

#endif
