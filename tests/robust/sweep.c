#include "robust/sweep.h"

#include <float.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/size_limits.h"
#include "robust/allocator.h"
#include "support.h"

fixture in;
results out;

typedef enum stage {
    AS_WRITTEN,
    SPOILT,
    STARVED,
    DONE
} stage;

static struct {
    const char *function;
    stage stage;
    long turn;    /* the spoiling, or the allocation, that this call is for */
    long offered; /* spoilings so far in this call */
    bool must_fail;
    reliab_status usual; /* the status of the call as written */
    char how[200];
    long blocks;
    results before;
} trial;

static const char *swept[400];
static size_t swept_count;

bool spoils(const char *argument, const char *how, bool must_fail)
{
    if (trial.stage != SPOILT || trial.offered++ != trial.turn) {
        return false;
    }
    (void)snprintf(trial.how, sizeof trial.how, "with %s for %s", how, argument);
    trial.must_fail = must_fail;
    return true;
}

uint32_t spoil_whole(const char *argument, uint32_t value, uint32_t bad, uint32_t worse)
{
    value = spoils(argument, "too large a number", true) ? bad : value;
    return spoils(argument, "a huge number", true) ? worse : value;
}

double spoil_real(const char *argument, double value, double low, double high)
{
    static const struct {
        const char *name;
        double value;
    } extremes[] = {{"NaN", NAN},
                    {"infinity", INFINITY},
                    {"-infinity", -INFINITY},
                    {"DBL_MAX", DBL_MAX},
                    {"-DBL_MAX", -DBL_MAX},
                    {"5e-324", 5e-324},
                    {"-5e-324", -5e-324},
                    {"0", 0},
                    {"1.5", 1.5}};
    for (size_t i = 0; i < RLB_COUNT_OF(extremes); i++) {
        double extreme = extremes[i].value;
        if (spoils(argument, extremes[i].name, !(extreme >= low && extreme <= high))) {
            value = extreme;
        }
    }
    return value;
}

const char *spoil_name(const char *name, bool is_new)
{
    static char long_name[RLB_MAX_NAME_BYTES + 2];
    memset(long_name, 'n', sizeof long_name - 1);
    const char *const bad[] = {NULL, "", "\xC3(", long_name, "%s%n unknown"};
    const char *const how[] = {"NULL", "no text", "bad UTF-8", "a long name", "an unknown name"};
    const char *given = name;
    for (size_t i = 0; i < RLB_COUNT_OF(bad) - is_new; i++) {
        given = spoils(name, how[i], true) ? bad[i] : given;
    }
    return given;
}

void sweep_begin(const char *function)
{
    assert_true(swept_count < RLB_COUNT_OF(swept));
    swept[swept_count++] = function;
    trial.function = function;
    trial.stage = AS_WRITTEN;
    trial.turn = 0;
}

bool was_swept(const char *function)
{
    size_t i = 0;
    while (i < swept_count && strcmp(swept[i], function) != 0) {
        i++;
    }
    return i < swept_count;
}

bool sweep_next(void)
{
    if (trial.stage == DONE) {
        return false;
    }
    trial.blocks = allocator_blocks();
    fixture_make(&in);
    memset(&out, 0xA5, sizeof out);
    memcpy(&trial.before, &out, sizeof out);
    trial.offered = 0;
    trial.must_fail = false;
    (void)snprintf(trial.how, sizeof trial.how, "as written");
    (void)reliab_error_set(RELIAB_OK, "");
    if (trial.stage == STARVED) {
        (void)snprintf(trial.how, sizeof trial.how, "without allocation %ld", trial.turn);
        allocator_refuse_after(trial.turn);
    }
    return true;
}

static void require(bool holds, const char *fault)
{
    if (!holds) {
        give_up("%s, %s, %s; the message: %s", trial.function, trial.how, fault,
                reliab_error_message());
    }
}

#define RELEASE_IF_NEW(name)                                                                       \
    if (out.name != trial.before.name) {                                                           \
        reliab_##name##_free(out.name);                                                            \
    }

static void finish(bool refused_allocation)
{
    EACH_HANDLE(RELEASE_IF_NEW)
    RELEASE_IF_NEW(text)
    fixture_clear(&in);
    require(allocator_blocks() == trial.blocks, "leaks");
    bool more = trial.stage == SPOILT ? trial.turn + 1 < trial.offered : refused_allocation;
    trial.turn = more ? trial.turn + 1 : 0;
    trial.stage += !more;
}

static uint64_t untouched_digest(void)
{
    static uint64_t digest;
    if (digest == 0) {
        fixture fresh;
        fixture_make(&fresh);
        digest = fixture_digest(&fresh);
        fixture_clear(&fresh);
    }
    return digest;
}

void sweep_judge_status(reliab_status status)
{
    bool starved = allocator_disarm();
    if (trial.stage == AS_WRITTEN) {
        trial.usual = status;
        require(status == RELIAB_OK || (!RLB_HAVE_JSON && status == RELIAB_ERROR_UNSUPPORTED),
                "fails");
    }
    require(status != RELIAB_OK || !trial.must_fail, "succeeds");
    require(!starved || status == trial.usual || status == RELIAB_ERROR_MEMORY,
            "blames something else");
    if (status != RELIAB_OK) {
        require(reliab_error_message()[0] != '\0', "fails in silence");
        require(memcmp((char *)&out, (char *)&trial.before, sizeof out) == 0, "writes an output");
        require(fixture_digest(&in) == untouched_digest(), "changes a handle");
    }
    finish(starved);
}

void sweep_judge_getter(bool is_empty)
{
    bool starved = allocator_disarm();
    require(is_empty || !trial.must_fail, "gives an answer");
    require(!is_empty || trial.stage != AS_WRITTEN, "gives no answer");
    finish(starved);
}
