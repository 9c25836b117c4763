/*
 * Under a demand, capacities add across a parallel block, so its subsystems cannot be judged apart.
 * The system is a series of such blocks, and each becomes one group. The evaluator has made sure
 * that the structure is a tree.
 */
#include "base/memory.h"
#include "optimize/exact/menu.h"

static bool is_series(const rlb_structure *structure, uint32_t reference)
{
    if (rlb_is_subsystem(reference)) {
        return false;
    }
    const rlb_block *block = rlb_structure_block(structure, reference);
    return block->k == block->member_count;
}

/* Appends the tree under `root` so that each block comes straight after its members. */
static uint32_t list_tree(const rlb_structure *structure, uint32_t root, uint32_t *stack,
                          uint32_t *list)
{
    uint32_t count = 0;
    uint32_t depth = 0;
    stack[depth++] = root;
    while (depth > 0) {
        uint32_t reference = stack[--depth];
        list[count++] = reference;
        if (!rlb_is_subsystem(reference)) {
            const rlb_block *block = rlb_structure_block(structure, reference);
            for (uint32_t i = 0; i < block->member_count; i++) {
                stack[depth++] = block->members[i];
            }
        }
    }
    for (uint32_t i = 0; i < count / 2; i++) {
        uint32_t swapped = list[i];
        list[i] = list[count - 1 - i];
        list[count - 1 - i] = swapped;
    }
    return count;
}

static void split_series(rlb_menu *menu, const rlb_structure *structure, uint32_t *stack)
{
    uint32_t *list = menu->members;
    uint32_t depth = 0;
    stack[depth++] = structure->root;
    while (depth > 0) {
        uint32_t reference = stack[--depth];
        if (is_series(structure, reference)) {
            const rlb_block *block = rlb_structure_block(structure, reference);
            for (uint32_t i = 0; i < block->member_count; i++) {
                stack[depth++] = block->members[i];
            }
        } else {
            uint32_t count = list_tree(structure, reference, stack + depth, list);
            menu->groups[menu->group_count++] = (rlb_group){.members = list, .member_count = count};
            list += count;
        }
    }
}

reliab_status rlb_menu_find_groups(rlb_menu *menu)
{
    const reliab_evaluator *evaluator = menu->space->evaluator;
    const rlb_structure *structure = &evaluator->model->structure;
    uint32_t count = menu->space->slot_count;
    size_t most = (size_t)count + structure->block_count;
    RLB_TRY(RLB_NEW(menu->groups, count));
    RLB_TRY(RLB_NEW(menu->members, most));
    if (evaluator->level_count == 0 || evaluator->is_series) {
        for (uint32_t s = 0; s < count; s++) {
            menu->members[s] = s;
            menu->groups[s] = (rlb_group){.members = &menu->members[s], .member_count = 1};
        }
        menu->group_count = count;
        return RELIAB_OK;
    }
    uint32_t *stack = NULL;
    RLB_TRY(RLB_NEW(stack, most));
    split_series(menu, structure, stack);
    free(stack);
    return RELIAB_OK;
}
