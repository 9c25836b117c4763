#include "base/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static rlb_decimal trimmed(rlb_decimal decimal)
{
    if (decimal.digits == 0) {
        return (rlb_decimal){0, 0};
    }
    while (decimal.digits % 10 == 0) {
        decimal.digits /= 10;
        decimal.exponent++;
    }
    return decimal;
}

/* Reads only the digits that printf writes, so the locale's decimal mark does not matter. */
static rlb_decimal rounded(double value, int digits)
{
    char text[48];
    (void)snprintf(text, sizeof text, "%.*e", digits - 1, value);
    const char *exponent = strrchr(text, 'e');
    rlb_decimal decimal = {0, (int)strtol(exponent + 1, NULL, 10) - (digits - 1)};
    for (const char *at = text; at < exponent; at++) {
        if (*at >= '0' && *at <= '9') {
            decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
        }
    }
    return trimmed(decimal);
}

rlb_decimal rlb_decimal_of(double value)
{
    value = fabs(value);
    /* Most inputs have few decimal places, and need no trip through text. */
    double millionths = nearbyint(value * 1e6);
    if (millionths < 1e15 && millionths / 1e6 == value) {
        return trimmed((rlb_decimal){(uint64_t)millionths, -6});
    }
    for (int digits = 15; digits < 17; digits++) {
        rlb_decimal decimal = rounded(value, digits);
        if (rlb_decimal_value(decimal) == value) {
            return decimal;
        }
    }
    return rounded(value, 17);
}

double rlb_decimal_value(rlb_decimal decimal)
{
    /* Both operands are exact here, so one division rounds correctly. */
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    if (decimal.digits < (UINT64_C(1) << 53) && decimal.exponent <= 0 && decimal.exponent > -10) {
        return (double)decimal.digits / powers[-decimal.exponent];
    }
    char text[48];
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL);
}

double rlb_decimal_tidy(double sum)
{
    double millionths = nearbyint(sum * 1e6) / 1e6;
    if (fabs(millionths - sum) <= 1e-14 * sum) {
        return millionths;
    }
    double tidy = rlb_decimal_value(rounded(sum, 12));
    return fabs(tidy - sum) <= 1e-14 * sum ? tidy : sum;
}

double rlb_decimal_complement(double probability)
{
    rlb_decimal decimal = rlb_decimal_of(probability);
    if (decimal.exponent < -18) {
        return 1 - probability; /* small, so nothing cancels */
    }
    uint64_t one = 1;
    for (int place = decimal.exponent; place < 0; place++) {
        one *= 10;
    }
    return rlb_decimal_value((rlb_decimal){one - decimal.digits, decimal.exponent});
}

static void write_decimal(char *text, size_t size, rlb_decimal decimal)
{
    static const char zeros[] = "000000000000000";
    char digits[21];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
    int point = length + decimal.exponent; /* digits before the decimal point */
    if (point > 15 || point < -3) {
        (void)snprintf(text, size, "%c%s%se%d", digits[0], length > 1 ? "." : "", digits + 1,
                       point - 1);
    } else if (decimal.exponent >= 0) {
        (void)snprintf(text, size, "%s%.*s", digits, decimal.exponent, zeros);
    } else if (point > 0) {
        (void)snprintf(text, size, "%.*s.%s", point, digits, digits + point);
    } else {
        (void)snprintf(text, size, "0.%.*s%s", -point, zeros, digits);
    }
}

rlb_number_text rlb_number(double value)
{
    rlb_number_text number = {"-"};
    size_t sign = value < 0 ? 1 : 0;
    if (isfinite(value)) {
        write_decimal(number.text + sign, sizeof number.text - sign, rlb_decimal_of(value));
    } else {
        memcpy(number.text + sign, isnan(value) ? "nan" : "inf", 4);
    }
    return number;
}
