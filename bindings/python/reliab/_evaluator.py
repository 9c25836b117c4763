"""The questions that a model answers about one design."""

from typing import Self, Unpack, cast, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._answers import (
    Batch,
    Capacity,
    Curve,
    Evaluation,
    Feature,
    Frequency,
    Importance,
    MinimalSets,
)
from ._catalogue import Catalogue
from ._convert import (
    CData,
    End,
    Probability,
    create,
    decode,
    doubles,
    enumerator,
    floats,
    matching,
    outputs,
    records,
    rows_of,
    whole_or_none,
)
from ._design import Counts, design_handle
from ._errors import ArgumentError, check
from ._native import ffi, lib
from ._run import Run, RunOptions
from ._schema import Measure
from ._ugf import UGF


class Evaluator:
    """The half of `Model` that evaluates. A `design` of None is the installed one."""

    _catalogue: Catalogue
    _compiled: CData = None

    def compile(self, **options: Unpack[RunOptions]) -> Self:
        """Check the model and compile its structure now, as the first question otherwise would."""
        self._evaluator(Run(options))
        return self

    @property
    def measure(self) -> Measure:
        """What the model's probabilities are: "availability" with repair or a demand."""
        return cast(Measure, decode(lib.reliab_evaluator_measure_name(self._evaluator())))

    @property
    def features(self) -> frozenset[Feature]:
        """What the model holds, and so which questions apply to it."""
        return frozenset(
            feature
            for feature in get_args(Feature)
            if lib.reliab_evaluator_has(self._evaluator(), enumerator("reliab_feature", feature))
        )

    def probability(self, design: Counts | None = None) -> Probability:
        """The measure alone, at its lower end: the quick part of `evaluate`."""
        return Probability(*outputs(lib.reliab_evaluator_evaluate, *self._subject(design)))

    def uses(self, design: Counts | None = None) -> dict[str, float]:
        """The design's total of each resource."""
        resources = self._catalogue.resources
        totals = ffi.new("double[]", len(resources))
        check(lib.reliab_evaluator_uses(*self._subject(design), totals))
        return dict(zip(resources, totals, strict=True))

    def evaluate(
        self, design: Counts | None = None, *, end: End = "lower", **options: Unpack[RunOptions]
    ) -> Evaluation:
        """The system's measure, each subsystem's, and the resources used."""
        run, which = Run(options), enumerator("reliab_end", end)
        subject = (*self._subject(design, run), run.control)

        def measure_at(at: int) -> Probability:
            function = lib.reliab_evaluator_evaluate_end
            return Probability(*outputs(function, *subject, at, call=run.call))

        lower = upper = measure_at(lib.RELIAB_END_LOWER)
        if lib.reliab_evaluator_has(subject[0], lib.RELIAB_FEATURE_INTERVALS):
            upper = measure_at(lib.RELIAB_END_UPPER)
        names = self._catalogue.subsystems
        parts = np.empty((2, len(names)))
        run.call(lib.reliab_evaluator_subsystems, *subject, which, *rows_of(parts))
        value, complement = lower if end == "lower" else upper
        return Evaluation(
            measure=self.measure,
            value=value,
            complement=complement,
            lower=lower.value,
            upper=upper.value,
            uses=self.uses(design),
            subsystems=dict(zip(names, records(Probability, parts), strict=True)),
        )

    def curve(
        self, times: ArrayLike, design: Counts | None = None, **options: Unpack[RunOptions]
    ) -> Curve:
        """The reliability at each of `times`."""
        at = floats("times", times)
        results = np.empty((2, len(at)))
        arguments = doubles(at), len(at), *rows_of(results)
        self._ask(lib.reliab_evaluator_curve, design, options, *arguments)
        return Curve(at, results[0], results[1])

    def batch(
        self,
        reliabilities: ArrayLike | None = None,
        design: Counts | None = None,
        *,
        unreliabilities: ArrayLike | None = None,
        **options: Unpack[RunOptions],
    ) -> Batch:
        """The measure for each column of the caller's own unit probabilities.

        There is one row for each component type, subsystem by subsystem. Give either array, or
        both where each holds digits that the other has lost. C-contiguous float64 arrays are read
        in place.
        """
        (rows, count), arrays = matching(
            2, reliabilities=reliabilities, unreliabilities=unreliabilities
        )
        types = self._catalogue.type_count
        if rows != types:
            raise ArgumentError(f"the model's {types} component types need a row each, not {rows}")
        results = np.empty((2, count))
        self._ask(lib.reliab_evaluator_batch, design, options, *arrays, count, *rows_of(results))
        return Batch(results[0], results[1])

    def mttf(self, design: Counts | None = None, **options: Unpack[RunOptions]) -> float:
        """The mean time to failure of a system with lifetimes; it may be infinite."""
        mean = ffi.new("double *")
        self._ask(lib.reliab_evaluator_mttf, design, options, mean)
        return float(mean[0])

    def frequency(self, design: Counts | None = None, **options: Unpack[RunOptions]) -> Frequency:
        """How often a repairable system fails, and its mean up and down times."""
        figures = ffi.new("double[3]")
        self._ask(
            lib.reliab_evaluator_frequency, design, options, figures, figures + 1, figures + 2
        )
        return Frequency(*figures)

    def capacity(
        self, design: Counts | None = None, *, end: End = "lower", **options: Unpack[RunOptions]
    ) -> Capacity:
        """The mean capacity and shortfall of a system with a demand."""
        which, figures = enumerator("reliab_end", end), ffi.new("double[2]")
        self._ask(lib.reliab_evaluator_capacity, design, options, which, figures, figures + 1)
        return Capacity(*figures)

    def distribution(
        self, design: Counts | None = None, *, end: End = "lower", **options: Unpack[RunOptions]
    ) -> UGF:
        """The distribution of the capacity of a system with a demand."""
        run, which = Run(options), enumerator("reliab_end", end)
        arguments = *self._subject(design, run), run.control, which
        return UGF._made_by(lib.reliab_evaluator_distribution, *arguments, call=run.call)

    def importance(
        self, design: Counts | None = None, **options: Unpack[RunOptions]
    ) -> dict[str, Importance]:
        """Five measures of how much each subsystem matters."""
        names = self._catalogue.subsystems
        measures = np.empty((len(Importance._fields), len(names)))
        self._ask(lib.reliab_evaluator_importance, design, options, *rows_of(measures))
        return dict(zip(names, records(Importance, measures), strict=True))

    def cut_sets(
        self,
        *,
        max_order: int | None = None,
        max_listed: int | None = None,
        **options: Unpack[RunOptions],
    ) -> MinimalSets:
        """Count the minimal cut sets of at most `max_order` subsystems, and list the smallest."""
        return self._sets(lib.RELIAB_SETS_CUTS, max_order, max_listed, Run(options))

    def path_sets(
        self,
        *,
        max_order: int | None = None,
        max_listed: int | None = None,
        **options: Unpack[RunOptions],
    ) -> MinimalSets:
        """Count the minimal path sets of at most `max_order` subsystems, and list the smallest."""
        return self._sets(lib.RELIAB_SETS_PATHS, max_order, max_listed, Run(options))

    def _sets(self, kind: int, order: int | None, listed: int | None, run: Run) -> MinimalSets:
        limits = whole_or_none("max_order", order), whole_or_none("max_listed", listed)
        arguments = self._evaluator(run), run.control, kind, *limits
        sets = create(lib.reliab_sets_new, *arguments, free=lib.reliab_sets_free, call=run.call)
        members = (
            ffi.unpack(lib.reliab_sets_members(sets, i), lib.reliab_sets_order(sets, i))
            for i in range(lib.reliab_sets_count(sets))
        )
        names = self._catalogue.subsystems
        return MinimalSets(
            count=int(decode(lib.reliab_sets_total_text(sets))),
            sets=tuple(tuple(names[s] for s in subsystems) for subsystems in members),
        )

    def _evaluator(self, run: Run | None = None) -> CData:
        # Threads that race here each compile an equal evaluator, and keep theirs while they use it.
        if self._compiled is None:
            run = run or Run({})
            self._compiled = create(
                lib.reliab_evaluator_new,
                self._catalogue.handle,
                run.control,
                free=lib.reliab_evaluator_free,
                call=run.call,
            )
        return self._compiled

    def _subject(self, design: Counts | None, run: Run | None = None) -> tuple[CData, CData]:
        return self._evaluator(run), design_handle(self._catalogue, design)

    def _ask(
        self, function: CData, design: Counts | None, options: RunOptions, *arguments: object
    ) -> None:
        run = Run(options)
        run.call(function, *self._subject(design, run), run.control, *arguments)
