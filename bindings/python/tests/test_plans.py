"""Test plans, their cursors and trees, and strategies written in Python."""

import gc
import itertools
import math

import pytest
from support import example, pickled

import reliab


def pair():
    parts = [
        {"name": "a", "reliability": 0.9, "test_cost": 2},
        {"name": "b", "reliability": 0.5, "test_cost": 10},
    ]
    return reliab.Model(subsystems=[{"name": "either", "components": parts}])


@pytest.mark.parametrize("strategy", reliab.strategies())
def test_a_cursor_spends_the_expected_cost(strategy):
    model = example("forest")
    parts = {part["name"]: part for part in model.to_dict()["subsystems"][0]["components"]}
    original = model.plan_tests(strategy)
    plan, mean = pickled(original), 0
    for outcomes in itertools.product([False, True], repeat=len(parts)):
        works = dict(zip(parts, outcomes, strict=True))
        chance = math.prod(
            p["reliability"] if works[n] else 1 - p["reliability"] for n, p in parts.items()
        )
        cursor = plan.cursor()
        while cursor.verdict is None:
            mean += chance * parts[cursor.next]["test_cost"]
            cursor.record(works[cursor.next])
        assert (cursor.verdict, cursor.next, cursor.expected_cost) == (sum(outcomes) >= 4, None, 0)
    assert (plan.strategy, plan.status, plan.order) == (strategy, original.status, original.order)
    assert plan.lower_bound <= plan.expected_cost == pytest.approx(mean)
    assert model.plan_from_tree(plan.tree()).expected_cost == pytest.approx(mean)


def test_own_orders_and_trees():
    ordered = pair().plan_from_order(["b", "a"])
    assert (ordered.first, ordered.order, ordered.expected_cost) == ("b", ("b", "a"), 11)
    tree = reliab.Decision("a", if_works=True, if_fails=reliab.Decision("b", True, False))
    plan = pair().plan_from_tree(tree)
    assert plan.expected_cost == pytest.approx(3)
    assert repr(plan.tree()) == "Decision('a', True, ...)"
    assert plan.draw().startswith("digraph")


def test_mistakes():
    with pytest.raises(reliab.Error):
        pair().plan_from_tree(reliab.Decision("a", True, False))
    with pytest.raises(TypeError, match="branch"):
        pair().plan_from_tree(reliab.Decision("a", True, "b"))
    with pytest.raises(reliab.ArgumentError, match='"z"'):
        pair().plan_tests(lambda _: "z")
    with pytest.raises(reliab.Error, match='"a"'):
        pair().plan_tests(lambda _: "a")
    with pytest.raises(TypeError, match="outcome"):
        pair().plan_tests().cursor().record("no")


def test_a_python_strategy_may_keep_its_states():
    states = []

    def cheapest(state):
        states.append(state)
        return min(state.available, key=lambda part: part.test_cost)

    plan = example("forest").plan_tests(cheapest)
    gc.collect()
    assert plan.strategy == "cheapest"
    assert plan.expected_cost == pytest.approx(
        example("forest").plan_tests("order-cost").expected_cost
    )
    first = states[0]
    assert [part.name for part in first.available] == ["c", "e"]
    assert (first.k, first.tested, first.successes_needed, first.failures_needed) == (4, (), 4, 4)
