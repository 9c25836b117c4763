/* Two-state subsystems in any structure. */
#include "optimize/exact/descent.h"
#include "optimize/exact/tables.h"

static reliab_status solve(rlb_layers *layers, rlb_task *task)
{
    bool fits = false;
    RLB_TRY(rlb_layers_init(layers, task, &fits));
    bool proved = !fits;
    for (uint32_t cells = 64; !proved; cells *= 4) {
        double work = cells < 1024 ? 4 * rlb_tables_work(layers, cells) : INFINITY;
        RLB_TRY(rlb_descend(layers, cells, work, &proved));
    }
    return RELIAB_OK;
}

reliab_status rlb_solve_structure(rlb_task *task)
{
    rlb_layers layers = {0};
    reliab_status status = solve(&layers, task);
    rlb_layers_clear(&layers);
    return status;
}
