"""Models and helpers that several tests share."""

import itertools
import pickle
from pathlib import Path

import cloudpickle

import reliab

PACKAGE = Path(__file__).resolve().parents[1]
TOP = PACKAGE.parents[1]
MODELS = TOP / "examples/models"
FYFFE_OPTIMUM = 0.986811


def example(name):
    return reliab.load(MODELS / f"{name}.json")


def pickled(value):
    """A copy that has been through the standard pickler and through Dask's."""
    return pickle.loads(cloudpickle.dumps(pickle.loads(pickle.dumps(value))))


def small():
    """Two subsystems with few enough designs to list."""
    pumps = [
        reliab.Component(name="plain", reliability=0.8, uses={"cost": 2}),
        reliab.Component(name="fine", reliability=0.95, uses={"cost": 5}, count=0),
    ]
    return reliab.Model(
        name="small",
        subsystems=[
            reliab.Subsystem(name="pumps", max=3, components=pumps),
            reliab.Subsystem(name="valve", max=3, reliability=0.9, uses={"cost": 1}),
        ],
        goal=reliab.Goal(maximize="reliability", limits={"cost": 12}),
    )


def small_designs(model):
    for plain, fine, valves in itertools.product(range(4), range(4), range(1, 4)):
        if 1 <= plain + fine <= 3:
            yield model.design({"pumps": {"plain": plain, "fine": fine}, "valve": valves})


def optimizer(run):
    """An optimiser whose run() is this function of the search."""
    return type("Custom", (reliab.Optimizer,), {"run": staticmethod(run)})()


def lowest(search):
    return search.repair(variable.min for variable in search.variables)
