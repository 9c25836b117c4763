/* Fork and join. No thread outlives the call that started it. */
#ifndef RLB_BASE_PARALLEL_H
#define RLB_BASE_PARALLEL_H

#include "base/error.h"

typedef reliab_status (*rlb_work_fn)(void *context, uint32_t worker);

/*
 * Calls `work` once for each worker below `workers`, worker 0 on this thread. A worker whose thread
 * cannot start runs here afterwards, so none may wait for another. Returns the first failure, with
 * its message.
 */
reliab_status rlb_parallel(uint32_t workers, rlb_work_fn work, void *context);

#endif
