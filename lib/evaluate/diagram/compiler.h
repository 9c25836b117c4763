/* What the stages of compilation share. */
#ifndef RLB_EVALUATE_DIAGRAM_COMPILER_H
#define RLB_EVALUATE_DIAGRAM_COMPILER_H

#include "evaluate/diagram/forest.h"
#include "evaluate/diagram/sweep.h"

typedef struct rlb_compiler {
    const rlb_structure *structure; /* it has a root */
    uint32_t subsystem_count;
    rlb_budget budget;
    uint32_t *uses;    /* of each subsystem and then each block; 0 where the root does not reach */
    rlb_sweep *sweeps; /* by block, for the networks; NULL without any */
} rlb_compiler;

/* Numbers the subsystems and then the blocks in one run. */
static inline uint32_t rlb_compiler_index(const rlb_compiler *compiler, uint32_t reference)
{
    return rlb_is_subsystem(reference) ? reference
                                       : reference - RLB_FIRST_BLOCK + compiler->subsystem_count;
}

/* Lists the subsystems in an order that should keep the diagram narrow. */
reliab_status rlb_order_subsystems(rlb_compiler *compiler, uint32_t *order);

/* Builds the structure's function, with subsystem `order[i]` at level i. */
reliab_status rlb_compose(rlb_compiler *compiler, const uint32_t *order, rlb_forest *forest,
                          uint32_t *root);

#endif
