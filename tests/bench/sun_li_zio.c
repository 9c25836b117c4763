/* The comparison of Sun, Li and Zio, at their best settings, against the front that `auto` finds:
 * on lev-4a, and on seeded problems made by their recipe for slz-15. */
#include "trials.h"

#define RUNS 5
#define SECONDS_FOR_THE_REFERENCE 10

/* Gives a type of capacity 20 to 100 and a half-capacity state, and returns its mean capacity. */
static double add_version(reliab_model *model, uint32_t subsystem, uint32_t version,
                          rlb_random *random)
{
    double full = 20 + rlb_random_below(random, 81);
    double capacities[] = {0, round(full * trial_uniform(random, 0.4, 0.6)), full};
    double middle[] = {trial_uniform(random, 0.01, 0.05), trial_uniform(random, 0.02, 0.07), 0};
    middle[2] = 1 - middle[0] - middle[1];
    double low[3];
    double high[3];
    for (size_t state = 0; state < 3; state++) {
        double spread = state < 2 ? 0.8 * middle[state] : 0.04;
        low[state] = middle[state] - trial_uniform(random, 0, spread);
        high[state] = fmin(middle[state] + trial_uniform(random, 0, spread), 1);
    }
    char name[] = {(char)('a' + version), '\0'};
    trial_must(reliab_model_add_component(model, subsystem, name, NULL));
    trial_must(reliab_model_set_states(model, subsystem, version, capacities, low, high, 3));
    return middle[1] * capacities[1] + middle[2] * capacities[2];
}

/* Equations 41 and 42: a subsystem's types give much the same capacity for their cost. The budget
 * buys each subsystem about half as much again as the peak demand, as the paper's does. */
static reliab_problem *random_problem(uint64_t seed)
{
    static const double demand[][2] = {{20, 0.1}, {50, 0.4}, {80, 0.3}, {100, 0.2}};
    rlb_random random = {seed};
    reliab_model *model = NULL;
    double budget = 0;
    trial_must(reliab_model_new(&model));
    for (size_t level = 0; level < RLB_COUNT_OF(demand); level++) {
        trial_must(reliab_model_add_demand(model, demand[level][0], demand[level][1]));
    }
    for (uint32_t s = 0; s < 15; s++) {
        double yield = 200 * trial_uniform(&random, 0.2, 1);
        trial_must(reliab_model_add_subsystem(model, (char[]){(char)('A' + s), '\0'}, 1, NULL));
        trial_must(reliab_model_set_max_units(model, s, 8));
        for (uint32_t version = 0; version < 10; version++) {
            double capacity = add_version(model, s, version, &random);
            double cost = capacity / (yield * trial_uniform(&random, 1, 1.1));
            trial_must(reliab_model_set_use(model, s, version, "cost", round(1e3 * cost) / 1e3));
        }
        budget += 150 / yield;
    }
    reliab_problem *problem = trial_problem(model);
    trial_must(reliab_problem_maximize(problem));
    trial_must(reliab_problem_set_limit(problem, "cost", round(budget)));
    return problem;
}

static double lower(const reliab_result *front, uint32_t point)
{
    return reliab_result_end(front, point, RELIAB_END_LOWER);
}

static double upper(const reliab_result *front, uint32_t point)
{
    return reliab_result_end(front, point, RELIAB_END_UPPER);
}

static uint32_t last(const reliab_result *front)
{
    return reliab_result_solution_count(front) - 1;
}

/* The area that `front` dominates, from twice the reference's worst unavailability at each end. */
static double hypervolume(const reliab_result *front, const reliab_result *reference)
{
    double least_lower = 2 * lower(reference, last(reference)) - 1;
    double covered = 2 * upper(reference, 0) - 1;
    double area = 0;
    for (uint32_t i = 0; i < reliab_result_solution_count(front); i++) {
        area += fmax(lower(front, i) - least_lower, 0) * fmax(upper(front, i) - covered, 0);
        covered = fmax(covered, upper(front, i));
    }
    return area;
}

static uint32_t points_reached(const reliab_result *front, const reliab_result *reference)
{
    uint32_t reached = 0;
    for (uint32_t i = 0; i <= last(reference); i++) {
        bool found = false;
        for (uint32_t j = 0; j < reliab_result_solution_count(front); j++) {
            found |= lower(front, j) >= lower(reference, i) - 1e-12 &&
                     upper(front, j) >= upper(reference, i) - 1e-12;
        }
        reached += found;
    }
    return reached;
}

static void print_runs(const reliab_problem *problem, const trial_plan *plan,
                       const reliab_result *reference)
{
    double best_lower = 0;
    double best_upper = 0;
    double points = 0;
    double reached = 0;
    double share = 0;
    for (uint64_t seed = 1; seed <= RUNS; seed++) {
        reliab_result *front = trial_solve(problem, plan, seed);
        best_lower = fmax(best_lower, lower(front, 0));
        best_upper = fmax(best_upper, upper(front, last(front)));
        points += reliab_result_solution_count(front);
        reached += points_reached(front, reference);
        share += hypervolume(front, reference) / hypervolume(reference, reference);
        reliab_result_free(front);
    }
    printf("| | %s, %s | %.4f | %.4f | %.1f | %.1f | %.3f |\n", plan->optimizer,
           plan->settings[0].name != NULL ? "paper's settings" : "defaults", best_lower, best_upper,
           points / RUNS, reached / RUNS, share / RUNS);
}

/* `rates` are those of crossover and mutation, for co-sp-nsga2 and then nsga2. Frees the problem.
 */
static void compare(const char *name, reliab_problem *problem, double generations,
                    const double rates[2][2])
{
    trial_plan best = {.optimizer = "auto", .time_limit = SECONDS_FOR_THE_REFERENCE};
    reliab_result *reference = trial_solve(problem, &best, 1);
    printf("| %s | auto, %s | %.4f | %.4f | %u | | 1 |\n", name,
           reliab_outcome_name(reliab_result_outcome(reference)), lower(reference, 0),
           upper(reference, last(reference)), reliab_result_solution_count(reference));
    for (size_t i = 0; i < 2; i++) {
        trial_plan plan = {.optimizer = i == 0 ? "co-sp-nsga2" : "nsga2",
                           .settings = {{"population", 20},
                                        {"generations", generations},
                                        {"crossover_rate", rates[i][0]},
                                        {"mutation_rate", rates[i][1]}}};
        print_runs(problem, &plan, reference);
        print_runs(problem, &(trial_plan){.optimizer = plan.optimizer}, reference);
    }
    reliab_result_free(reference);
    reliab_problem_free(problem);
}

int main(void)
{
    printf("The best ends of %d runs, and their means of the rest\n\n", RUNS);
    puts("| problem | optimiser | lower end | upper end | points | of auto's | hypervolume |");
    puts("|---|---|---|---|---|---|---|");
    compare("lev-4a", trial_example("lev4a.json"), 1000,
            (const double[2][2]){{0.6, 0.4}, {0.8, 0.2}});
    for (uint64_t seed = 1; seed <= 3; seed++) {
        char name[] = {'1', '5', '-', (char)('a' + seed - 1), '\0'};
        compare(name, random_problem(seed), 5000, (const double[2][2]){{0.7, 0.1}, {0.7, 0.005}});
    }
    return EXIT_SUCCESS;
}
