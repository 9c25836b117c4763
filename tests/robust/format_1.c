/*
 * The files of format 1, which every later release must read alike. Add to them, and change none.
 */
#include <glob.h>

#include "robust/samples.h"
#include "support.h"

#if RLB_HAVE_JSON
#include <jansson.h>
#endif

typedef struct record {
    const char *path;
    double complement; /* of the installed design */
    double first_use;  /* its total of the first resource */
    double best;       /* the complement of the last solution, or the cost of the best test plan */
} record;

static const record records[] = {
    {FORMAT_1("parts.csv"), 0.000716358358, 245, 0},
    {FORMAT_1("semicolons.csv"), 0.0120735166931281, 2600.9, 0},
    {FORMAT_1("tabs-utf-16.csv"), 0.0416619253527538, 0, 0},
    {FORMAT_1("tests-windows-1252.csv"), 0.066, 0, 6.84},
    {FORMAT_1("blocks.json"), 0.02925475, 14, 0.0036877975},
    {FORMAT_1("intervals.json"), 0.0475648, 14, 0.00093538576},
    {FORMAT_1("lifetimes.json"), 0.0722879149416768, 93, 0.044468889189603},
    {FORMAT_1("multistate.json"), 0.157562931066088, 10.5, 0.045057742302621},
    {FORMAT_1("network.json"), 0.0095515, 16, 0.0037103},
    {FORMAT_1("repairable.json"), 0.0107660126743241, 225, 0.006016303902622},
    {FORMAT_1("series.json"), 0.0175507110073204, 306, 0.0058133229566297},
    {FORMAT_1("test-plan.json"), 0.09904, 0, 9.4488},
};

#define RECORD_COUNT (sizeof records / sizeof *records)

static bool is_json(const record *file)
{
    return strcmp(strrchr(file->path, '.'), ".json") == 0;
}

static double best_of(const subject *about)
{
    reliab_test_plan *plan = NULL;
    reliab_result *result = NULL;
    double best = 0;
    if (about->tests != NULL) {
        assert_ok(reliab_test_plan_new(about->tests, NULL, NULL, &plan));
        best = reliab_test_plan_expected_cost(plan);
    } else if (reliab_problem_goal(about->problem) != RELIAB_GOAL_NONE) {
        assert_ok(reliab_problem_solve(about->problem, NULL, NULL, &result));
        best = reliab_result_complement(result, reliab_result_solution_count(result) - 1);
    }
    reliab_test_plan_free(plan);
    reliab_result_free(result);
    return best;
}

static void assert_as_recorded(const reliab_model *model, const record *file)
{
    subject about = {model, .points = 0};
    double complement = 0;
    double uses[2] = {0};
    subject_prepare(&about);
    assert_ok(reliab_evaluator_evaluate(about.evaluator, NULL, NULL, &complement));
    assert_in_range(reliab_model_resource_count(model), 0, 2);
    assert_ok(reliab_evaluator_uses(about.evaluator, NULL, uses));
    assert_close(complement, file->complement, 1e-12);
    assert_close(uses[0], file->first_use, 1e-12);
    assert_close(best_of(&about), file->best, 1e-12);
    subject_clear(&about);
}

TEST(each_file_has_a_record)
{
    glob_t files;
    assert_int_equal(glob(FORMAT_1("*"), 0, NULL, &files), 0);
    assert_int_equal(files.gl_pathc, RECORD_COUNT);
    globfree(&files);
}

TEST(each_opens_and_gives_its_values)
{
    for (const record *file = records; file < records + RECORD_COUNT; file++) {
        if (RLB_HAVE_JSON || !is_json(file)) {
            reliab_model *model = NULL;
            assert_ok(reliab_model_load(file->path, &model));
            assert_as_recorded(model, file);
            reliab_model_free(model);
        }
    }
}

#if RLB_HAVE_JSON
/* The keys at their defaults that a writer may put in or leave out. */
static bool is_default(const char *key, const json_t *value)
{
    return (strcmp(key, "directed") == 0 && json_is_false(value)) ||
           (strcmp(key, "count") == 0 && json_number_value(value) == 1);
}

static void drop_defaults(json_t *value)
{
    for (size_t i = 0; i < json_array_size(value); i++) {
        drop_defaults(json_array_get(value, i));
    }
    for (void *at = json_object_iter(value), *next = NULL; at != NULL; at = next) {
        next = json_object_iter_next(value, at);
        drop_defaults(json_object_iter_value(at));
        if (is_default(json_object_iter_key(at), json_object_iter_value(at))) {
            json_object_del(value, json_object_iter_key(at));
        }
    }
}

static void assert_same_json(const char *path, const char *text)
{
    json_t *original = json_load_file(path, JSON_DECODE_INT_AS_REAL, NULL);
    json_t *written = json_loads(text, JSON_DECODE_INT_AS_REAL, NULL);
    drop_defaults(original);
    drop_defaults(written);
    if (!json_equal(original, written)) {
        give_up("%s was written as\n%s", path, text);
    }
    json_decref(original);
    json_decref(written);
}

TEST(each_survives_a_round_trip_whole)
{
    for (const record *file = records; file < records + RECORD_COUNT; file++) {
        reliab_model *model = NULL;
        reliab_model *again = NULL;
        char *texts[2] = {NULL};
        assert_ok(reliab_model_load(file->path, &model));
        assert_ok(reliab_model_to_json(model, &texts[0]));
        assert_ok(reliab_model_parse(texts[0], strlen(texts[0]), RELIAB_FORMAT_JSON, &again));
        assert_ok(reliab_model_to_json(again, &texts[1]));
        assert_string_equal(texts[0], texts[1]);
        assert_as_recorded(again, file);
        if (is_json(file)) {
            assert_same_json(file->path, texts[0]);
        }
        reliab_text_free(texts[0]);
        reliab_text_free(texts[1]);
        reliab_model_free(again);
        reliab_model_free(model);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_file_has_a_record),
        cmocka_unit_test(each_opens_and_gives_its_values),
#if RLB_HAVE_JSON
        cmocka_unit_test(each_survives_a_round_trip_whole),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
