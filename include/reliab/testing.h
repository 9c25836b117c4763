/**
 * @file
 * Test planning.
 *
 * @since 1.0
 */
#ifndef RELIAB_TESTING_H
#define RELIAB_TESTING_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
