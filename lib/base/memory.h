/* Allocation with overflow checks, and growing arrays. Release everything with free(). */
#ifndef RLB_BASE_MEMORY_H
#define RLB_BASE_MEMORY_H

#include <stdlib.h>

#include "base/error.h"

#define RLB_COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define RLB_MIN(a, b) ((a) < (b) ? (a) : (b))
#define RLB_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Zeroed room for `count` items. NULL means failure, even for none. */
void *rlb_alloc(size_t count, size_t size);

/* A copy of `count` items, or NULL on failure. */
void *rlb_clone(const void *items, size_t count, size_t size);

/* Points `pointer` at zeroed room for `count` items, and yields a status. */
#define RLB_NEW(pointer, count)                                                                    \
    (((pointer) = rlb_alloc((count), sizeof(__typeof__(*(pointer))))) != NULL ? RELIAB_OK          \
                                                                              : RLB_NO_MEMORY())

/* Points `pointer` at a copy of `count` items, and yields a status. */
#define RLB_CLONE(pointer, items, count)                                                           \
    (((pointer) = rlb_clone((items), (count), sizeof(__typeof__(*(pointer))))) != NULL             \
         ? RELIAB_OK                                                                               \
         : RLB_NO_MEMORY())

/* Returns the array with room for `needed` items or, with `*capacity` unchanged, as it was. */
void *rlb_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `needed` items in a growing array, and yields a status. New room is not zeroed. */
#define RLB_RESERVE(pointer, capacity, needed)                                                     \
    ((needed) <= (capacity) || ((pointer) = rlb_grow((pointer), &(capacity), (needed),             \
                                                     sizeof(__typeof__(*(pointer)))),              \
                                (needed) <= (capacity))                                            \
         ? RELIAB_OK                                                                               \
         : RLB_NO_MEMORY())

#endif
