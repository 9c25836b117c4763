/*
 * A libFuzzer target for one reader, through writing and evaluation. Beyond the sanitizers, it
 * holds that a refusal has a message, that whatever is read can be written and comes back the same,
 * and that a measure and its complement are probabilities that sum to 1.
 */
#include <math.h>
#include <reliab/reliab.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *what)
{
    if (!holds) {
        (void)fprintf(stderr, "%s; the last message: %s\n", what, reliab_error_message());
        abort();
    }
}

static void write_and_read(const reliab_model *model)
{
    char *first = NULL;
    char *second = NULL;
    reliab_model *again = NULL;
    require(reliab_model_to_json(model, &first) == RELIAB_OK &&
                reliab_model_parse(first, strlen(first), RELIAB_FORMAT_JSON, &again) == RELIAB_OK &&
                reliab_model_to_json(again, &second) == RELIAB_OK,
            "what was read cannot be written");
    require(strcmp(first, second) == 0, "a round trip changed the model");
    reliab_text_free(first);
    reliab_text_free(second);
    reliab_model_free(again);
}

/* Any of these may be refused; none may crash. */
static void ask_everything(const reliab_evaluator *evaluator, const reliab_control *control)
{
    double x[3];
    if (reliab_evaluator_evaluate(evaluator, NULL, &x[0], &x[1]) == RELIAB_OK) {
        require(x[0] >= 0 && x[1] >= 0 && fabs(x[0] + x[1] - 1) < 1e-6, "not a probability");
    }
    reliab_evaluator_mttf(evaluator, NULL, control, &x[0]);
    reliab_evaluator_frequency(evaluator, NULL, &x[0], &x[1], &x[2]);
    reliab_evaluator_capacity(evaluator, NULL, RELIAB_END_UPPER, &x[0], &x[1]);
    reliab_sets *sets = NULL;
    reliab_sets_new(evaluator, control, RELIAB_SETS_CUTS, RELIAB_NONE, 10, &sets);
    reliab_sets_free(sets);
}

static void evaluate(reliab_model *model)
{
    reliab_control *control = NULL;
    reliab_evaluator *evaluator = NULL;
    require(reliab_control_new(&control) == RELIAB_OK, "no control");
    reliab_control_set_time_limit(control, 0.2);
    reliab_control_set_memory_limit(control, 64 << 20);
    if (isnan(reliab_model_mission_time(model))) {
        reliab_model_set_mission_time(model, 100);
    }
    if (reliab_evaluator_new(model, control, &evaluator) == RELIAB_OK) {
        ask_everything(evaluator, control);
    }
    reliab_evaluator_free(evaluator);
    reliab_control_free(control);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    reliab_model *model = NULL;
    reliab_error_set(RELIAB_OK, "");
    if (reliab_model_parse((const char *)data, size, FORMAT, &model) != RELIAB_OK) {
        require(reliab_error_message()[0] != '\0', "a refusal has no message");
        return 0;
    }
    write_and_read(model);
    char *dot = NULL;
    reliab_model_draw(model, NULL, &dot);
    reliab_text_free(dot);
    evaluate(model);
    reliab_model_free(model);
    return 0;
}
