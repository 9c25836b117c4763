/*
 * Groups in series under a demand: branch and bound on boxes of hazard.
 *
 * Unavailability is Σ w (1 − exp(−h)), concave in each level's summed hazard h. Within a box of h
 * the chords lie below it, and least under the chords is a knapsack. If its answer is no true
 * improvement, the box is cut at that answer, along the level where the chord errs most. A box
 * hands down only the options that its knapsack could not rule out.
 */
#include <string.h>

#include "base/memory.h"
#include "optimize/exact/knapsack.h"
#include "optimize/exact/task.h"

/* One side of a box, for one end and level, and the chord across it. */
typedef struct side {
    double low;
    double high;
    double slope;
    double intercept;
} side;

typedef struct box {
    double bound;
    size_t options_at; /* in the pool: for each group a count, and then that many options */
    size_t options_end;
} box;

typedef struct brancher {
    rlb_task *task;
    const rlb_menu *menu;
    const rlb_level *levels;
    uint32_t level_count;
    uint32_t end_count; /* the end to improve, then the other if it has a cap */
    size_t side_count;
    rlb_knapsack knapsack;
    rlb_store boxes; /* a stack */
    rlb_store stacked_sides;
    size_t box_count;
    rlb_store pool;
    side *sides;     /* of the box in hand */
    double *hazards; /* of its knapsack's best choice */
    double chord;    /* and that choice's value under the chords; infinite if there is none */
} brancher;

static const double *hazards_of(const brancher *self, uint32_t group, size_t option, uint32_t end)
{
    size_t menu_end = end == 0 ? self->task->end : 1 - self->task->end;
    return rlb_menu_option(self->menu, group, option) + self->menu->resource_count +
           menu_end * self->level_count;
}

static double cap_of(const brancher *self, uint32_t end)
{
    return end == 0 ? self->task->failure_cutoff : self->task->other_cap * (1 - RLB_RESOLUTION);
}

static double failure_of(double hazard)
{
    return -expm1(-hazard);
}

static double true_failure(const brancher *self, uint32_t end)
{
    double sum = 0;
    for (uint32_t d = 0; d < self->level_count; d++) {
        sum += self->levels[d].weight * failure_of(self->hazards[end * self->level_count + d]);
    }
    return sum;
}

/* Shrinks one side to the sums that the box's options can reach. */
static void fit_to_options(const brancher *self, const uint32_t *pool, uint32_t end, uint32_t level)
{
    double least_sum = 0;
    double most_sum = 0;
    for (uint32_t g = 0; g < self->menu->group_count; g++, pool += *pool + 1) {
        double least = INFINITY;
        double most = 0;
        for (uint32_t i = 1; i <= *pool; i++) {
            double hazard = hazards_of(self, g, pool[i], end)[level];
            least = RLB_MIN(least, hazard);
            most = RLB_MAX(most, hazard);
        }
        least_sum += least;
        most_sum += most;
    }
    side *own = &self->sides[end * self->level_count + level];
    own->low = fmax(own->low, least_sum);
    own->high = fmin(own->high, most_sum);
}

/* Shrinks an end's sides to what its cap allows, given that a higher level is never easier. */
static void fit_to_cap(const brancher *self, uint32_t end)
{
    side *sides = self->sides + (size_t)end * self->level_count;
    double room = cap_of(self, end) * (1 + RLB_RESOLUTION);
    for (uint32_t d = 0; d < self->level_count; d++) {
        sides[d].low = d > 0 ? fmax(sides[d].low, sides[d - 1].low) : sides[d].low;
        room -= self->levels[d].weight * failure_of(sides[d].low);
    }
    double weight = 0;
    for (uint32_t d = self->level_count; d-- > 0;) {
        weight += self->levels[d].weight;
        room += self->levels[d].weight * failure_of(sides[d].low);
        if (room < weight) {
            sides[d].high = fmin(sides[d].high, -log1p(-room / weight));
        }
        if (d + 1 < self->level_count) {
            sides[d].high = fmin(sides[d].high, sides[d + 1].high);
        }
    }
}

/* Draws the chords, and returns whether the box holds anything. */
static bool draw_chords(const brancher *self)
{
    for (size_t i = 0; i < self->side_count; i++) {
        side *own = &self->sides[i];
        double weight = self->levels[i % self->level_count].weight;
        double width = own->high - own->low;
        if (width < -RLB_RESOLUTION * own->low) {
            return false;
        }
        own->slope = weight * exp(-own->low) * (width > 0 ? failure_of(width) / width : 1);
        own->intercept = weight * failure_of(own->low) - own->slope * own->low;
    }
    return true;
}

