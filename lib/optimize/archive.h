/*
 * The best feasible design seen, or the Pareto front of those seen.
 *
 * Solutions are ranked by two keys, both minimised. A front is sorted by the first and so falls in
 * the second; for one objective the second only breaks ties. A measure's key is its odds of
 * failure, which stay precise at both ends.
 */
#ifndef RLB_OPTIMIZE_ARCHIVE_H
#define RLB_OPTIMIZE_ARCHIVE_H

#include "optimize/scorer.h"

typedef struct rlb_solution {
    double keys[2];
    double objective;   /* the first one, as an optimiser sees it */
    rlb_chance ends[2]; /* by reliab_end */
    reliab_design *design;
    double *uses; /* one for each of the model's resources */
} rlb_solution;

/* Starts zeroed. */
typedef struct rlb_archive {
    rlb_solution *items;
    size_t count;
    size_t capacity;
} rlb_archive;

/* Keeps the scorer's last point, which must be feasible, unless something kept is as good. */
reliab_status rlb_archive_offer(rlb_archive *archive, rlb_scorer *scorer);

void rlb_archive_clear(rlb_archive *archive);

#endif
