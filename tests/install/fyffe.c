/* What each install route builds: it succeeds by proving the optimum of Fyffe's problem. */
#include <stdio.h>

#include <reliab/reliab.h>

int main(int argc, char **argv)
{
    reliab_model *model = NULL;
    reliab_evaluator *evaluator = NULL;
    reliab_problem *problem = NULL;
    reliab_result *result = NULL;

    /* A parts list carries no goal. */
    if (argc != 2 || reliab_model_load(argv[1], &model) ||
        reliab_evaluator_new(model, NULL, &evaluator) || reliab_problem_new(evaluator, &problem) ||
        reliab_problem_maximize(problem) || reliab_problem_set_limit(problem, "cost", 130) ||
        reliab_problem_set_limit(problem, "weight", 191) ||
        reliab_problem_solve(problem, NULL, NULL, &result)) {
        fprintf(stderr, "%s\n", reliab_error_message());
    }
    double value = reliab_result_value(result, 0);
    bool proved = reliab_result_outcome(result) == RELIAB_OUTCOME_OPTIMAL;
    printf("libreliab %s: %.6f\n", reliab_version(), value);

    reliab_result_free(result);
    reliab_problem_free(problem);
    reliab_evaluator_free(evaluator);
    reliab_model_free(model);
    return proved && value > 0.9868105 && value < 0.9868115 ? 0 : 1;
}
