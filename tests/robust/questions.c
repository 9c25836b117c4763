/* The questions that a model or its evaluator answers. */
#include "robust/questions.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

#define UNTOUCHED (-7.0)

void subject_prepare(subject *about)
{
    (void)reliab_evaluator_new(about->model, about->control, &about->evaluator);
    (void)reliab_problem_new(about->evaluator, &about->problem);
    (void)reliab_test_problem_new(about->model, &about->tests);
}

void subject_clear(subject *about)
{
    reliab_evaluator_free(about->evaluator);
    reliab_problem_free(about->problem);
    reliab_test_problem_free(about->tests);
    about->evaluator = NULL;
    about->problem = NULL;
    about->tests = NULL;
}

void expect(answer *reply, bool holds, const char *fault)
{
    if (!holds && reply->fault == NULL) {
        reply->fault = fault;
    }
}

void note_number(answer *reply, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    reply->digest = rlb_mix(reply->digest + bits + 1);
}

void note_text(answer *reply, const char *text)
{
    for (; *text != '\0'; text++) {
        reply->digest = reply->digest * 257 + (unsigned char)*text;
    }
}

void note_measure(answer *reply, double value, double complement)
{
    expect(reply, value >= 0 && complement >= 0 && fabs(value + complement - 1) < 1e-6,
           "a measure is not a probability");
    note_number(reply, value);
    note_number(reply, complement);
}

reliab_status note_model(answer *reply, const reliab_model *model)
{
    char *dot = NULL;
    char *json = NULL;
    reliab_status status = reliab_model_draw(model, NULL, &dot);
    if (status == RELIAB_OK && RLB_HAVE_JSON) {
        status = reliab_model_to_json(model, &json);
    }
    note_text(reply, dot != NULL ? dot : "");
    note_text(reply, json != NULL ? json : "");
    reliab_text_free(dot);
    reliab_text_free(json);
    return status;
}

/* Out-parameters that show whether a call wrote to them: `rows` arrays, end to end. */
typedef struct outputs {
    double *at;
    size_t row;
    size_t count;
} outputs;

static reliab_status outputs_new(outputs *out, size_t rows, size_t row)
{
    *out = (outputs){.row = row, .count = rows * row};
    RLB_TRY(RLB_NEW(out->at, out->count));
    for (size_t i = 0; i < out->count; i++) {
        out->at[i] = UNTOUCHED;
    }
    return RELIAB_OK;
}

/* Notes and releases what a call that ended with `status` gave. */
static reliab_status note_outputs(answer *reply, outputs *out, reliab_status status)
{
    for (size_t i = 0; i < out->count; i++) {
        expect(reply, (out->at[i] == UNTOUCHED) == (status != RELIAB_OK),
               "a failed call wrote an output, or one that succeeded left one out");
        expect(reply, !isnan(out->at[i]), "an output is not a number");
        note_number(reply, out->at[i]);
    }
    free(out->at);
    return status;
}

/* The same, for a row of values and a row of their complements. */
static reliab_status note_measures(answer *reply, outputs *out, reliab_status status)
{
    for (size_t i = 0; status == RELIAB_OK && i < out->row; i++) {
        note_measure(reply, out->at[i], out->at[out->row + i]);
    }
    return note_outputs(reply, out, status);
}

static reliab_status copy(const subject *about, answer *reply)
{
    reliab_model *twin = NULL;
    RLB_TRY(reliab_model_copy(about->model, &twin));
    reliab_status status = note_model(reply, twin);
    reliab_model_free(twin);
    return status;
}

static reliab_status evaluate(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 2, 1));
    return note_measures(reply, &out,
                         reliab_evaluator_evaluate(about->evaluator, NULL, out.at, out.at + 1));
}

static reliab_status compile(const subject *about, answer *reply)
{
    subject fresh = {0};
    RLB_TRY(reliab_evaluator_new(about->model, about->control, &fresh.evaluator));
    reliab_status status = reliab_problem_new(fresh.evaluator, &fresh.problem);
    if (status == RELIAB_OK) {
        status = evaluate(&fresh, reply);
    }
    subject_clear(&fresh);
    return status;
}

static reliab_status subsystems(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 2, reliab_model_subsystem_count(about->model)));
    return note_measures(reply, &out,
                         reliab_evaluator_subsystems(about->evaluator, NULL, NULL, RELIAB_END_UPPER,
                                                     out.at, out.at + out.row));
}

static reliab_status uses(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 1, reliab_model_resource_count(about->model)));
    return note_outputs(reply, &out, reliab_evaluator_uses(about->evaluator, NULL, out.at));
}

