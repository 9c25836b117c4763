/* Seeded small models of every kind, with every rule that an optimiser must keep. */
#ifndef TESTS_RANDOM_MODEL_H
#define TESTS_RANDOM_MODEL_H

#include "support.h"

typedef enum model_kind {
    MODEL_SERIES,
    MODEL_REPAIRABLE,
    MODEL_LIFETIMES,
    MODEL_STRUCTURE,
    MODEL_MODULES,
    MODEL_MULTISTATE,
    MODEL_INTERVALS,
    MODEL_NESTED
} model_kind;

#define RESOURCE_COUNT 3
extern const char *const resource_names[RESOURCE_COUNT];

/* Each subsystem has up to `types` types, and a max of at most `units`, which is 2 or more. */
reliab_model *random_model(rlb_random *random, model_kind kind, uint32_t subsystems, uint32_t types,
                           uint32_t units);

#endif
