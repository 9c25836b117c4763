/**
 * @file
 * Importance measures and minimal sets.
 *
 * @since 1.0
 */
#ifndef RELIAB_ANALYSIS_H
#define RELIAB_ANALYSIS_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
