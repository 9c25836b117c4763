#include <stdio.h>

#include "base/control.h"
#include "base/decimal.h"
#include "base/names.h"
#include "base/parallel.h"
#include "base/text.h"
#include "support.h"

TEST(complements_are_decimal)
{
    assert_true(rlb_decimal_complement(0.999999999999) == 1e-12);
    assert_true(rlb_decimal_complement(0.9999999999999999) == 1e-16);
    assert_true(rlb_decimal_complement(0.9) == 0.1);
    assert_true(rlb_decimal_complement(1) == 0);
    assert_true(rlb_decimal_complement(0) == 1);
    assert_true(rlb_decimal_complement(1e-200) == 1);
    assert_true(rlb_decimal_tidy(0.1 * 3) == 0.3);
}

TEST(numbers_are_short_and_read_back)
{
    assert_string_equal(rlb_number(0.1).text, "0.1");
    assert_string_equal(rlb_number(-1200).text, "-1200");
    assert_string_equal(rlb_number(1.5e-20).text, "1.5e-20");
    assert_string_equal(rlb_number(0).text, "0");
    assert_string_equal(rlb_number(-INFINITY).text, "-inf");
    rlb_random random = {1};
    for (int i = 0; i < 5000; i++) {
        double value = uniform(&random, -1, 1) * pow(10, uniform(&random, -30, 30));
        assert_true(strtod(rlb_number(value).text, NULL) == value);
    }
}

TEST(names_are_found_and_forgotten)
{
    rlb_names names = {0};
    char name[16];
    for (uint32_t i = 0; i < 1000; i++) {
        uint32_t index = 0;
        (void)snprintf(name, sizeof name, "n%u", i % 500);
        assert_ok(rlb_names_intern(&names, name, &index));
        assert_int_equal(index, i % 500);
    }
    rlb_names_truncate(&names, 100);
    for (uint32_t i = 0; i < 500; i++) {
        (void)snprintf(name, sizeof name, "n%u", i);
        assert_int_equal(rlb_names_find(&names, name), i < 100 ? i : RELIAB_NONE);
    }
    rlb_names_clear(&names);
}

TEST(text_is_checked)
{
    const char *const keys[] = {"cost", "count", "unit weight"};
    assert_string_equal(rlb_nearest_word("wei", keys, 3), "unit weight");
    assert_string_equal(rlb_nearest_word("cuont", keys, 3), "count");
    assert_ok(rlb_check_name("node", "Tanr\xC4\xB1verdi"));
    assert_refused(rlb_check_name("node", "a\xC0\x80"), RELIAB_ERROR_ARGUMENT, "byte 2");
    assert_refused(rlb_check_name("node", "\xED\xA0\x80"), RELIAB_ERROR_ARGUMENT, "byte 1");
}

static reliab_status fail_on_worker_two(void *context, uint32_t worker)
{
    ((bool *)context)[worker] = true;
    return worker == 2 ? RLB_FAIL(RELIAB_ERROR_LIMIT, "worker two") : RELIAB_OK;
}

TEST(a_workers_message_reaches_the_caller)
{
    bool ran[4] = {false};
    assert_refused(rlb_parallel(4, fail_on_worker_two, ran), RELIAB_ERROR_LIMIT, "worker two");
    assert_true(ran[0] && ran[1] && ran[2] && ran[3]);
}

TEST(the_first_reason_to_stop_sticks)
{
    reliab_control *control = NULL;
    rlb_watch watch;
    assert_ok(reliab_control_new(&control));
    rlb_watch_start(&watch, control);
    assert_false(rlb_watch_expired(&watch));
    reliab_control_cancel(control);
    assert_refused(rlb_watch_check(&watch), RELIAB_ERROR_STOPPED, "cancelled");
    rlb_watch_stop(&watch, RELIAB_STOP_MEMORY);
    assert_int_equal(rlb_watch_reason(&watch), RELIAB_STOP_CANCELLED);
    reliab_control_free(control);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(complements_are_decimal),
        cmocka_unit_test(numbers_are_short_and_read_back),
        cmocka_unit_test(names_are_found_and_forgotten),
        cmocka_unit_test(text_is_checked),
        cmocka_unit_test(a_workers_message_reaches_the_caller),
        cmocka_unit_test(the_first_reason_to_stop_sticks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
