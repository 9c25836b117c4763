/* What the reruns of the papers' experiments share. Any failure ends the benchmark. */
#ifndef TESTS_BENCH_TRIALS_H
#define TESTS_BENCH_TRIALS_H

#include <math.h>
#include <stdio.h>

#include <reliab/reliab.h>

#include "base/memory.h"
#include "base/random.h"

typedef struct trial_setting {
    const char *name;
    double value;
} trial_setting;

typedef struct trial_plan {
    const char *optimizer;
    trial_setting settings[6]; /* up to the first without a name */
    double time_limit;         /* 0 for none */
} trial_plan;

/* The first objectives of several seeds, in the goal's terms. */
typedef struct trial_summary {
    uint32_t feasible;
    uint32_t optimal;
    double least; /* these three over the feasible runs; NaN if there are none */
    double mean;
    double greatest;
} trial_summary;

void trial_must(reliab_status status);

double trial_uniform(rlb_random *random, double low, double high);

/* Frees the model. */
reliab_problem *trial_problem(reliab_model *model);

/* The problem in a file of examples/models. */
reliab_problem *trial_example(const char *file);

reliab_result *trial_solve(const reliab_problem *problem, const trial_plan *plan, uint64_t seed);

/* The result of `exact`, which must be a proof. */
reliab_result *trial_prove(const reliab_problem *problem);

/* Whether the one solution of `result` is, but for rounding, as good as that of `best`. */
bool trial_matches(const reliab_problem *problem, const reliab_result *result,
                   const reliab_result *best);

/* Runs seeds 1 to `seeds`. */
trial_summary trial_repeat(const reliab_problem *problem, const trial_plan *plan, uint32_t seeds,
                           const reliab_result *optimum);

#endif
