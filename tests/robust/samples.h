/* Small models that between them reach every part of the library, and problems on them. */
#ifndef TESTS_ROBUST_SAMPLES_H
#define TESTS_ROBUST_SAMPLES_H

#include "robust/questions.h"

#define FORMAT_1(name) SOURCE_ROOT "/tests/data/format-1/" name

typedef enum sample_goal {
    GOAL_MAXIMIZE,
    GOAL_MINIMIZE,
    GOAL_TRADEOFF,
    GOAL_IMPOSSIBLE,
    GOAL_CONSTRAINED, /* by a callback */
    GOAL_CUSTOM,
    GOAL_UNLIMITED, /* the least cost, with no limit on it */
    GOAL_COUNT
} sample_goal;

/* The samples after these differ from them only in how they are compiled. */
#define SAMPLES_TO_SOLVE 10

/* The sample at `index`, or NULL past the last. Each has the resource "cost". */
reliab_model *sample_model(uint32_t index);

/* Components with test costs under one kind of precedence, or NULL past the last. */
reliab_model *sample_test_model(uint32_t index);

/* Gives a prepared subject's problem the goal, with a budget that binds. */
void set_sample_goal(const subject *about, sample_goal goal);

/* Enough subsystems, in enough paths, to keep the exact search and its threads busy. */
reliab_model *hard_model(uint32_t subsystems);

/* Cold spares that wear, whose tables the evaluator makes when first asked. */
reliab_model *standby_model(void);

/* Units of up to 100 states each. With 70, some sums are on a grid and some by a heap. */
reliab_model *nested_model(uint32_t states);

#endif
