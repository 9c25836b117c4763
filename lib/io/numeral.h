/* From a number as a file spells it to a double, in any locale. */
#ifndef RLB_IO_NUMERAL_H
#define RLB_IO_NUMERAL_H

#include "base/error.h"

static inline bool rlb_is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/*
 * Gives the double nearest to numeral × 10^shift. The `length` bytes are a sign, digits with at
 * most one `mark`, and an exponent; the caller has checked that, and any other byte is skipped.
 * Refuses a number whose meaning a double would lose: one that would become infinite or 0, or
 * would rise to 1.
 */
reliab_status rlb_numeral_value(const char *numeral, size_t length, char mark, int shift,
                                double *value);

#endif
