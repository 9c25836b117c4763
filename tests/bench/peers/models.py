"""The models that the rows share, as the contents of model files. The random ones are seeded."""

import json
import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Data: TypeAlias = dict[str, Any]
Edge: TypeAlias = tuple[int, int]
Floats: TypeAlias = NDArray[np.float64]

EXAMPLES = Path(__file__).resolve().parents[3] / "examples" / "models"


def fyffe(weight: int = 191) -> Data:
    model: Data = json.loads((EXAMPLES / "fyffe.json").read_text())
    model["goal"]["limits"]["weight"] = weight
    return model


def majority(size: int) -> Data:
    """A vote of unlike units, whose reliabilities a batch is to give."""
    units = [{"name": f"u{i}", "reliability": 0.5} for i in range(size)]
    return {"reliab": 1, "subsystems": [{"name": "vote", "k": size // 2 + 1, "components": units}]}


def ageing(units: int, points: int) -> Floats:
    """The reliabilities of unlike exponential units as time passes, a row for each unit."""
    rates = np.random.default_rng(units).uniform(0.2, 1.2, units)
    return np.exp(-np.outer(rates, np.linspace(0, 2, points)))


def grid(rows: int, columns: int) -> list[Edge]:
    """The edges of a grid, row by row."""
    edges = []
    for node in range(rows * columns):
        if (node + 1) % columns:
            edges.append((node, node + 1))
        if node + columns < rows * columns:
            edges.append((node, node + columns))
    return edges


def network(edges: Sequence[Edge], units: Sequence[Data]) -> Data:
    """A network that must join its first node to its last, with a unit on each edge."""
    links = [{"from": str(a), "to": str(b), "block": f"{a}-{b}"} for a, b in edges]
    return {
        "reliab": 1,
        "subsystems": [{"name": link["block"], **u} for link, u in zip(links, units, strict=True)],
        "structure": {"network": {"terminals": ["0", str(max(map(max, edges)))], "links": links}},
    }


def redundant_network(edges: Sequence[Edge], units_a_link: float) -> Data:
    """The most reliable network within one budget, which would buy so many units for each link."""
    draw = random.Random(len(edges))
    costs = [draw.randint(1, 100) for _ in edges]
    units = [{"reliability": round(draw.uniform(0.6, 0.85), 3), "uses": {"cost": c}} for c in costs]
    limits = {"cost": round(units_a_link * sum(costs))}
    return network(edges, units) | {"goal": {"maximize": "reliability", "limits": limits}}


def _catalogue(size: int, resources: Sequence[str], digits: int, largest_k: int) -> Data:
    """Subsystems of three or four types, of which the more reliable tend to use more."""
    draw = random.Random(size)

    def component(name: str) -> Data:
        quality = draw.random()
        uses = {r: round(1 + 4.5 * (quality + draw.random()), digits) for r in resources}
        return {"name": name, "reliability": round(0.85 + 0.14 * quality, 3), "uses": uses}

    def subsystem(name: str) -> Data:
        k = draw.randint(1, largest_k)
        types = [component(letter) for letter in "abcd"[: draw.randint(3, 4)]]
        return {"name": name, "k": k, "max": k + 4, "components": types}

    return {"reliab": 1, "subsystems": [subsystem(f"s{s}") for s in range(size)]}


def _budget(model: Data, resource: str, spares: float) -> int:
    """Enough for so many spares of the average type in every subsystem."""
    total: float = sum(
        (subsystem["k"] + spares) * component["uses"][resource] / len(subsystem["components"])
        for subsystem in model["subsystems"]
        for component in subsystem["components"]
    )
    return round(total)


def series(size: int, resources: Sequence[str] = ("cost", "weight"), digits: int = 0) -> Data:
    """The most reliable series system within a budget of each resource."""
    model = _catalogue(size, resources, digits, largest_k=3)
    limits = {resource: _budget(model, resource, 1.9) for resource in resources}
    return model | {"goal": {"maximize": "reliability", "limits": limits}}


def cheapest_series(size: int) -> Data:
    model = _catalogue(size, ("cost", "weight"), digits=2, largest_k=3)
    limits = {"weight": _budget(model, "weight", 2.2)}
    return model | {"goal": {"minimize": "cost", "at_least": 0.99, "limits": limits}}


def tabulated_series(size: int) -> Data:
    """Units get cheaper in bulk, but their weight grows faster than their number."""
    model = _catalogue(size, ("cost", "weight"), digits=0, largest_k=1)
    limits = {resource: _budget(model, resource, 1.9) for resource in ("cost", "weight")}
    for subsystem in model["subsystems"]:
        for component in subsystem["components"]:
            uses, counts = component["uses"], range(subsystem["max"] + 1)
            uses["cost"] = [round(uses["cost"] * n**0.8, 2) for n in counts]
            uses["weight"] = [round(uses["weight"] * n * 1.28**n / 2, 2) for n in counts]
    return model | {"goal": {"maximize": "reliability", "limits": limits}}
