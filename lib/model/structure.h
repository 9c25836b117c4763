/*
 * The blocks of a structure. A block's members exist before it does, so the array is in dependency
 * order and a loop over it needs no recursion. A block may be a member of several others, or of
 * none that the root reaches.
 */
#ifndef RLB_MODEL_STRUCTURE_H
#define RLB_MODEL_STRUCTURE_H

#include <reliab/structure.h>

#include "base/names.h"

/* A reference below this is a subsystem; from it on, an index into the blocks. */
#define RLB_FIRST_BLOCK 0x80000000U

typedef enum rlb_block_kind {
    RLB_BLOCK_SERIES,
    RLB_BLOCK_PARALLEL,
    RLB_BLOCK_K_OF_N,
    RLB_BLOCK_PATHS,
    RLB_BLOCK_CUTS,
    RLB_BLOCK_NETWORK
} rlb_block_kind;

typedef struct rlb_link {
    uint32_t from;
    uint32_t to;
    uint32_t block; /* RELIAB_NONE when it never fails */
    bool directed;
} rlb_link;

typedef struct rlb_node {
    uint32_t block; /* RELIAB_NONE when it never fails */
    bool terminal;
    bool linked;
} rlb_node;

struct reliab_network {
    rlb_names names; /* of the nodes, and so their number */
    rlb_node *nodes;
    size_t node_capacity;
    rlb_link *links; /* may repeat, and may join a node to itself */
    uint32_t link_count;
    size_t link_capacity;
    uint32_t *terminals; /* none means all, with links[0].from as the source */
    uint32_t terminal_count;
    size_t terminal_capacity;
    bool all_terminals; /* asked for, and not just forgotten */
};

typedef struct rlb_block {
    rlb_block_kind kind;
    uint32_t k;        /* members that must work, for series, parallel and k-of-n */
    uint32_t *members; /* for a network, the blocks of its links and then of its nodes */
    uint32_t member_count;
    uint32_t *sizes; /* of the path or cut sets, which lie end to end in `members` */
    uint32_t set_count;
    reliab_network *network;
} rlb_block;

typedef struct rlb_structure {
    rlb_block *blocks;
    uint32_t block_count;
    size_t block_capacity;
    size_t member_total;
    uint32_t root; /* RELIAB_NONE for all subsystems in series */
    bool root_chosen;
} rlb_structure;

static inline bool rlb_is_subsystem(uint32_t reference)
{
    return reference < RLB_FIRST_BLOCK;
}

static inline const rlb_block *rlb_structure_block(const rlb_structure *structure,
                                                   uint32_t reference)
{
    return &structure->blocks[reference - RLB_FIRST_BLOCK];
}

/*
 * Counts, into zeroed arrays, how often the root and the blocks that it reaches name each subsystem
 * and each block. The structure must have a root.
 */
void rlb_structure_count_uses(const rlb_structure *structure, uint32_t *subsystem_uses,
                              uint32_t *block_uses);

/* Fills a zeroed `copy`, which needs clearing even on failure. */
reliab_status rlb_structure_copy(const rlb_structure *structure, rlb_structure *copy);

void rlb_structure_clear(rlb_structure *structure);

static inline bool rlb_is_terminal(const reliab_network *network, uint32_t node)
{
    return network->terminal_count == 0 || network->nodes[node].terminal;
}

static inline uint32_t rlb_network_source(const reliab_network *network)
{
    return network->terminal_count == 0 ? network->links[0].from : network->terminals[0];
}

/* Refuses a network with no link, too few terminals, or a named node that no link touches. */
reliab_status rlb_network_check(const reliab_network *network);

reliab_status rlb_network_copy(const reliab_network *network, reliab_network **copy);

#endif
