/**
 * @file
 * Model files.
 *
 * @since 1.0
 */
#ifndef RELIAB_IO_H
#define RELIAB_IO_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
