/**
 * @file
 * How subsystems make a system: block diagrams, path and cut sets, and networks.
 *
 * A *block* is a subsystem's index, or a number that one of these functions gave. Build from the
 * inside out, then pass the outermost block to reliab_model_set_structure(). A block used twice is
 * one physical thing. In each function, @p block receives the new block.
 *
 * @since 1.0
 */
#ifndef RELIAB_STRUCTURE_H
#define RELIAB_STRUCTURE_H

#include <reliab/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A network under construction. Its nodes are named, and exist once a link touches them. */
typedef struct reliab_network reliab_network;

/** Adds a block that works while all of @p members work. */
RELIAB_API reliab_status reliab_model_add_series(reliab_model *model, const uint32_t *members,
                                                 uint32_t count, uint32_t *block);

/** Adds a block that works while any of @p members works. */
RELIAB_API reliab_status reliab_model_add_parallel(reliab_model *model, const uint32_t *members,
                                                   uint32_t count, uint32_t *block);

/** Adds a block that works while at least @p k of @p members work. */
RELIAB_API reliab_status reliab_model_add_k_of_n(reliab_model *model, uint32_t k,
                                                 const uint32_t *members, uint32_t count,
                                                 uint32_t *block);

/**
 * Adds a block that works while all the members of some set work.
 *
 * @p members holds the @p set_count sets end to end, and @p sizes their lengths. The sets need not
 * be minimal.
 */
RELIAB_API reliab_status reliab_model_add_path_sets(reliab_model *model, const uint32_t *members,
                                                    const uint32_t *sizes, uint32_t set_count,
                                                    uint32_t *block);

/** Adds a block that fails when all the members of some set fail; laid out as path sets are. */
RELIAB_API reliab_status reliab_model_add_cut_sets(reliab_model *model, const uint32_t *members,
                                                   const uint32_t *sizes, uint32_t set_count,
                                                   uint32_t *block);

/** Adds a block that works while the first terminal of @p network reaches all the others. */
RELIAB_API reliab_status reliab_model_add_network(reliab_model *model,
                                                  const reliab_network *network, uint32_t *block);

/**
 * Makes @p block the system; #RELIAB_NONE puts all subsystems in series.
 *
 * That is also the default, but only for a model with no blocks: one that has some needs this call.
 */
RELIAB_API reliab_status reliab_model_set_structure(reliab_model *model, uint32_t block);

/** Makes an empty network. */
RELIAB_API reliab_status reliab_network_new(reliab_network **network);

/** Releases a network. */
RELIAB_API void reliab_network_free(reliab_network *network);

/** Adds a link that is up while @p block works, or always if that is #RELIAB_NONE. */
RELIAB_API reliab_status reliab_network_add_link(reliab_network *network, const char *from,
                                                 const char *to, uint32_t block, bool directed);

/** Makes @p node fail with @p block. A terminal that has failed is not reached. */
RELIAB_API reliab_status reliab_network_set_node(reliab_network *network, const char *node,
                                                 uint32_t block);

/** Makes @p node a terminal. Name two or more, the source first. */
RELIAB_API reliab_status reliab_network_add_terminal(reliab_network *network, const char *node);

/** Makes every node a terminal, instead of naming any. The source is where the first link starts.
 */
RELIAB_API reliab_status reliab_network_set_all_terminals(reliab_network *network);

#ifdef __cplusplus
}
#endif

#endif
