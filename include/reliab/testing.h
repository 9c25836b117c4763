/**
 * @file
 * Test planning: the cheapest way to learn whether a k-out-of-n system works.
 *
 * Components are tested one at a time, each at a cost and only after its predecessors, until k
 * have worked or n - k + 1 have failed. A *state* is the set tested so far with the number that
 * worked. A *strategy* makes a *plan*, which names the next test in every state that it can reach.
 *
 * Plans and trees consist of numbered *nodes*. Nodes 0 and 1 are the verdicts
 * ::RELIAB_VERDICT_FAILS and ::RELIAB_VERDICT_WORKS; every other node is a test with two branches.
 *
 * Reference: Tanrıverdi, "Testing strategies for k-out-of-n systems under forest type precedence
 * constraints".
 *
 * @since 1.0
 */
#ifndef RELIAB_TESTING_H
#define RELIAB_TESTING_H

#include <reliab/control.h>
#include <reliab/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A checked and immutable snapshot of the components to test, which threads may share. */
typedef struct reliab_test_problem reliab_test_problem;

/** A way to make a plan: built in, or the caller's own. */
typedef struct reliab_test_strategy reliab_test_strategy;

/** What a strategy is shown when it is asked for the next test. */
typedef struct reliab_test_state reliab_test_state;

/** A decision tree that the caller builds from its leaves up. */
typedef struct reliab_test_tree reliab_test_tree;

/** What to test next, whatever the outcomes so far, with the exact expected cost of doing so. */
typedef struct reliab_test_plan reliab_test_plan;

/** One walk through a plan. */
typedef struct reliab_test_cursor reliab_test_cursor;

/** What the tests so far say of the system. */
typedef enum reliab_verdict {
    RELIAB_VERDICT_OPEN = -1, /**< More tests are needed. */
    RELIAB_VERDICT_FAILS = 0, /**< Fewer than k components work. */
    RELIAB_VERDICT_WORKS = 1  /**< At least k components work. */
} reliab_verdict;

/** A strategy's functions. Later releases only add optional slots, at the end. */
typedef struct reliab_test_strategy_vtable {
    size_t size;         /**< `sizeof(reliab_test_strategy_vtable)`. */
    const char *name;    /**< The name that plans carry. */
    const char *summary; /**< One line on what it does; may be NULL. */
    /**
     * Chooses an available component to test next. It is asked once for each state that its own
     * choices can reach, and @p state lasts only for the call. May run concurrently.
     */
    reliab_status (*choose)(void *user_data, const reliab_test_state *state, uint32_t *component);
    reliab_release_fn release; /**< Releases the user data; may be NULL. */
} reliab_test_strategy_vtable;

/**
 * Gives the expected cost of testing @p count components in the order given, until it is known
 * whether @p k of them work. Takes O(count × min(k, count - k + 1)) time.
 */
RELIAB_API reliab_status reliab_test_order_cost(uint32_t k, const double *costs,
                                                const double *reliabilities, uint32_t count,
                                                double *expected_cost);

/** @name The problem
 * Components keep their indices from the model.
 * @{ */

/**
 * Takes the problem from a model with one subsystem of at most 1,000 independent components, each
 * with a test cost and a count of 1. A cycle of precedences is an error that lists it.
 */
RELIAB_API reliab_status reliab_test_problem_new(const reliab_model *model,
                                                 reliab_test_problem **problem);

/** Releases a problem. */
RELIAB_API void reliab_test_problem_free(reliab_test_problem *problem);

/** The number of components, n. */
RELIAB_API uint32_t reliab_test_problem_component_count(const reliab_test_problem *problem);

/** The number of components that must work. */
RELIAB_API uint32_t reliab_test_problem_k(const reliab_test_problem *problem);

/** A component's name. */
RELIAB_API const char *reliab_test_problem_component_name(const reliab_test_problem *problem,
                                                          uint32_t component);

/** Gives the cost of testing a component and the probability that it works. Each may be NULL. */
RELIAB_API reliab_status reliab_test_problem_component(const reliab_test_problem *problem,
                                                       uint32_t component, double *cost,
                                                       double *value, double *complement);

/** @} */
/** @name Strategies
 * @{ */

/** The name of the built-in strategy at @p index, or NULL past the last. */
RELIAB_API const char *reliab_test_strategy_builtin(uint32_t index);

/** Makes the built-in strategy called @p name. */
RELIAB_API reliab_status reliab_test_strategy_new(const char *name,
                                                  reliab_test_strategy **strategy);

/** Makes a strategy from a copy of @p vtable. */
RELIAB_API reliab_status reliab_test_strategy_new_custom(const reliab_test_strategy_vtable *vtable,
                                                         void *user_data,
                                                         reliab_test_strategy **strategy);

/** Releases a strategy. */
RELIAB_API void reliab_test_strategy_free(reliab_test_strategy *strategy);

/** The strategy's name. */
RELIAB_API const char *reliab_test_strategy_name(const reliab_test_strategy *strategy);

/** One line on what the strategy does. */
RELIAB_API const char *reliab_test_strategy_summary(const reliab_test_strategy *strategy);

/** The problem being planned. */
RELIAB_API const reliab_test_problem *reliab_test_state_problem(const reliab_test_state *state);

/** Whether a component has been tested. */
RELIAB_API bool reliab_test_state_is_tested(const reliab_test_state *state, uint32_t component);

/** Whether a component may be tested now: it has not been, and all its predecessors have. */
RELIAB_API bool reliab_test_state_is_available(const reliab_test_state *state, uint32_t component);

/** How many more components must work for the verdict that the system works; at least 1. */
RELIAB_API uint32_t reliab_test_state_successes_needed(const reliab_test_state *state);

