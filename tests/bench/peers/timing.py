"""One way to time every contestant: the median CPU time of several runs.

The least would not do, since a virtual machine's CPU clock sometimes stands still.
"""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

ROUNDS = 7
TURN_SECONDS = 0.04
ENOUGH_SECONDS = 5.0  # after which no new round starts

Answer_co = TypeVar("Answer_co", covariant=True)
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Timed(Generic[Answer_co]):
    """An answer and its time. If `capped`, the work was cut short and would have taken longer."""

    seconds: float
    answer: Answer_co
    capped: bool = False


def once(
    work: Callable[[], Answer], clock: Callable[[], float] = time.process_time
) -> Timed[Answer]:
    start = clock()
    answer = work()
    return Timed(clock() - start, answer)


def fastest(*runs: Timed[Answer]) -> Timed[Answer]:
    return min(runs, key=lambda run: run.seconds)


def repeat(run: Callable[[], Timed[Answer]], seconds: float) -> list[Timed[Answer]]:
    """Runs at least once, and until `seconds` have been spent."""
    end = time.process_time() + seconds
    runs = [run()]
    while time.process_time() < end:
        runs.append(Timed(run().seconds, runs[0].answer))
    return runs


def median(runs: list[Timed[Answer]]) -> Timed[Answer]:
    return Timed(statistics.median(run.seconds for run in runs), runs[0].answer)


def race(*contestants: Callable[[], Answer]) -> list[Timed[Answer]]:
    """Times the contestants in turns, so that a change in the machine's pace falls on them all."""
    runs: list[list[Timed[Answer]]] = [[] for _ in contestants]
    end = time.process_time() + ENOUGH_SECONDS
    for _ in range(ROUNDS):
        for work, own in zip(contestants, runs, strict=True):
            own += repeat(partial(once, work), TURN_SECONDS)
        if time.process_time() > end:
            break
    return [median(own) for own in runs]
