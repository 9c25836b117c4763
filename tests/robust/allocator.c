#include "robust/allocator.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#if RLB_HAVE_JSON
#include <jansson.h>
#endif

typedef void *thread_body(void *argument);

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_body *body,
                          void *argument);
__typeof__(__real_malloc) __wrap_malloc;
__typeof__(__real_calloc) __wrap_calloc;
__typeof__(__real_realloc) __wrap_realloc;
__typeof__(__real_free) __wrap_free;
__typeof__(__real_pthread_create) __wrap_pthread_create;

static atomic_bool armed;
static atomic_long countdown;
static atomic_long blocks;

static bool refuses(void)
{
    if (!armed || countdown-- != 0) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return refuses() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return refuses() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (block == NULL) {
        return __wrap_malloc(size);
    }
    return refuses() ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block)
{
    blocks -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_body *body,
                          void *argument)
{
    return refuses() ? EAGAIN : __real_pthread_create(thread, attributes, body, argument);
}

void allocator_install(void)
{
#if RLB_HAVE_JSON
    json_set_alloc_funcs(__wrap_malloc, __wrap_free);
#endif
}

void allocator_refuse_after(long granted)
{
    countdown = granted;
    armed = true;
}

bool allocator_disarm(void)
{
    return atomic_exchange(&armed, false) && countdown < 0;
}

long allocator_blocks(void)
{
    return blocks;
}
