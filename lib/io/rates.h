/* A repairable component as files give it: each rate as itself or as its mean time. */
#ifndef RLB_IO_RATES_H
#define RLB_IO_RATES_H

#include "model/model.h"

/* One of the two is NaN, for not given. */
typedef struct rlb_given_rate {
    double rate;
    double mean_time;
} rlb_given_rate;

static inline double rlb_rate_of(rlb_given_rate given)
{
    return isnan(given.mean_time) ? given.rate : 1 / given.mean_time;
}

/* Sets the rates, and remembers the times so that they are written back as they were. */
static inline reliab_status rlb_set_given_rates(reliab_model *model, uint32_t s, uint32_t c,
                                                rlb_given_rate failure, rlb_given_rate repair)
{
    if (!isnan(failure.mean_time)) {
        RLB_TRY(rlb_model_blame(model, s, c, rlb_check_positive("mttf", failure.mean_time)));
    }
    if (!isnan(repair.mean_time)) {
        RLB_TRY(rlb_model_blame(model, s, c, rlb_check_positive("mttr", repair.mean_time)));
    }
    RLB_TRY(reliab_model_set_rates(model, s, c, rlb_rate_of(failure), rlb_rate_of(repair)));
    model->subsystems[s].components[c].given_mttf = fmax(failure.mean_time, 0);
    model->subsystems[s].components[c].given_mttr = fmax(repair.mean_time, 0);
    return RELIAB_OK;
}

#endif
