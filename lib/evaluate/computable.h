/* Which valid models have an exact answer here. */
#ifndef RLB_EVALUATE_COMPUTABLE_H
#define RLB_EVALUATE_COMPUTABLE_H

#include "model/model.h"

/* Refuses, by name, a subsystem whose features cannot be computed together, for any of its types.
 */
reliab_status rlb_check_computable(const reliab_model *model);

#endif
