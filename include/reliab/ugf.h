/**
 * @file
 * Universal generating functions.
 *
 * @since 1.0
 */
#ifndef RELIAB_UGF_H
#define RELIAB_UGF_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
