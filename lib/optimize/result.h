#ifndef RLB_OPTIMIZE_RESULT_H
#define RLB_OPTIMIZE_RESULT_H

#include <reliab/result.h>

#include "optimize/archive.h"

struct reliab_result {
    reliab_outcome outcome;
    reliab_stop stop;
    char *optimizer;
    char explanation[RLB_MESSAGE_SIZE];
    double bound;
    uint64_t evaluations;
    double seconds;
    reliab_goal goal;
    uint32_t goal_resource;
    reliab_end end;
    uint32_t resource_count;
    rlb_archive solutions;
};

#endif
