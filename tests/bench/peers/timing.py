"""One way to time every contestant: the median CPU time of several runs.

The least would not do, since a virtual machine's CPU clock sometimes stands still.
"""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

ENOUGH_SECONDS = 0.3
LONG_SECONDS = 2.0

Answer_co = TypeVar("Answer_co", covariant=True)
Answer = TypeVar("Answer")
Subject = TypeVar("Subject")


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


def median_of(run: Callable[[], Timed[Answer]], enough: float = ENOUGH_SECONDS) -> Timed[Answer]:
    """Repeats `run` for `enough` seconds, and at least three times unless it is long."""
    start = time.process_time()
    first = run()
    times = [first.seconds]
    while time.process_time() - start < (LONG_SECONDS if len(times) < 3 else enough):
        times.append(run().seconds)
    return Timed(statistics.median_low(times), first.answer)


def measure(work: Callable[[], Answer]) -> Timed[Answer]:
    return median_of(lambda: once(work))


def measure_fresh(
    prepare: Callable[[], Subject],
    work: Callable[[Subject], Answer],
    enough: float = ENOUGH_SECONDS,
) -> Timed[Answer]:
    """Times `work` on a new subject in each run, so that it finds nothing compiled or cached."""

    def run() -> Timed[Answer]:
        subject = prepare()
        return once(lambda: work(subject))

    return median_of(run, enough)
