"""CP-SAT on a knapsack, which it needs in whole numbers. It allows no gap by default."""

import math

import numpy as np
from ortools.sat.python import cp_model

from knapsack import Choice, Knapsack
from models import Floats
from timing import Timed, once

HAZARD_SCALE = 10**11


def _scale(row: Floats) -> int:
    """The least power of ten that makes the amounts whole."""
    scales: list[int] = [10**digits for digits in range(10)]
    return next(s for s in scales if np.allclose(row * s, np.rint(row * s), rtol=0, atol=1e-6))


def solve(problem: Knapsack, cap: float) -> Timed[Choice]:
    scales = [
        HAZARD_SCALE if i == problem.hazard_row else _scale(row)
        for i, row in enumerate(problem.amounts)
    ]
    model = cp_model.CpModel()
    picks = [model.new_bool_var("") for _ in problem.amounts[0]]
    objective, *totals = (
        cp_model.LinearExpr.weighted_sum(picks, [round(amount * scale) for amount in row])
        for row, scale in zip(problem.amounts, scales, strict=True)
    )
    for group in problem.groups:
        model.add_exactly_one(picks[group.start : group.stop])
    for total, limit, scale in zip(totals, problem.limits, scales[1:], strict=True):
        model.add(total <= math.floor(limit * scale + 1e-6))
    model.minimize(objective)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = cap
    # On these problems, more workers and presolve each double its CPU time or worse.
    solver.parameters.num_workers = 1
    solver.parameters.cp_model_presolve = False
    run = once(lambda: solver.solve(model))
    if run.answer not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN):
        raise RuntimeError(f"CP-SAT ended with {run.answer}")
    found = run.answer != cp_model.UNKNOWN
    chosen = [i for i, pick in enumerate(picks) if found and solver.boolean_value(pick)]
    choice = Choice(chosen, solver.best_objective_bound / scales[0])
    return Timed(run.seconds, choice, capped=run.answer != cp_model.OPTIMAL)
