/* The last step of a long sum of probabilities. */
#ifndef RLB_EVALUATE_SETTLE_H
#define RLB_EVALUATE_SETTLE_H

#include "base/chance.h"

/*
 * Rounding can carry the larger side of a chance past 1, or leave it short. Once the smaller side
 * is tiny, 1 minus it is the better value, and nothing cancels.
 */
static inline rlb_chance rlb_chance_settle(rlb_chance chance)
{
    if (chance.fails < 0x1p-10) {
        chance.works = 1 - chance.fails;
    } else if (chance.works < 0x1p-10) {
        chance.fails = 1 - chance.works;
    }
    return chance;
}

#endif
