"""The evaluators as plain functions over arrays, which need no model."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._convert import (
    NULL,
    End,
    Floats,
    Probability,
    doubles,
    enumerator,
    matching,
    outputs,
    whole,
)
from ._errors import check
from ._native import ffi, lib


class BirthDeath(NamedTuple):
    """A long-run availability, with the probabilities that exactly 0, 1, 2, ... units work."""

    value: float
    complement: float
    states: Floats


def k_out_of_n(
    k: int, reliabilities: ArrayLike | None = None, *, unreliabilities: ArrayLike | None = None
) -> Probability:
    """The probability that at least `k` independent units work.

    Give either array, or both where each holds digits that the other has lost.
    """
    (count,), arrays = matching(reliabilities=reliabilities, unreliabilities=unreliabilities)
    return Probability(*outputs(lib.reliab_k_out_of_n, whole("k", k), *arrays, count))


def birth_death(
    k: int,
    units: int,
    *,
    failure_rate: float,
    repair_rate: float,
    crews: int = 0,
    dependence: float = 0,
) -> BirthDeath:
    """The long-run probability that at least `k` of some like, repairable units work.

    Each of j working units fails at the rate `failure_rate / j**dependence`. No `crews` means one
    a unit.
    """
    counts = whole("k", k), whole("units", units), whole("crews", crews)
    chain = *counts, failure_rate, repair_rate, dependence
    # Let the library refuse a huge chain before its states are allocated.
    check(lib.reliab_birth_death(*chain, NULL, NULL, NULL))
    value, complement, states = ffi.new("double *"), ffi.new("double *"), np.empty(counts[1] + 1)
    check(lib.reliab_birth_death(*chain, value, complement, doubles(states)))
    return BirthDeath(value[0], complement[0], states)


def extreme_probabilities(low: ArrayLike, high: ArrayLike, end: End) -> Floats:
    """The state probabilities, within intervals, that make any system least or most available.

    List the states from the lowest capacity to the highest.
    """
    (count,), bounds = matching(low=low, high=high)
    result = np.empty(count)
    which = enumerator("reliab_end", end)
    check(lib.reliab_extreme_probabilities(*bounds, count, which, doubles(result)))
    return result


def order_cost(k: int, costs: ArrayLike, reliabilities: ArrayLike) -> float:
    """The expected cost of testing in the order given, until it is known whether `k` work."""
    (count,), arrays = matching(costs=costs, reliabilities=reliabilities)
    return float(*outputs(lib.reliab_test_order_cost, whole("k", k), *arrays, count))
