#ifndef RLB_OPTIMIZE_OPTIMIZER_H
#define RLB_OPTIMIZE_OPTIMIZER_H

#include <reliab/search.h>

#include "base/names.h"

typedef struct rlb_parameter {
    char *summary;
    double value;
    double min;
    double max;
    bool whole;
} rlb_parameter;

struct reliab_optimizer {
    reliab_optimizer_vtable vtable; /* its texts point at the two copies below */
    char *name;
    char *summary;
    void *user_data;
    rlb_names parameter_names;
    rlb_parameter *parameters;
    size_t parameter_capacity;
};

#endif
