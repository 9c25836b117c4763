/* Evaluation: probability flows down from the root, and gathers at the two verdicts. */
#include "evaluate/diagram/diagram.h"

#include <string.h>

#include "base/memory.h"

void rlb_diagram_clear(rlb_diagram *diagram)
{
    free(diagram->variables);
    free(diagram->starts);
    free(diagram->nodes);
    *diagram = (rlb_diagram){0};
}

size_t rlb_diagram_scratch_size(const rlb_diagram *diagram)
{
    return 2 * ((size_t)diagram->width + RLB_FIRST_NODE);
}

rlb_chance rlb_diagram_evaluate(const rlb_diagram *diagram, const rlb_chance *subsystems,
                                double *scratch)
{
    double *mass = scratch;
    double *next = scratch + diagram->width + RLB_FIRST_NODE;
    rlb_chance system = {diagram->root == RLB_WORKS, diagram->root == RLB_FAILS};
    if (diagram->root == RLB_FIRST_NODE) {
        mass[RLB_FIRST_NODE] = 1;
    }
    for (uint32_t layer = 0; layer < diagram->layer_count; layer++) {
        rlb_diagram_flow(diagram, layer, subsystems[diagram->variables[layer]], mass, next);
        system.works += next[RLB_WORKS];
        system.fails += next[RLB_FAILS];
        double *spent = mass;
        mass = next;
        next = spent;
    }
    /* Rounding may carry a sum of nearly everything just past 1. */
    return (rlb_chance){RLB_MIN(system.works, 1), RLB_MIN(system.fails, 1)};
}

void rlb_diagram_flow(const rlb_diagram *diagram, uint32_t layer, rlb_chance chance,
                      const double *mass, double *next)
{
    const rlb_branches *nodes = diagram->nodes + diagram->starts[layer];
    uint32_t width = rlb_diagram_width(diagram, layer);
    memset(next, 0, (rlb_diagram_width(diagram, layer + 1) + RLB_FIRST_NODE) * sizeof *next);
    for (uint32_t i = 0; i < width; i++) {
        double here = mass[RLB_FIRST_NODE + i];
        next[nodes[i].down] += here * chance.fails;
        next[nodes[i].up] += here * chance.works;
    }
}
