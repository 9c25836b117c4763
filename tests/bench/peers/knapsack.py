"""A series problem as a general solver is given it: choose one option for each subsystem.

The options are listed and evaluated here, without the library, and the dominated ones are dropped.
A system's hazard, minus the logarithm of its reliability, is the sum of its subsystems'.
Every subsystem needs a "max", and every type a "reliability" and a use of each resource.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from models import Data, Floats


@dataclass(frozen=True)
class Knapsack:
    """Minimise the total of row 0 of `amounts`, keeping that of row i + 1 within `limits[i]`."""

    amounts: Floats
    """A column for each option."""
    limits: list[float]
    groups: list[range]
    """The columns of each subsystem."""
    hazard_row: int


@dataclass(frozen=True)
class Choice:
    """What a solver found, if anything, and the least that it proved the objective to be."""

    columns: list[int]
    bound: float


def _mixes(subsystem: Data) -> NDArray[np.int64]:
    """Every admitted count of each type, a row for each mix."""
    counts = range(subsystem["max"] + 1)
    mixes = np.array(list(itertools.product(counts, repeat=len(subsystem["components"]))))
    units = mixes.sum(axis=1)
    return mixes.compress((units >= subsystem.get("k", 1)) & (units <= subsystem["max"]), axis=0)


def _hazards(subsystem: Data, mixes: NDArray[np.int64]) -> Floats:
    working = np.zeros((subsystem.get("k", 1), len(mixes)))  # P(exactly j units work), for j < k
    working[0] = 1
    for component, counts in zip(subsystem["components"], mixes.T, strict=True):
        for unit in range(subsystem["max"]):
            works = np.where(unit < counts, component["reliability"], 0)
            promoted = working[:-1] * works
            working *= 1 - works
            working[1:] += promoted
    return np.asarray(-np.log1p(-working.sum(axis=0)))


def _uses(subsystem: Data, mixes: NDArray[np.int64], resource: str) -> Floats:
    total = np.zeros(len(mixes))
    for component, counts in zip(subsystem["components"], mixes.T, strict=True):
        use = component["uses"][resource]
        total += np.take(use, counts) if isinstance(use, list) else use * counts
    return total.round(9)


def _undominated(options: Floats) -> Floats:
    distinct = np.unique(options, axis=1)
    no_worse = np.logical_and.reduce([row[:, None] <= row for row in distinct])
    return np.asarray(distinct[:, no_worse.sum(axis=0) == 1])


def knapsack_of(model: Data) -> Knapsack:
    goal = model["goal"]
    resources, limits, hazard_row = list(goal["limits"]), list(goal["limits"].values()), 0
    if "minimize" in goal:
        resources.insert(0, goal["minimize"])
        limits.insert(0, -math.log(goal["at_least"]))
        hazard_row = 1
    menus = []
    for subsystem in model["subsystems"]:
        mixes = _mixes(subsystem)
        rows = [_uses(subsystem, mixes, resource) for resource in resources]
        rows.insert(hazard_row, _hazards(subsystem, mixes))
        menus.append(_undominated(np.array(rows)))
    ends = itertools.accumulate((menu.shape[1] for menu in menus), initial=0)
    groups = [range(*pair) for pair in itertools.pairwise(ends)]
    return Knapsack(np.hstack(menus), limits, groups, hazard_row)
