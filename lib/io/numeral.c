/* strtod() gets only digits and an exponent, which every locale reads alike. */
#include "io/numeral.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    KEPT_DIGITS = 60,          /* far more than a double holds */
    HUGE_EXPONENT = 100000000, /* past any double, however many digits a file puts before it */
    QUOTED_BYTES = 40
};

static long exponent_of(const char *at, const char *end)
{
    long size = 0;
    long sign = 1;
    for (; at < end; at++) {
        if (*at == '-') {
            sign = -1;
        } else if (rlb_is_digit(*at)) {
            size = RLB_MIN(size * 10 + (*at - '0'), HUGE_EXPONENT);
        }
    }
    return sign * size;
}

static const char *loss_in(double magnitude, char first_digit)
{
    if (isinf(magnitude)) {
        return "is too large to hold";
    }
    if (magnitude == 0) {
        return "is too small to hold, and would become 0";
    }
    if (magnitude == 1 && first_digit == '9') {
        return "has too many nines to hold, and would become 1; for a component, give its "
               "\"unreliability\" instead";
    }
    return NULL;
}

reliab_status rlb_numeral_value(const char *numeral, size_t length, char mark, int shift,
                                double *value)
{
    char digits[KEPT_DIGITS + 24];
    size_t count = 0;
    long exponent = shift;
    bool fraction = false;
    const char *end = numeral + length;
    const char *at = numeral;
    for (; at < end && *at != 'e' && *at != 'E'; at++) {
        fraction |= *at == mark;
        if (rlb_is_digit(*at) && count == KEPT_DIGITS) {
            exponent += !fraction;
        } else if (rlb_is_digit(*at)) {
            exponent -= fraction;
            digits[count] = *at;
            count += count > 0 || *at != '0';
        }
    }
    if (count == 0) {
        *value = 0;
        return RELIAB_OK;
    }
    (void)snprintf(digits + count, sizeof digits - count, "e%ld", exponent + exponent_of(at, end));
    double magnitude = strtod(digits, NULL);
    const char *loss = loss_in(magnitude, digits[0]);
    if (loss != NULL) {
        int shown = (int)rlb_utf8_prefix(numeral, RLB_MIN(length, QUOTED_BYTES));
        return RLB_FAIL(RELIAB_ERROR_PARSE, "%.*s%s %s", shown, numeral,
                        length > QUOTED_BYTES ? "..." : "", loss);
    }
    *value = numeral[0] == '-' ? -magnitude : magnitude;
    return RELIAB_OK;
}