/** How many more components must fail for the verdict that the system fails; at least 1. */
RELIAB_API uint32_t reliab_test_state_failures_needed(const reliab_test_state *state);

/** A uniform number in [0, 1) that depends only on the control's seed and the state. */
RELIAB_API double reliab_test_state_random(const reliab_test_state *state);

/** @} */
/** @name Decision trees
 * @{ */

/** Makes a tree that has only the two verdicts. */
RELIAB_API reliab_status reliab_test_tree_new(reliab_test_tree **tree);

/** Releases a tree. */
RELIAB_API void reliab_test_tree_free(reliab_test_tree *tree);

/**
 * Adds a node that tests @p component and goes on to a verdict or to a node added earlier, which
 * several branches may share. The last node added is the root. @p node may be NULL.
 */
RELIAB_API reliab_status reliab_test_tree_add(reliab_test_tree *tree, uint32_t component,
                                              uint32_t if_works, uint32_t if_fails, uint32_t *node);

/** @} */
/** @name Plans
 * @{ */

/**
 * Plans with @p strategy; NULL is `auto`, which proves the optimum where it can.
 *
 * Equal states are merged, so time and memory grow with the number of distinct states, each of
 * which counts as an evaluation. Cut short, `auto`, `exact` and the fixed orders give their best
 * plan so far. Any other strategy has no plan until it has seen all its states, and fails with
 * ::RELIAB_ERROR_STOPPED, or with ::RELIAB_ERROR_LIMIT at the memory limit.
 */
RELIAB_API reliab_status reliab_test_plan_new(const reliab_test_problem *problem,
                                              const reliab_test_strategy *strategy,
                                              const reliab_control *control,
                                              reliab_test_plan **plan);

/** Makes the plan that follows @p order, which lists every component after its predecessors. */
RELIAB_API reliab_status reliab_test_plan_new_order(const reliab_test_problem *problem,
                                                    const uint32_t *order, uint32_t count,
                                                    reliab_test_plan **plan);

/**
 * Makes the plan that follows @p tree. Each path must respect the precedences, test nothing twice,
 * and end with the right verdict as soon as that is known; the error names the node that does not.
 */
RELIAB_API reliab_status reliab_test_plan_new_tree(const reliab_test_problem *problem,
                                                   const reliab_test_tree *tree,
                                                   const reliab_control *control,
                                                   reliab_test_plan **plan);

/** Releases a plan. */
RELIAB_API void reliab_test_plan_free(reliab_test_plan *plan);

/** The problem that the plan is for. */
RELIAB_API const reliab_test_problem *reliab_test_plan_problem(const reliab_test_plan *plan);

/** The name of the strategy that ran; "order" or "tree" for the caller's own. */
RELIAB_API const char *reliab_test_plan_strategy(const reliab_test_plan *plan);

/** ::RELIAB_OUTCOME_OPTIMAL if no plan costs less, by proof; else ::RELIAB_OUTCOME_FEASIBLE. */
RELIAB_API reliab_outcome reliab_test_plan_outcome(const reliab_test_plan *plan);

/** Why the planning ended. */
RELIAB_API reliab_stop reliab_test_plan_stop(const reliab_test_plan *plan);

/** The exact expected cost of following the plan to its verdict. */
RELIAB_API double reliab_test_plan_expected_cost(const reliab_test_plan *plan);

/** A proved bound: no plan has a lower expected cost. */
RELIAB_API double reliab_test_plan_lower_bound(const reliab_test_plan *plan);

/** The component at @p position of a fixed order; #RELIAB_NONE if the plan is not one. */
RELIAB_API uint32_t reliab_test_plan_order(const reliab_test_plan *plan, uint32_t position);

/** The number of nodes, verdicts included. Node 2 is the first test; later tests number higher. */
RELIAB_API uint32_t reliab_test_plan_node_count(const reliab_test_plan *plan);

/** Gives a test node's component, its branches, and the expected cost from it on; any may be NULL.
 */
RELIAB_API reliab_status reliab_test_plan_node(const reliab_test_plan *plan, uint32_t node,
                                               uint32_t *component, uint32_t *if_works,
                                               uint32_t *if_fails, double *expected_cost);

/**
 * Draws the first @p depth tests of every path as Graphviz DOT, for reliab_text_free(). A depth of
 * 0 takes as many as stay readable.
 */
RELIAB_API reliab_status reliab_test_plan_draw(const reliab_test_plan *plan, uint32_t depth,
                                               char **dot);

/** @} */
/** @name Following a plan
 * @{ */

/** Makes a cursor that stands before the plan's first test. */
RELIAB_API reliab_status reliab_test_cursor_new(const reliab_test_plan *plan,
                                                reliab_test_cursor **cursor);

/** Releases a cursor. */
RELIAB_API void reliab_test_cursor_free(reliab_test_cursor *cursor);

/** The component to test next, or #RELIAB_NONE once there is a verdict. */
RELIAB_API uint32_t reliab_test_cursor_next(const reliab_test_cursor *cursor);

/** Takes the outcome of that test and moves on. An outcome of probability 0 is followed too. */
RELIAB_API reliab_status reliab_test_cursor_record(reliab_test_cursor *cursor, bool works);

/** The verdict, or ::RELIAB_VERDICT_OPEN while there is a next test and for a NULL cursor. */
RELIAB_API reliab_verdict reliab_test_cursor_verdict(const reliab_test_cursor *cursor);

/** The expected cost of the tests still to come. */
RELIAB_API double reliab_test_cursor_expected_cost(const reliab_test_cursor *cursor);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
