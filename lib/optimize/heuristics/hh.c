/* Kim's hybrid, "A hybrid-heuristic for reliability optimization in complex systems": random
 * starts, Kim and Yum's excursions from each, then simulated annealing (steps 8 to 16).
 *
 * A sweep offers each subsystem in turn a unit from a random other. The walk may leave the feasible
 * designs, under a penalty that adapts to keep it near their boundary; the search keeps the best
 * feasible design that it passes. */
#include <math.h>

#include "base/memory.h"
#include "optimize/heuristics/excursion.h"
#include "optimize/heuristics/heuristics.h"
#include "optimize/heuristics/move.h"
#include "optimize/heuristics/sort.h"

#define PROBES 31U
#define LEAST_PENALTY 1e-12
#define GREATEST_PENALTY 1e100

/* After each proposal. They balance when about one design in ten is feasible. */
#define PENALTY_RISE 1.001
#define PENALTY_FALL 1.01

/* The share of proposals that are the paper's exchange. */
#define EXCHANGE_SHARE 0.25

static const rlb_setting settings[] = {
    RLB_EXCURSION_SETTINGS,
    {"temperature", "first temperature, as a share of a typical move's effect", 0.1, 1e-12, 1e12,
     false},
    {"final_temperature", "annealing ends below this temperature", 0.003, 1e-12, 1e12, false},
    {"cooling", "what the temperature is divided by at each stage", 2, 1.001, 1e6, false},
    {"sweeps", "passes over the subsystems at each temperature", 500, 1, RLB_MAX_ROUNDS, true},
};

typedef struct proposal {
    rlb_move moves[2];
    uint32_t count;
} proposal;

static void extend(rlb_walker *walker, uint32_t subsystem, rlb_move_kind kind, proposal *change)
{
    rlb_move *move = &change->moves[change->count];
    if (rlb_move_draw(&walker->domain, walker->point, subsystem, kind, move)) {
        rlb_move_apply(move, walker->point);
        change->count++;
    }
}

/* The paper's exchange never changes the number of units, nor a type in place. So otherwise
 * the two moves are of any kind, and one of them may be left out. */
static proposal propose(rlb_walker *walker, uint32_t subsystem)
{
    rlb_domain *domain = &walker->domain;
    uint32_t other =
        (subsystem + 1 + rlb_below(domain, domain->subsystem_count - 1)) % domain->subsystem_count;
    proposal change = {.count = 0};
    if (rlb_happens(domain, EXCHANGE_SHARE)) {
        extend(walker, subsystem, RLB_MOVE_ADD, &change);
        extend(walker, other, RLB_MOVE_REMOVE, &change);
        return change;
    }
    extend(walker, subsystem, RLB_MOVE_ANY, &change);
    if (rlb_happens(domain, 0.5)) {
        extend(walker, rlb_happens(domain, 0.5) ? subsystem : other, RLB_MOVE_ANY, &change);
    }
    return change;
}

static void withdraw(rlb_walker *walker, proposal *change)
{
    while (change->count > 0) {
        rlb_move_undo(&change->moves[--change->count], walker->point);
    }
}

/* The median effect of some proposals on the objective: the unit of temperature. */
static reliab_status typical_effect(rlb_walker *walker, double *effect)
{
    rlb_key effects[2 * PROBES] = {{0}};
    uint32_t count = 0;
    for (uint32_t probe = 0; probe < PROBES; probe++) {
        rlb_rating rating;
        proposal change =
            propose(walker, rlb_below(&walker->domain, walker->domain.subsystem_count));
        RLB_TRY(rlb_rate_point(&walker->rater, walker->point, &rating));
        withdraw(walker, &change);
        if (rating.loss != walker->rating.loss) {
            effects[count++].first = fabs(rating.loss - walker->rating.loss);
        }
    }
    rlb_sort_keys(effects, effects + PROBES, count);
    *effect = count > 0 ? effects[count / 2].first : 1;
    return RELIAB_OK;
}

static reliab_status sweep(rlb_walker *walker, double temperature, double *penalty)
{
    for (uint32_t subsystem = 0; subsystem < walker->domain.subsystem_count; subsystem++) {
        rlb_rating rating;
        proposal change = propose(walker, subsystem);
        if (change.count == 0) {
            continue;
        }
        RLB_TRY(rlb_rate_point(&walker->rater, walker->point, &rating));
        double rise = rating.loss - walker->rating.loss +
                      *penalty * (rating.squares - walker->rating.squares);
        if (rise <= 0 || rlb_happens(&walker->domain, exp(-rise / temperature))) {
            walker->rating = rating;
        } else {
            withdraw(walker, &change);
        }
        *penalty = walker->rating.violation > 0 ? fmin(*penalty * PENALTY_RISE, GREATEST_PENALTY)
                                                : fmax(*penalty / PENALTY_FALL, LEAST_PENALTY);
    }
    return RELIAB_OK;
}

static reliab_status anneal(rlb_walker *walker)
{
    reliab_search *search = walker->domain.search;
    double temperature = reliab_search_parameter(search, "temperature");
    double final_temperature = reliab_search_parameter(search, "final_temperature");
    double cooling = reliab_search_parameter(search, "cooling");
    uint32_t sweeps = rlb_whole_parameter(search, "sweeps");
    double penalty = 1;
    double effect = 1;
    RLB_TRY(typical_effect(walker, &effect));
    do {
        for (uint32_t i = 0; i < sweeps; i++) {
            /* Where no move is possible a sweep evaluates nothing, and would not hear of a stop. */
            if (reliab_search_should_stop(search)) {
                return RELIAB_OK;
            }
            RLB_TRY(sweep(walker, temperature * effect, &penalty));
        }
        temperature /= cooling;
    } while (temperature >= final_temperature);
    return RELIAB_OK;
}

static reliab_status run_hh(void *user_data, reliab_search *search)
{
    (void)user_data;
    return rlb_run_excursions(search, anneal);
}

reliab_status rlb_hh_new(reliab_optimizer **optimizer)
{
    rlb_method method = {
        .name = "hh",
        .summary = "Kim's hybrid of random starts, excursions and simulated annealing",
        .run = run_hh,
        .settings = settings,
        .setting_count = RLB_COUNT_OF(settings),
    };
    return rlb_method_new(&method, optimizer);
}
