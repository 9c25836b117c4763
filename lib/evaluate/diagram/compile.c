/* From a model's structure to its diagram. */
#include "base/memory.h"
#include "evaluate/diagram/diagram.h"

static reliab_status compile_series(uint32_t count, rlb_diagram *diagram)
{
    *diagram =
        (rlb_diagram){.layer_count = count, .root = RLB_FIRST_NODE, .width = 1, .is_series = true};
    RLB_TRY(RLB_NEW(diagram->variables, count));
    RLB_TRY(RLB_NEW(diagram->starts, (size_t)count + 1));
    RLB_TRY(RLB_NEW(diagram->nodes, count));
    for (uint32_t i = 0; i < count; i++) {
        diagram->variables[i] = i;
        diagram->starts[i + 1] = i + 1;
        diagram->nodes[i] = (rlb_branches){RLB_FAILS, i + 1 < count ? RLB_FIRST_NODE : RLB_WORKS};
    }
    return RELIAB_OK;
}

reliab_status rlb_diagram_compile(const reliab_model *model, rlb_watch *watch, rlb_diagram *diagram)
{
    (void)watch;
    if (model->structure.root != RELIAB_NONE) {
        return RLB_FAIL(RELIAB_ERROR_UNSUPPORTED, "only a series of subsystems can be compiled");
    }
    return compile_series(model->names.count, diagram);
}
