/* Seeded problems in the manner of the papers'. */
#ifndef TESTS_BENCH_PROBLEMS_H
#define TESTS_BENCH_PROBLEMS_H

#include "trials.h"

/* Kim's: up to 26 links and 10 resources, each limited to about `width` units a link. */
reliab_problem *random_network(uint32_t links, uint32_t resources, double width,
                               rlb_random *random);

/* Sun, Li and Zio's: the interval front of 15 subsystems of 10 three-state types. */
reliab_problem *random_multistate(uint64_t seed);

/* Fyffe's: three types a subsystem, within a cost and a weight. */
reliab_problem *random_series(uint32_t subsystems, rlb_random *random);

/* Mellal and Zio's: the cheapest units and crews for an availability of 0.99. */
reliab_problem *random_repairable(uint32_t subsystems, rlb_random *random);

#endif
