"""Distributions of capacity, or universal generating functions, and their algebra."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ._convert import CData, Floats, Probability, create, matching, outputs
from ._native import lib


class UGF:
    """An immutable distribution of capacity. `a + b` is the two in parallel.

    Operands are independent, even when they are the same object. Capacities add as the decimals
    that were written: 0.1 + 0.7 meets 0.8.
    """

    def __init__(self, capacities: ArrayLike, probabilities: ArrayLike) -> None:
        (count,), arrays = matching(capacities=capacities, probabilities=probabilities)
        self._handle = create(lib.reliab_ugf_new, *arrays, count, free=lib.reliab_ugf_free)

    @staticmethod
    def _made_by(function: CData, *arguments: object, **how: Callable[..., None]) -> "UGF":
        ugf = UGF.__new__(UGF)
        ugf._handle = create(function, *arguments, free=lib.reliab_ugf_free, **how)
        return ugf

    def __add__(self, other: "UGF") -> "UGF":
        if not isinstance(other, UGF):
            return NotImplemented
        return self._made_by(lib.reliab_ugf_sum, self._handle, other._handle)

    def least(self, other: "UGF") -> "UGF":
        """The distribution of the lesser capacity: the two in series."""
        if not isinstance(other, UGF):
            raise TypeError(f"expected a UGF, not {other!r}")
        return self._made_by(lib.reliab_ugf_least, self._handle, other._handle)

    def cap(self, ceiling: float) -> "UGF":
        """The distribution of the capacity, cut off at `ceiling`."""
        return self._made_by(lib.reliab_ugf_cap, self._handle, ceiling)

    def __len__(self) -> int:
        return int(lib.reliab_ugf_term_count(self._handle))

    @property
    def capacities(self) -> Floats:
        """The distinct capacities, rising."""
        return np.array([lib.reliab_ugf_capacity(self._handle, i) for i in range(len(self))])

    @property
    def probabilities(self) -> Floats:
        """The probability of each capacity."""
        return np.array([lib.reliab_ugf_probability(self._handle, i) for i in range(len(self))])

    @property
    def expected_capacity(self) -> float:
        return float(lib.reliab_ugf_expected_capacity(self._handle))

    def meets(self, level: float) -> Probability:
        """The probability that the capacity is `level` or more."""
        return Probability(*outputs(lib.reliab_ugf_meets, self._handle, level))

    def expected_shortfall(self, level: float) -> float:
        """The mean of the part of a demand of `level` that goes unmet."""
        return float(*outputs(lib.reliab_ugf_expected_shortfall, self._handle, level))

    def __reduce__(self) -> tuple[object, ...]:
        return UGF, (self.capacities, self.probabilities)

    def __repr__(self) -> str:
        return f"UGF({self.capacities.tolist()}, {self.probabilities.tolist()})"
