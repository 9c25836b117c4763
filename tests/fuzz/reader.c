/* Any bytes, read as FORMAT, give an error or a model whose measure is a probability. */
#include <math.h>
#include <stdlib.h>

#include <reliab/reliab.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    reliab_model *model = NULL;
    reliab_control *control = NULL;
    reliab_evaluator *evaluator = NULL;
    double value = 0;
    double complement = 0;
    if (reliab_model_parse((const char *)data, size, FORMAT, &model) == RELIAB_OK &&
        reliab_control_new(&control) == RELIAB_OK &&
        reliab_control_set_time_limit(control, 1) == RELIAB_OK &&
        reliab_evaluator_new(model, control, &evaluator) == RELIAB_OK &&
        reliab_evaluator_evaluate(evaluator, NULL, &value, &complement) == RELIAB_OK &&
        !(value >= 0 && complement >= 0 && fabs(value + complement - 1) < 1e-6)) {
        abort();
    }
    reliab_evaluator_free(evaluator);
    reliab_control_free(control);
    reliab_model_free(model);
    return 0;
}
