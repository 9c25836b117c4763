/**
 * @file
 * The evaluators as plain functions over arrays.
 *
 * @since 1.0
 */
#ifndef RELIAB_KERNELS_H
#define RELIAB_KERNELS_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
