"""The examples, and every Python sample in the manual."""

import os
import re
import runpy
import subprocess
import sys
import textwrap

import pytest
from support import FYFFE_OPTIMUM, MODELS, PACKAGE, TOP, example

# Every process of the cluster starts with this, which refuses and records any other address.
LOOPBACK_ONLY = """
import pathlib, sys

def audit(event, arguments):
    if event in ("socket.bind", "socket.connect") and isinstance(arguments[1], tuple):
        with pathlib.Path(__file__).with_name("hosts").open("a") as hosts:
            print(arguments[1][0], file=hosts)
        if arguments[1][0] != "127.0.0.1":
            raise PermissionError(f"{arguments[1]} is not loopback")

sys.addaudithook(audit)
"""


def test_the_sweep_stays_on_loopback(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(LOOPBACK_ONLY)
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    script = PACKAGE / "examples/sweep.py"
    lines = subprocess.check_output(
        [sys.executable, script, MODELS / "fyffe.json", "weight", "10", "159", "191"],
        env=os.environ | {"PYTHONPATH": path, "DASK_TEMPORARY_DIRECTORY": str(tmp_path)},
        text=True,
        timeout=300,
    ).splitlines()
    assert lines[0].startswith("weight <= 10: infeasible")
    assert lines[1:] == ["weight <= 159: optimal, 0.954565", "weight <= 191: optimal, 0.986811"]
    assert set((tmp_path / "hosts").read_text().split()) == {"127.0.0.1"}


def test_the_hill_climber_is_good_and_repeatable():
    climber = runpy.run_path(PACKAGE / "examples/hill_climb.py")["HillClimb"]()
    first, second = (example("fyffe").optimize(climber, max_evaluations=2000) for _ in range(2))
    assert 0.8 < first.best.value < FYFFE_OPTIMUM + 1e-6
    assert first.solutions == second.solutions


def samples():
    for page in [*TOP.glob("README.md"), *sorted(TOP.glob("doc/*.md"))]:
        text = page.read_text(encoding="utf-8")
        for found in re.finditer(r"^( *)```python\n(.*?)^\1```", text, re.MULTILINE | re.DOTALL):
            line = text.count("\n", 0, found.start(2))
            source = "\n" * line + textwrap.dedent(found[2])
            yield pytest.param(source, id=f"{page.name}:{line}")


@pytest.mark.parametrize("source", list(samples()))
def test_sample(source, tmp_path, monkeypatch, capsys):
    """Each sample stands alone, and a comment on a print() is the start of what it prints."""
    for entry in TOP.iterdir():
        (tmp_path / entry.name).symlink_to(entry)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    (tmp_path / "sample.py").write_text(source, encoding="utf-8")
    runpy.run_path("sample.py", run_name="__main__")
    printed = capsys.readouterr().out.splitlines()
    for expected in re.findall(r"^ *print\(.*\)  # (.*?)(?:\.\.\.)?$", source, re.MULTILINE):
        assert any(line.startswith(expected) for line in printed), printed
