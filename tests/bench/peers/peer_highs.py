"""HiGHS on a knapsack, with no gap allowed."""

import highspy
import numpy as np

from knapsack import Choice, Knapsack
from timing import Timed, once

# Its tolerances are absolute, and near 1e-7: too coarse for hazards as they are.
HAZARD_SCALE = 1e4


def solve(problem: Knapsack, cap: float) -> Timed[Choice]:
    scales = np.ones(len(problem.amounts))
    scales[problem.hazard_row] = HAZARD_SCALE
    objective, *rows = problem.amounts * scales[:, None]
    count = len(objective)
    columns = np.arange(count, dtype=np.int32)

    highs = highspy.Highs()
    highs.silent()
    for option, value in {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "time_limit": cap}.items():
        highs.setOptionValue(option, value)
    highs.setOptionValue("threads", 1)
    highs.addBinaries(count)
    highs.changeColsCost(count, columns, objective)
    for group in problem.groups:
        highs.addRow(1, 1, len(group), columns[group], np.ones(len(group)))
    for row, limit in zip(rows, problem.limits * scales[1:], strict=True):
        highs.addRow(-highspy.kHighsInf, limit, count, columns, row)

    seconds = once(highs.run).seconds
    status = highs.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise RuntimeError(f"HiGHS ended with {status}")
    chosen = [i for i, value in enumerate(highs.getSolution().col_value) if value > 0.5]
    choice = Choice(chosen, highs.getInfo().mip_dual_bound / scales[0])
    return Timed(seconds, choice, capped=status == highspy.HighsModelStatus.kTimeLimit)
