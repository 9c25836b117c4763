/* Distributions of capacity, or universal generating functions, and their algebra. */
#ifndef RLB_EVALUATE_TERMS_H
#define RLB_EVALUATE_TERMS_H

#include "base/chance.h"
#include "base/error.h"

#define RLB_MAX_TERMS 1000000U
#define RLB_MAX_PRODUCTS 4e9 /* of two probabilities, in one sum of distributions */

/* No capacity reaches this many ticks, so as a ceiling it caps nothing. */
#define RLB_MAX_TICKS INT64_C(4000000000000000000)

/* A capacity in whole ticks of the model's smallest decimal place, with its probability. */
typedef struct rlb_term {
    int64_t capacity;
    double probability;
} rlb_term;

/* A distribution: rising, distinct capacities. Starts zeroed. */
typedef struct rlb_terms {
    rlb_term *items;
    size_t count;
    size_t capacity;
} rlb_terms;

static inline int64_t rlb_terms_top(const rlb_terms *terms)
{
    return terms->items[terms->count - 1].capacity;
}

static inline void rlb_terms_swap(rlb_terms *a, rlb_terms *b)
{
    rlb_terms held = *a;
    *a = *b;
    *b = held;
}

/* Adds a term at or above the top one. Drops a probability too small for a normal double. */
reliab_status rlb_terms_append(rlb_terms *terms, int64_t capacity, double probability);

/* Makes a distribution of terms that are in any order, and may repeat or be impossible. */
void rlb_terms_tidy(rlb_terms *terms);

/* Each overwrites its last argument, which is no operand: with min(a, ceiling), */
reliab_status rlb_terms_cap(const rlb_terms *a, int64_t ceiling, rlb_terms *capped);

/* with min(a, b), */
reliab_status rlb_terms_least(const rlb_terms *a, const rlb_terms *b, rlb_terms *least);

/* and with min(a + b, ceiling). */
reliab_status rlb_terms_sum(const rlb_terms *a, const rlb_terms *b, int64_t ceiling,
                            rlb_terms *sum);

/* The greatest common divisor of `step`, which may be 0, and the gaps between the capacities. */
int64_t rlb_terms_step(const rlb_terms *terms, int64_t step);

/* In ticks. */
double rlb_terms_mean(const rlb_terms *terms);

/* The refusals for RLB_MAX_TERMS and RLB_MAX_PRODUCTS. */
reliab_status rlb_check_term_count(size_t count);
reliab_status rlb_check_products(double products);

#endif
