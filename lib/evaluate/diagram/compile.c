/*
 * From a model's structure to its diagram: plan a sweep of each network, order the subsystems,
 * compose the blocks' functions, unfold the result into layers and, if it is small, sift it.
 */
#include "base/memory.h"
#include "evaluate/diagram/compiler.h"
#include "evaluate/diagram/layers.h"

static reliab_status compile_series(uint32_t count, rlb_diagram *diagram)
{
    RLB_TRY(rlb_layers_start(diagram, count));
    RLB_TRY(RLB_NEW(diagram->nodes, count));
    for (uint32_t i = 0; i < count; i++) {
        diagram->variables[i] = i;
        diagram->starts[i + 1] = i + 1;
        diagram->nodes[i] = (rlb_branches){RLB_FAILS, i + 1 < count ? RLB_FIRST_NODE : RLB_WORKS};
    }
    diagram->root = RLB_FIRST_NODE;
    rlb_layers_measure(diagram);
    return RELIAB_OK;
}

static reliab_status plan_sweeps(rlb_compiler *compiler)
{
    const rlb_structure *structure = compiler->structure;
    for (uint32_t b = 0; b < structure->block_count; b++) {
        const reliab_network *network = structure->blocks[b].network;
        if (network == NULL || compiler->uses[compiler->subsystem_count + b] == 0) {
            continue;
        }
        if (compiler->sweeps == NULL) {
            RLB_TRY(RLB_NEW(compiler->sweeps, structure->block_count));
        }
        RLB_TRY(rlb_sweep_plan(network, &compiler->budget, &compiler->sweeps[b]));
    }
    return RELIAB_OK;
}

/* The root's sweep if it decides each subsystem once and nothing else, and so needs no composing.
 */
static const rlb_sweep *lone_sweep(const rlb_compiler *compiler)
{
    if (compiler->sweeps == NULL) {
        return NULL;
    }
    const rlb_sweep *sweep = &compiler->sweeps[compiler->structure->root - RLB_FIRST_BLOCK];
    for (uint32_t i = 0; i < sweep->decided_count; i++) {
        if (!rlb_is_subsystem(sweep->decided[i])) {
            return NULL;
        }
    }
    return sweep->decided_count == compiler->subsystem_count ? sweep : NULL;
}

/* Whether nothing is shared and nothing is a network, so that the first order is a good one. */
static bool is_tree(const rlb_compiler *compiler)
{
    for (uint32_t i = 0; i < compiler->subsystem_count + compiler->structure->block_count; i++) {
        if (compiler->uses[i] > 1) {
            return false;
        }
    }
    return compiler->sweeps == NULL;
}

static reliab_status compile_blocks(rlb_compiler *compiler, rlb_forest *forest,
                                    rlb_diagram *diagram)
{
    uint32_t root = 0;
    RLB_TRY(rlb_layers_start(diagram, compiler->subsystem_count));
    RLB_TRY(rlb_order_subsystems(compiler, diagram->variables));
    RLB_TRY(rlb_forest_start(forest, &compiler->budget));
    RLB_TRY(rlb_compose(compiler, diagram->variables, forest, &root));
    return rlb_layers_from_forest(forest, root, diagram);
}

static reliab_status compile_structure(rlb_compiler *compiler, rlb_forest *forest,
                                       rlb_diagram *diagram)
{
    uint32_t count = compiler->subsystem_count;
    RLB_TRY(RLB_NEW(compiler->uses, (size_t)count + compiler->structure->block_count));
    rlb_structure_count_uses(compiler->structure, compiler->uses, compiler->uses + count);
    RLB_TRY(plan_sweeps(compiler));
    const rlb_sweep *sweep = lone_sweep(compiler);
    RLB_TRY(sweep != NULL ? rlb_sweep_compile(sweep, &compiler->budget, diagram)
                          : compile_blocks(compiler, forest, diagram));
    return is_tree(compiler) ? RELIAB_OK : rlb_layers_sift(diagram);
}

reliab_status rlb_diagram_compile(const reliab_model *model, rlb_watch *watch, rlb_diagram *diagram)
{
    if (model->structure.root == RELIAB_NONE) {
        return compile_series(model->names.count, diagram);
    }
    rlb_compiler compiler = {
        .structure = &model->structure,
        .subsystem_count = model->names.count,
        .budget = {.watch = watch,
                   .what = "the structure's decision diagram",
                   .advice = "evaluate an independent part alone and put one subsystem with its "
                             "reliability in its place"},
    };
    rlb_forest forest = {0};
    reliab_status status = compile_structure(&compiler, &forest, diagram);
    rlb_forest_clear(&forest);
    for (uint32_t b = 0; compiler.sweeps != NULL && b < model->structure.block_count; b++) {
        rlb_sweep_clear(&compiler.sweeps[b]);
    }
    free(compiler.sweeps);
    free(compiler.uses);
    return status;
}
