"""Goals, results, and the optimisers, constraints and objectives written in Python."""

import contextlib
import gc
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import FYFFE_OPTIMUM, example, lowest, optimizer, pickled, small, small_designs

import reliab


def test_fyffe():
    model = example("fyffe")
    result = model.optimize()
    assert (result.status, result.stop_reason, result.optimizer) == ("optimal", "finished", "auto")
    assert round(result.solutions[0].value, 6) == FYFFE_OPTIMUM
    assert result.bound == result.best.value == result.best.objective
    assert model.uses(result.best.design) == result.best.uses == {"cost": 130, "weight": 191}
    assert pickled(result) == result


def test_options_override_the_goal_as_flags_do():
    bare = reliab.Model(subsystems=[{"name": "a", "reliability": 0.9, "uses": {"cost": 1}}])
    assert bare.optimize(limits={"cost": 3}).best.design.units("a") == 3
    with pytest.raises(reliab.ModelError, match="no goal"):
        bare.optimize()
    cheapest = reliab.Problem(bare, minimize="cost", at_least=0.99).to_model()
    assert len(cheapest.optimize(tradeoff="cost", limits={"cost": 3}).solutions) == 3
    assert reliab.Problem(cheapest, maximize="reliability").at_least == 0
    assert reliab.Problem(cheapest, tradeoff="cost", at_least=0.5).at_least == 0.5
    assert reliab.Problem(cheapest, minimize="cost").at_least == 0.99


def test_goals_agree_with_enumeration():
    model = small()
    points = [(model.uses(d)["cost"], model.probability(d).value) for d in small_designs(model)]
    cheapest = model.optimize(minimize="cost", at_least=0.98)
    assert cheapest.best.objective == min(cost for cost, value in points if value >= 0.98)
    front = model.optimize(tradeoff="cost", limits={"cost": math.inf})
    undominated = [
        p for p in points if not any(q != p and q[0] <= p[0] and q[1] >= p[1] for q in points)
    ]
    assert [s.uses["cost"] for s in front.solutions] == sorted(cost for cost, _ in undominated)
    with pytest.raises(reliab.Error, match="front"):
        _ = front.best


def test_an_impossible_goal_is_a_result():
    result = small().optimize(limits={"cost": 1})
    assert (result.status, result.solutions) == (reliab.Status.INFEASIBLE, ())
    with pytest.raises(reliab.Error, match="limit of 1"):
        _ = result.best


def test_problem():
    problem = pickled(reliab.Problem(small(), minimize="cost", at_least=0.9, end="upper"))
    assert (problem.goal, problem.resource, problem.end) == ("minimize", "cost", "upper")
    assert (problem.at_least, problem.limits) == (0.9, {"cost": 12})
    assert problem.to_model().optimize().solutions == problem.solve().solutions


@pytest.mark.parametrize("name", reliab.optimizers())
def test_built_in_optimizers_take_their_own_defaults(name):
    problems = reliab.Problem(small()), reliab.Problem(small(), tradeoff="cost")
    solved = []
    for problem in (*problems, reliab.Problem(example("lev4a"), maximize="availability")):
        try:
            defaults = reliab.optimizers()[name].defaults
            solved.append(problem.solve(name, parameters=defaults, max_evaluations=200))
            break
        except reliab.UnsupportedError:
            continue
    assert [result.optimizer for result in solved] == [name]


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"seed": -1}, reliab.ArgumentError),
        ({"max_evaluations": 2**64}, reliab.ArgumentError),
        ({"threads": 2**32 + 1}, reliab.ArgumentError),
        ({"time_limit": math.nan}, reliab.ArgumentError),
        ({"maximize": "cost"}, reliab.ArgumentError),
        ({"limits": {"cost\0x": 1}}, reliab.ArgumentError),
        ({"optimizer": "best"}, reliab.ArgumentError),
        ({"parameters": {"speed": 1}}, reliab.ArgumentError),
        ({"minimize": "cost", "tradeoff": "cost"}, TypeError),
        ({"time_limt": 1}, TypeError),
        ({"constraints": [lambda design, _: design.units("valve") <= 1]}, TypeError),
    ],
)
def test_bad_options(options, error):
    with pytest.raises(error):
        small().optimize(**options)


