"""Large series problems: our own, or those of a file of cases."""

import json
from collections.abc import Iterator
from pathlib import Path

import models
from models import Data
from proofs import compare
from table import Row


def _read_cases(path: Path) -> dict[str, Data]:
    """The cases of a JSON Lines file that hold a model of 20 subsystems or more, with its goal."""
    cases = [json.loads(line) for line in path.read_text().splitlines()]
    whole = {case["id"]: case["model"] for case in cases if isinstance(case["model"], dict)}
    large = {name: m for name, m in whole.items() if "goal" in m and len(m["subsystems"]) >= 20}
    if not large:
        raise SystemExit(f"{path} holds no large model with a goal")
    return large


def _generate_cases() -> dict[str, Data]:
    return {
        "200 subsystems": models.series(200),
        "1,000 subsystems": models.series(1000),
        "50 subsystems, three decimal limits": models.series(50, ("cost", "weight", "volume"), 2),
        "30 subsystems, least cost": models.cheapest_series(30),
        "20 subsystems, tabulated uses": models.tabulated_series(20),
    }


def rows(cases: Path | None) -> Iterator[Row]:
    for name, model in (_read_cases(cases) if cases else _generate_cases()).items():
        yield compare(f"proving {name}", [model], target=10)
