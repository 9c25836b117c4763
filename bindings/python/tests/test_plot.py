"""The plots draw the numbers that they are given."""

import io

import numpy as np
import pytest
from matplotlib.figure import Figure
from support import example, small

import reliab
from reliab import plot


@pytest.fixture
def ax():
    figure = Figure()
    yield figure.add_subplot()
    figure.savefig(io.BytesIO(), dpi=20)


def test_front(ax):
    result = small().optimize(tradeoff="cost")
    (line,) = plot.front(result, ax=ax).lines
    assert line.get_xydata().tolist() == [[s.uses["cost"], s.complement] for s in result.solutions]
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_yscale()) == ("cost", "unreliability", "log")


def test_a_front_of_intervals(ax):
    result = example("lev4a").optimize()
    (line,) = plot.front(result, ax=ax).lines
    assert line.get_xydata().tolist() == [[s.lower, s.upper] for s in result.solutions]


def test_curve(ax):
    model = reliab.Model(subsystems=[{"name": "a", "life": {"law": "exponential", "rate": 1}}])
    (line,) = plot.curve(model.curve([0, 1, 2]), ax=ax).lines
    assert line.get_ydata() == pytest.approx(np.exp([0, -1, -2]))


def test_importance_with_an_infinite_value_and_an_awkward_name(ax):
    name = r"$\valve$"
    plot.importance(
        reliab.Model(subsystems=[{"name": name, "reliability": 0.9}]).importance(), "rrw", ax=ax
    )
    assert [label.get_text() for label in ax.get_yticklabels()] == [name]
    assert [text.get_text() for text in ax.texts] == ["inf"]