def test_python_objective_and_constraint():
    model = small()

    def loss(design, measure):
        return model.uses(design)["cost"] + 100 * measure.complement

    def excess(design, _):
        return design.units("pumps") * design.units("valve") - 2

    result = model.optimize(minimize=loss, constraints=[excess])
    admitted = [
        d for d in small_designs(model) if excess(d, 0) <= 0 and model.uses(d)["cost"] <= 12
    ]
    assert result.best.objective == pytest.approx(
        min(loss(d, model.probability(d)) for d in admitted)
    )


def test_what_a_search_shows():
    def run(search):
        assert search.variables[1] == ("pumps", "fine", 0, 2, 0.95)
        assert search.subsystems["pumps"] == (range(2), None, 1, 3, True)
        assert search.constraints == (("limit", "cost", pytest.approx(12)),)
        assert search.use(1, 2, "cost") == 10
        score = search.evaluate(np.array([1, 0, 1]))
        assert score.feasible
        assert (*score.objectives, *score.excesses) == pytest.approx((0.28, -9))
        assert (score.value, score.complement) == pytest.approx((0.72, 0.28))
        search.submit([2, 0, 1])
        search.report_bound(0.01)

    result = small().optimize(optimizer(run))
    assert (result.optimizer, result.status, result.evaluations) == ("Custom", "feasible", 1)
    assert (result.best.value, result.bound) == pytest.approx((0.864, 0.99))


def test_crews_are_variables():
    def run(search):
        assert search.variables[search.subsystems["s1"].crews][:2] == ("s1", None)
        search.report_complete()

    assert example("mellal-zio-weak").optimize(optimizer(run)).status == "infeasible"


def test_an_optimizer_has_parameters_and_may_refuse():
    class Picky(reliab.Optimizer):
        parameters = (reliab.Parameter("tries", 1, max=9, whole=True),)

        def accepts(self, problem):
            return problem.goal == "maximize"

        def run(self, search):
            for _ in range(int(search.parameter("tries"))):
                search.evaluate(lowest(search))

    assert small().optimize(Picky(), parameters={"tries": 4}).evaluations == 4
    stopped = small().optimize(Picky(), parameters={"tries": 9}, max_evaluations=2)
    assert (stopped.stop_reason, stopped.evaluations) == ("evaluation_limit", 2)
    with pytest.raises(reliab.ArgumentError, match="tries"):
        small().optimize(Picky(), parameters={"tries": 10})
    with pytest.raises(reliab.UnsupportedError, match="Picky"):
        small().optimize(Picky(), tradeoff="cost")


@pytest.mark.parametrize("point", [[1, 0], [1, 0, -1], [1, 0, 2**32 + 1], [9, 9, 9]])
def test_bad_points(point):
    with pytest.raises(reliab.ArgumentError):
        small().optimize(optimizer(lambda search: search.evaluate(point)))


def swallow(search):
    with contextlib.suppress(BaseException):
        search.evaluate(lowest(search))


@pytest.mark.parametrize("kind", [KeyError, StopIteration, SystemExit, reliab.StoppedError])
@pytest.mark.parametrize(
    "call",
    [
        lambda fail: small().optimize(optimizer(fail)),
        lambda fail: small().optimize(constraints=[fail]),
        lambda fail: small().optimize(minimize=fail),
        lambda fail: small().optimize(progress=fail),
        lambda fail: small().optimize(optimizer(swallow), constraints=[fail]),
        lambda fail: small().optimize(minimize=lambda *_: small().optimize(optimizer(fail))),
        lambda fail: example("forest").plan_tests(fail),
    ],
)
def test_exceptions_arrive_intact(call, kind):
    error = kind("mine")

    def fail(*_):
        raise error

    with pytest.raises(kind) as caught:
        call(fail)
    assert caught.value is error
    assert caught.traceback[-1].name == "fail"
    assert small().optimize().status == "optimal"


def test_what_outlives_its_callback_is_safe():
    searches, designs = [], []

    def run(search):
        searches.append(search)
        search.evaluate([1, 0, 2])
        with ThreadPoolExecutor(1) as pool:
            assert isinstance(pool.submit(search.random).exception(), RuntimeError)

    small().optimize(optimizer(run), constraints=[lambda design, _: designs.append(design) or 0])
    gc.collect()
    assert designs[0]["valve"] == {"valve": 2}
    with pytest.raises(RuntimeError, match="only in"):
        searches[0].evaluate([1, 0, 2])
