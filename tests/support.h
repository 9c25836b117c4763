/* What every test includes: CMocka, the API, and a few assertions. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <reliab/reliab.h>

#include "base/random.h"

#define EXAMPLE_MODEL(name) SOURCE_ROOT "/examples/models/" name

/* Defines a test that needs no fixture. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* A failed test jumps out, which static analysis cannot tell without the abort(). */
#define give_up(...)                                                                               \
    do {                                                                                           \
        fail_msg(__VA_ARGS__);                                                                     \
        abort();                                                                                   \
    } while (0)

#define assert_ok(call)                                                                            \
    do {                                                                                           \
        if ((call) != RELIAB_OK) {                                                                 \
            give_up("%s: %s", #call, reliab_error_message());                                      \
        }                                                                                          \
    } while (0)

/* The call must fail with `status` and a message that holds `words`. */
#define assert_refused(call, status, words)                                                        \
    do {                                                                                           \
        assert_int_equal((call), (status));                                                        \
        if (strstr(reliab_error_message(), (words)) == NULL) {                                     \
            give_up("\"%s\" is not in the message: %s", (words), reliab_error_message());          \
        }                                                                                          \
    } while (0)

/* Relative, so that small tails count. */
#define assert_close(actual, expected, tolerance)                                                  \
    do {                                                                                           \
        double actual_ = (actual);                                                                 \
        double expected_ = (expected);                                                             \
        if (actual_ != expected_ && !(isfinite(expected_) && fabs(actual_ - expected_) <=          \
                                                                 fabs(expected_) * (tolerance))) { \
            give_up("%s is %.17g, not %.17g", #actual, actual_, expected_);                        \
        }                                                                                          \
    } while (0)

static inline double uniform(rlb_random *random, double low, double high)
{
    return low + (high - low) * rlb_random_unit(random);
}

/* From `low` to `high`, both included. */
static inline uint32_t between(rlb_random *random, uint32_t low, uint32_t high)
{
    return low + rlb_random_below(random, high - low + 1);
}

#endif
