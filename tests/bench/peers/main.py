"""Times the library and its peers on the same work, and prints a Markdown table.

The exit status is 1 if any answers disagree. A missed target is only reported.
"""

import argparse
import importlib
import platform
import sys
from importlib.metadata import version
from pathlib import Path

from table import HEADING, Disagreement

# Each is a module with a generator called `rows`, and imports its peers only if it is chosen.
ROWS = "fyffe", "series", "genetic", "votes", "grids", "blocks", "threads"
PEERS = "highspy", "ortools", "pymoo", "numpy", "scipy", "graphillion", "repyability", "relibmss"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/bench/peers/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"{', '.join(ROWS)}; all by default")
    parser.add_argument(
        "--cases",
        type=Path,
        metavar="FILE",
        help='problems for "series" in place of its own: JSON Lines, with an "id" and a "model"',
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f'there is no row called "{min(unknown)}"; choose from {", ".join(ROWS)}')
    if arguments.cases and not arguments.cases.is_file():
        parser.error(f"there is no file {arguments.cases}")
    return arguments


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
