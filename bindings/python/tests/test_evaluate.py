"""Kernels, distributions and the questions about one design, against closed forms."""

import math
import tracemalloc
from functools import partial

import numpy as np
import pytest
from support import example, pickled, small

import reliab

close = partial(pytest.approx, rel=1e-9, abs=0)


def test_kernels():
    assert reliab.k_out_of_n(2, [0.9, 0.8, 0.7]) == close((0.902, 0.098))
    assert reliab.k_out_of_n(1, unreliabilities=np.full(6, 1e-20)[::2]).complement == close(1e-60)
    chain = reliab.birth_death(1, 2, failure_rate=1, repair_rate=2, crews=1)
    assert (chain.value, chain.complement, *chain.states) == close((0.8, 0.2, 0.2, 0.4, 0.4))
    assert reliab.extreme_probabilities([0.1, 0.7], [0.3, 0.9], "upper") == close([0.1, 0.9])
    assert reliab.order_cost(1, [2, 10], [0.9, 0.5]) == close(3)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: reliab.k_out_of_n(-1, [0.5]), reliab.ArgumentError),
        (lambda: reliab.k_out_of_n(2**32 + 1, [0.5]), reliab.ArgumentError),
        (lambda: reliab.k_out_of_n(1.5, [0.5]), TypeError),
        (lambda: reliab.k_out_of_n(1), TypeError),
        (lambda: reliab.k_out_of_n(1, [[0.5]]), reliab.ArgumentError),
        (lambda: reliab.k_out_of_n(1, [math.nan]), reliab.ArgumentError),
        (lambda: reliab.k_out_of_n(1, np.ma.array([0.5], mask=[1])), reliab.ArgumentError),
        (lambda: reliab.k_out_of_n(1, [0.5, 0.5], unreliabilities=[0.5]), reliab.ArgumentError),
        (lambda: reliab.birth_death(1, 2**31, failure_rate=1, repair_rate=1), reliab.LimitError),
        (lambda: small().evaluate(end="middle"), reliab.ArgumentError),
        (lambda: small().batch(np.ones((2, 5))), reliab.ArgumentError),
        (lambda: small().cut_sets(max_order=-1), reliab.ArgumentError),
        (lambda: small().mttf(), reliab.UnsupportedError),
    ],
)
def test_bad_arguments(call, error):
    with pytest.raises(error):
        call()


def test_ugf():
    a, b = reliab.UGF([0.1, 0], [0.9, 0.1]), reliab.UGF([0, 0.7], [0.2, 0.8])
    total = pickled(a + b)
    assert total.capacities.tolist() == [0, 0.1, 0.7, 0.8]
    assert total.meets(0.8) == close((0.72, 0.28))
    assert total.expected_capacity == close(0.65)
    assert a.least(b).probabilities == close([0.28, 0.72])
    assert len(total.cap(0.1)) == 2
    assert b.expected_shortfall(1) == close(0.44)


def test_evaluate():
    evaluation = pickled(small().evaluate({"pumps": {"plain": 1, "fine": 1}}))
    assert (evaluation.measure, evaluation.uses) == ("reliability", {"cost": 8})
    assert (evaluation.value, evaluation.complement) == close((0.891, 0.109))
    assert evaluation.subsystems["pumps"] == close((0.99, 0.01))


def test_lifetimes():
    life = {"law": "exponential", "rate": 0.5}
    model = reliab.Model(subsystems=[{"name": "a", "life": life, "count": 2}])
    times = np.linspace(0, 9, 10)
    assert model.features == {"lifetimes"}
    assert model.curve(times).complements == close(np.expm1(-0.5 * times) ** 2)
    assert model.curve(times, {"a": 1}).values == close(np.exp(-0.5 * times))
    assert model.mttf() == pytest.approx(3)
    assert model.replace(mission_time=2).probability({"a": 1}).value == close(1 / math.e)


def test_repair():
    model = reliab.Model(subsystems=[{"name": "a", "mttf": 8, "mttr": 2}])
    assert model.measure == "availability"
    assert model.frequency() == close((0.1, 8, 2))


def test_demand_and_intervals():
    states = [
        {"capacity": 0, "probability": (0.1, 0.3)},
        {"capacity": 5, "probability": (0.7, 0.9)},
    ]
    model = reliab.Model(
        subsystems=[{"name": "a", "states": states}], demand=[{"level": 4, "weight": 1}]
    )
    upper = model.evaluate(end="upper")
    assert model.features == {"demand", "intervals"}
    assert (upper.lower, upper.upper, upper.value, upper.complement) == close((0.7, 0.9, 0.9, 0.1))
    assert model.capacity() == close((3.5, 1.2))
    assert model.distribution(end="upper").probabilities == close([0.1, 0.9])


def test_a_batch_is_read_in_place():
    model = example("fyffe").compile()
    units = np.random.default_rng(1).random((48, 5000))
    units.flags.writeable = False
    tracemalloc.start()
    model.batch(units)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < units.nbytes / 10


@pytest.mark.parametrize("order", "CF")
def test_batch(order):
    q = np.random.default_rng(1).random((3, 50)).copy(order)
    expected = (1 - q[0]) * (1 - q[2] ** 2)
    assert small().batch(1 - q, {"valve": 2}).values == close(expected)
    assert small().batch(unreliabilities=q, design={"valve": 2}).complements == close(1 - expected)


def test_importance():
    assert small().importance()["pumps"] == close((0.9, 0.18 / 0.28, 0.18 / 0.28, 1 / 0.28, 2.8))


def test_minimal_sets():
    bridge = example("bridge")
    assert bridge.cut_sets(max_order=2) == reliab.MinimalSets(2, (("s1", "s3"), ("s2", "s4")))
    assert bridge.path_sets(max_listed=1) == reliab.MinimalSets(4, (("s1", "s2"),))
    names = [f"s{i}" for i in range(80)]
    vote = reliab.Model(
        subsystems=[{"name": name, "reliability": 0.9} for name in names],
        structure={"k": 40, "of": names},
    )
    assert vote.path_sets(max_listed=0).count == math.comb(80, 40)
