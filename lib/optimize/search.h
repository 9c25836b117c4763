/* One run: what the framework holds on an optimiser's behalf. */
#ifndef RLB_OPTIMIZE_SEARCH_H
#define RLB_OPTIMIZE_SEARCH_H

#include "base/random.h"
#include "optimize/archive.h"
#include "optimize/optimizer.h"

struct reliab_search {
    const reliab_problem *problem;
    const reliab_optimizer *optimizer;
    rlb_watch watch;
    rlb_random random;
    rlb_space space;
    rlb_scorer scorer;
    rlb_archive archive;
    uint64_t evaluations;
    double bound; /* on the first objective; -infinity until one is proved */
    bool complete;
    char explanation[RLB_MESSAGE_SIZE];

    /* The first failure of a callback or an allocation, which an optimiser may not swallow. */
    reliab_status failure;
    char failure_message[RLB_MESSAGE_SIZE];
};

/* reliab_search_should_stop() as a status: RELIAB_ERROR_STOPPED. */
reliab_status rlb_search_check(reliab_search *search);

/* Runs `optimizer` on the search, with its own parameters. Stopping is no failure. */
reliab_status rlb_search_run(reliab_search *search, const reliab_optimizer *optimizer);

/* The best first objective so far and the bound on it, in the goal's terms; NaN when unknown. */
double rlb_search_best(const reliab_search *search);
double rlb_search_bound(const reliab_search *search);

#endif