static double intercept_of(const brancher *self, uint32_t end)
{
    double sum = 0;
    for (uint32_t d = 0; d < self->level_count; d++) {
        sum += self->sides[end * self->level_count + d].intercept;
    }
    return sum;
}

static double along_chords(const brancher *self, const double *hazards, uint32_t end)
{
    double sum = 0;
    for (uint32_t d = 0; d < self->level_count; d++) {
        sum += self->sides[end * self->level_count + d].slope * hazards[d];
    }
    return sum;
}

static reliab_status fill_knapsack(brancher *self, const uint32_t *pool)
{
    rlb_knapsack *knapsack = &self->knapsack;
    uint32_t resources = self->menu->resource_count;
    knapsack->items.count = 0;
    memcpy(knapsack->caps, self->task->caps, resources * sizeof(double));
    if (self->end_count == 2) {
        knapsack->caps[resources] = cap_of(self, 1) - intercept_of(self, 1);
    }
    for (uint32_t g = 0; g < self->menu->group_count; g++, pool += *pool + 1) {
        for (uint32_t i = 1; i <= *pool; i++) {
            double *item = NULL;
            RLB_TRY(rlb_knapsack_add(knapsack, g, pool[i], &item));
            memcpy(item + RLB_ITEM_USES, rlb_menu_option(self->menu, g, pool[i]),
                   resources * sizeof *item);
            item[RLB_ITEM_COST] = along_chords(self, hazards_of(self, g, pool[i], 0), 0);
            if (self->end_count == 2) {
                item[RLB_ITEM_USES + resources] =
                    along_chords(self, hazards_of(self, g, pool[i], 1), 1);
            }
        }
    }
    return RELIAB_OK;
}

static bool breaks_other_cap(const brancher *self)
{
    return self->end_count == 2 &&
           true_failure(self, 1) > self->task->other_cap * (1 - RLB_RESOLUTION / 2);
}

static reliab_status improve(void *context, const uint32_t *choice, double cost, double *cutoff)
{
    brancher *self = context;
    rlb_task *task = self->task;
    memset(self->hazards, 0, self->side_count * sizeof *self->hazards);
    for (uint32_t g = 0; g < self->menu->group_count; g++) {
        for (size_t i = 0; i < self->side_count; i++) {
            uint32_t end = (uint32_t)(i / self->level_count);
            self->hazards[i] += hazards_of(self, g, choice[g], end)[i % self->level_count];
        }
    }
    self->chord = cost + intercept_of(self, 0);
    /* Half way to the incumbent, so that a choice turned down here leaves a chord truly in error.
     */
    if (true_failure(self, 0) < task->failure_cutoff * (1 + RLB_RESOLUTION / 2) &&
        !breaks_other_cap(self)) {
        RLB_TRY(rlb_task_offer(task, choice));
    }
    *cutoff = fmin(cost, task->failure_cutoff - intercept_of(self, 0));
    return RELIAB_OK;
}

static reliab_status push(brancher *self, box pushed)
{
    rlb_allowance *allowance = self->task->allowance;
    size_t size = self->side_count * sizeof(side);
    RLB_TRY(rlb_store_reserve(&self->boxes, allowance, self->box_count + 1, sizeof(box)));
    RLB_TRY(rlb_store_reserve(&self->stacked_sides, allowance, self->box_count + 1, size));
    memcpy((char *)self->stacked_sides.bytes + self->box_count * size, self->sides, size);
    ((box *)self->boxes.bytes)[self->box_count++] = pushed;
    return RELIAB_OK;
}

/* Writes the options still worth having into the pool from `at`, as a box's. */
static reliab_status hand_down(brancher *self, size_t at, box *heir)
{
    const rlb_knapsack *knapsack = &self->knapsack;
    double gap = self->task->failure_cutoff - intercept_of(self, 0) - knapsack->floor;
    uint64_t most = (uint64_t)at + knapsack->group_count + knapsack->items.count;
    RLB_TRY(rlb_store_reserve(&self->pool, self->task->allowance, most, sizeof(uint32_t)));
    uint32_t *pool = self->pool.bytes;
    heir->options_at = at;
    for (uint32_t g = 0; g < knapsack->group_count; g++, at += pool[at] + 1) {
        pool[at] = 0;
        for (size_t i = knapsack->starts[g]; i < knapsack->starts[g + 1]; i++) {
            const double *item = rlb_row(&knapsack->items, i);
            if (item[RLB_ITEM_REDUCED] <= fmax(gap, 0)) {
                pool[at + ++pool[at]] = (uint32_t)item[RLB_ITEM_OPTION];
            }
        }
    }
    heir->options_end = at;
    return RELIAB_OK;
}

