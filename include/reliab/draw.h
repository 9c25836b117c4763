/**
 * @file
 * Graphviz drawings.
 *
 * @since 1.0
 */
#ifndef RELIAB_DRAW_H
#define RELIAB_DRAW_H

#include <reliab/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
