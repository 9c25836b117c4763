"""What evaluations and solves return: plain values, which pickle."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from ._convert import Floats, Probability
from ._design import Design
from ._errors import Error
from ._run import Status, StopReason
from ._schema import Measure

GoalKind: TypeAlias = Literal["none", "maximize", "minimize", "tradeoff", "custom"]
Feature: TypeAlias = Literal["lifetimes", "repair", "demand", "intervals"]


@dataclass(frozen=True)
class Evaluation:
    """How good a design is. `lower` and `upper` differ only with interval probabilities."""

    measure: Measure
    value: float
    complement: float
    lower: float
    upper: float
    uses: dict[str, float]
    subsystems: dict[str, Probability] = field(repr=False)


class Batch(NamedTuple):
    """The measure and its complement for each column of a batch."""

    values: Floats
    complements: Floats


class Curve(NamedTuple):
    """The reliability and its complement at each time."""

    times: Floats
    values: Floats
    complements: Floats


class Frequency(NamedTuple):
    """A repairable system's long-run failures in unit time, and how long its spells last."""

    failure_frequency: float
    mean_up_time: float
    mean_down_time: float


class Capacity(NamedTuple):
    """A multi-state system's mean capacity, and the mean of the demand that it leaves unmet."""

    expected_capacity: float
    expected_shortfall: float


class Importance(NamedTuple):
    """How much one subsystem matters. `raw` and `rrw` are risk achievement and reduction worth."""

    birnbaum: float
    criticality: float
    fussell_vesely: float
    raw: float
    rrw: float


@dataclass(frozen=True)
class MinimalSets:
    """The exact `count` of minimal sets within the order limit, and the smallest of them."""

    count: int
    sets: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Solution:
    """A design that meets the goal. `value` is its measure at the goal's end."""

    value: float
    complement: float
    lower: float
    upper: float
    lower_complement: float
    upper_complement: float
    objective: float
    """What the goal seeks first: the measure, a resource or the caller's own number."""
    uses: dict[str, float]
    design: Design


@dataclass(frozen=True)
class Result:
    """What a solve found, and what it proved."""

    status: Status
    stop_reason: StopReason
    optimizer: str
    bound: float | None
    """Proved, in the goal's terms: no design does better."""
    explanation: str
    """For an impossible goal, how near one can get."""
    evaluations: int
    seconds: float
    measure: Measure
    goal: GoalKind
    resource: str | None
    """The one that the goal minimises or trades off."""
    solutions: tuple[Solution, ...]
    """One, a Pareto front from its least resource or greatest lower end, or none."""

    @property
    def best(self) -> Solution:
        """The only solution. Raises `Error`, saying why, if there is none or a front of them."""
        if len(self.solutions) > 1:
            raise Error(f"the result is a front of {len(self.solutions)}: choose from .solutions")
        if not self.solutions:
            raise Error(self.explanation or f"no design was found ({self.stop_reason})")
        return self.solutions[0]
