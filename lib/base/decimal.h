/* Doubles as the decimals that people wrote: the shortest that reads back, in any locale. */
#ifndef RLB_BASE_DECIMAL_H
#define RLB_BASE_DECIMAL_H

#include <stdint.h>

#include "base/chance.h"

/* digits × 10^exponent, with no trailing zero in the digits. */
typedef struct rlb_decimal {
    uint64_t digits;
    int exponent;
} rlb_decimal;

typedef struct rlb_number_text {
    char text[48];
} rlb_number_text;

/* The shortest decimal that reads back as the magnitude of a finite `value`. */
rlb_decimal rlb_decimal_of(double value);

/* The double nearest to `decimal`. */
double rlb_decimal_value(rlb_decimal decimal);

/* A non-negative sum without its binary noise: the short decimal within 1e-14 of it, if any. */
double rlb_decimal_tidy(double sum);

/* 1 - probability in decimal arithmetic, so that 0.999999999999 leaves 1e-12. */
double rlb_decimal_complement(double probability);

static inline rlb_chance rlb_chance_of_decimal(double works)
{
    return (rlb_chance){works, rlb_decimal_complement(works)};
}

static inline uint64_t rlb_greatest_common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* `value` as JSON writes it, or "nan", "inf" or "-inf". Use it as rlb_number(x).text. */
rlb_number_text rlb_number(double value);

#endif
