"""Prints each row as it is measured, and then the versions. Start it through `run`."""

import importlib
import platform
import sys
from importlib.metadata import version

from arguments import ROWS, parse_arguments
from table import HEADING, Disagreement

PEERS = "highspy", "ortools", "pymoo", "numpy", "scipy", "graphillion", "repyability", "relibmss"


def main() -> int:
    arguments = parse_arguments()
    status = 0
    print(HEADING, flush=True)
    for name in arguments.rows or ROWS:
        options = [arguments.cases] if name == "series" else []
        try:
            for row in importlib.import_module(name).rows(*options):
                print(row, flush=True)
        except Disagreement as error:
            print(f"{name}: the answers disagree: {error}", file=sys.stderr)
            status = 1
    versions = ", ".join(f"{package} {version(package)}" for package in ("reliab", *PEERS))
    print(f"\nPython {platform.python_version()}, {versions}.")
    return status


if __name__ == "__main__":
    sys.exit(main())
