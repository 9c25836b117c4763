#include "optimize/exact/allowance.h"

#include "base/memory.h"

reliab_status rlb_store_grow(rlb_store *store, rlb_allowance *allowance, uint64_t size)
{
    uint64_t limit = RLB_MIN(allowance->search->watch.control->memory_limit, PTRDIFF_MAX / 2);
    uint64_t room = limit - (allowance->held - store->size);
    if (size >= room) {
        allowance->exhausted = true;
        return RLB_FAIL(RELIAB_ERROR_STOPPED, "the proof reached the memory limit");
    }
    /* Near the limit, slack would only starve the other arrays. */
    size_t wanted = (size_t)(size + 1 + RLB_MIN(store->size + 1024, (room - size) / 4));
    void *grown = realloc(store->bytes, wanted);
    if (grown == NULL) {
        return RLB_NO_MEMORY();
    }
    allowance->held += wanted - store->size;
    *store = (rlb_store){grown, wanted};
    return RELIAB_OK;
}

void rlb_store_clear(rlb_store *store, rlb_allowance *allowance)
{
    allowance->held -= store->size;
    free(store->bytes);
    *store = (rlb_store){0};
}

reliab_status rlb_allowance_check(rlb_allowance *allowance)
{
    size_t work = allowance->work;
    allowance->work = 0;
    if (allowance->patience > work) {
        allowance->patience -= work;
    } else if (allowance->patience > 0) {
        allowance->impatient = true;
        return RELIAB_ERROR_STOPPED;
    }
    return rlb_search_check(allowance->search);
}