/* A curve over times from 0 to `scale`, or with `rows` of probabilities, a batch. */
static reliab_status many_points(const subject *about, answer *reply, size_t rows, double scale)
{
    outputs in;
    outputs out;
    RLB_TRY(outputs_new(&in, RLB_MAX(rows, 1), about->points));
    for (size_t i = 0; i < in.count; i++) {
        in.at[i] = scale * (double)(i % 17) / 16;
    }
    reliab_status status = outputs_new(&out, 2, about->points);
    if (status == RELIAB_OK) {
        status = rows == 0 ? reliab_evaluator_curve(about->evaluator, NULL, about->control, in.at,
                                                    about->points, out.at, out.at + out.row)
                           : reliab_evaluator_batch(about->evaluator, NULL, about->control, in.at,
                                                    NULL, about->points, out.at, out.at + out.row);
        status = note_measures(reply, &out, status);
    }
    free(in.at);
    return status;
}

static reliab_status curve(const subject *about, answer *reply)
{
    return many_points(about, reply, 0, 5000);
}

static reliab_status batch(const subject *about, answer *reply)
{
    size_t types = 0;
    for (uint32_t s = 0; s < reliab_model_subsystem_count(about->model); s++) {
        types += reliab_model_component_count(about->model, s);
    }
    return many_points(about, reply, types, 1);
}

static reliab_status mttf(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 1, 1));
    return note_outputs(reply, &out,
                        reliab_evaluator_mttf(about->evaluator, NULL, about->control, out.at));
}

static reliab_status frequency(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 3, 1));
    return note_outputs(
        reply, &out,
        reliab_evaluator_frequency(about->evaluator, NULL, NULL, out.at, out.at + 1, out.at + 2));
}

static reliab_status capacity(const subject *about, answer *reply)
{
    outputs out;
    RLB_TRY(outputs_new(&out, 2, 1));
    return note_outputs(reply, &out,
                        reliab_evaluator_capacity(about->evaluator, NULL, NULL, RELIAB_END_UPPER,
                                                  out.at, out.at + 1));
}

static reliab_status distribution(const subject *about, answer *reply)
{
    reliab_ugf *ugf = NULL;
    RLB_TRY(reliab_evaluator_distribution(about->evaluator, NULL, NULL, RELIAB_END_LOWER, &ugf));
    double total = 0;
    for (uint32_t term = 0; term < reliab_ugf_term_count(ugf); term++) {
        total += reliab_ugf_probability(ugf, term);
    }
    note_measure(reply, total, 0);
    note_number(reply, reliab_ugf_expected_capacity(ugf));
    reliab_ugf_free(ugf);
    return RELIAB_OK;
}

static reliab_status importance(const subject *about, answer *reply)
{
    outputs out;
    size_t n = reliab_model_subsystem_count(about->model);
    RLB_TRY(outputs_new(&out, 5, n));
    return note_outputs(reply, &out,
                        reliab_evaluator_importance(about->evaluator, NULL, about->control, out.at,
                                                    out.at + n, out.at + 2 * n, out.at + 3 * n,
                                                    out.at + 4 * n));
}

static reliab_status minimal_sets(const subject *about, answer *reply, reliab_sets_kind kind,
                                  uint32_t max_order)
{
    reliab_sets *sets = NULL;
    RLB_TRY(reliab_sets_new(about->evaluator, about->control, kind, max_order, 10, &sets));
    note_text(reply, reliab_sets_total_text(sets));
    for (uint32_t set = 0; set < reliab_sets_count(sets); set++) {
        for (uint32_t i = 0; i < reliab_sets_order(sets, set); i++) {
            note_number(reply, reliab_sets_members(sets, set)[i]);
        }
    }
    reliab_sets_free(sets);
    return RELIAB_OK;
}

static reliab_status cuts(const subject *about, answer *reply)
{
    return minimal_sets(about, reply, RELIAB_SETS_CUTS, 3);
}

static reliab_status paths(const subject *about, answer *reply)
{
    return minimal_sets(about, reply, RELIAB_SETS_PATHS, RELIAB_NONE);
}

const question questions[] = {
    {"copy", copy},
    {"compile", compile},
    {"evaluate", evaluate},
    {"subsystems", subsystems},
    {"uses", uses},
    {"curve", curve},
    {"batch", batch},
    {"mttf", mttf},
    {"frequency", frequency},
    {"capacity", capacity},
    {"distribution", distribution},
    {"importance", importance},
    {"cuts", cuts},
    {"paths", paths},
    {NULL, NULL},
};

const question *question_called(const char *name)
{
    const question *found = questions;
    while (found->name != NULL && strcmp(found->name, name) != 0) {
        found++;
    }
    return found;
}