/* The side whose chord lies furthest below the best choice, at the end that it fails on. */
static side *worst_side(const brancher *self)
{
    size_t first = breaks_other_cap(self) ? self->level_count : 0;
    side *worst = NULL;
    double most = 0;
    for (size_t i = first; i < first + self->level_count; i++) {
        side *own = &self->sides[i];
        double hazard = self->hazards[i];
        double error = self->levels[i - first].weight * failure_of(hazard) - own->intercept -
                       own->slope * hazard;
        if (hazard > own->low && hazard < own->high && error > most) {
            most = error;
            worst = own;
        }
    }
    return worst;
}

static reliab_status split(brancher *self, const box *parent)
{
    side *cut = worst_side(self);
    if (cut == NULL) {
        return RELIAB_OK;
    }
    box heir = {.bound = self->chord};
    side whole = *cut;
    RLB_TRY(hand_down(self, parent->options_end, &heir));
    cut->low = self->hazards[cut - self->sides];
    RLB_TRY(push(self, heir));
    cut->high = cut->low;
    cut->low = whole.low;
    return push(self, heir);
}

static reliab_status examine(brancher *self, const box *current)
{
    const uint32_t *pool = (const uint32_t *)self->pool.bytes + current->options_at;
    for (uint32_t end = 0; end < self->end_count; end++) {
        for (uint32_t d = 0; d < self->level_count; d++) {
            RLB_TRY(rlb_allowance_spend(self->task->allowance,
                                        4 * (current->options_end - current->options_at)));
            fit_to_options(self, pool, end, d);
        }
        fit_to_cap(self, end);
    }
    if (!draw_chords(self)) {
        return RELIAB_OK;
    }
    double cutoff = self->task->failure_cutoff - intercept_of(self, 0);
    rlb_knapsack_sink sink = {self, improve, NULL};
    self->chord = INFINITY;
    RLB_TRY(fill_knapsack(self, pool));
    RLB_TRY(rlb_knapsack_reduce(&self->knapsack, cutoff));
    RLB_TRY(rlb_knapsack_search(&self->knapsack, cutoff, &sink));
    return self->chord < self->task->failure_cutoff ? split(self, current) : RELIAB_OK;
}

static reliab_status push_everything(brancher *self)
{
    const rlb_menu *menu = self->menu;
    size_t at = 0;
    for (uint32_t g = 0; g < menu->group_count; g++) {
        uint32_t count = (uint32_t)menu->groups[g].options.count;
        RLB_TRY(rlb_store_reserve(&self->pool, menu->allowance, at + count + 1, sizeof(uint32_t)));
        uint32_t *pool = self->pool.bytes;
        pool[at++] = count;
        for (uint32_t i = 0; i < count; i++) {
            pool[at++] = i;
        }
    }
    for (size_t i = 0; i < self->side_count; i++) {
        self->sides[i] = (side){.high = INFINITY};
    }
    return push(self, (box){.options_end = at});
}

static reliab_status run(brancher *self)
{
    const rlb_menu *menu = self->menu;
    RLB_TRY(rlb_knapsack_init(&self->knapsack, menu->allowance, menu->group_count,
                              menu->resource_count + self->end_count - 1));
    RLB_TRY(RLB_NEW(self->sides, self->side_count));
    RLB_TRY(RLB_NEW(self->hazards, self->side_count));
    RLB_TRY(push_everything(self));
    while (self->box_count > 0) {
        const box *boxes = self->boxes.bytes;
        double bound = INFINITY;
        for (size_t i = 0; i < self->box_count; i++) {
            bound = fmin(bound, boxes[i].bound);
        }
        rlb_task_bound(self->task, bound);
        box current = boxes[--self->box_count];
        memcpy(self->sides, (side *)self->stacked_sides.bytes + self->box_count * self->side_count,
               self->side_count * sizeof(side));
        RLB_TRY(current.bound < self->task->failure_cutoff ? examine(self, &current) : RELIAB_OK);
    }
    return RELIAB_OK;
}

reliab_status rlb_solve_levels(rlb_task *task)
{
    const reliab_evaluator *evaluator = task->menu->space->evaluator;
    brancher self = {.task = task,
                     .menu = task->menu,
                     .levels = evaluator->levels,
                     .level_count = evaluator->level_count,
                     .end_count = isfinite(task->other_cap) ? 2 : 1};
    self.side_count = (size_t)self.end_count * self.level_count;
    reliab_status status = run(&self);
    rlb_knapsack_clear(&self.knapsack);
    rlb_store_clear(&self.boxes, task->allowance);
    rlb_store_clear(&self.stacked_sides, task->allowance);
    rlb_store_clear(&self.pool, task->allowance);
    free(self.sides);
    free(self.hazards);
    return status;
}
