#!/usr/bin/env python3
"""Holds the Markdown pages in the arguments to the product: every fenced sample, and every link.

The library must be installed where PATH, pkg-config and the loader find it. Each page runs in a
folder of its own that mirrors the top of the source tree. What a sample must do depends on its
fence: see CHECKS.
"""

import json
import re
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^[ \t]*(`{3,}|~{3,})(.*)\n((?:.*\n)*?)[ \t]*\1[ \t]*$", re.MULTILINE)
CHECK_SCRIPTS = ["tools/steps.sh", "tests/install/route", "bindings/*/check", "debian/tests/*"]


class WrongError(Exception):
    """A sample does not do what its fence promises."""


def shell(command: str, folder: Path, stdin: str = "") -> subprocess.CompletedProcess[str]:
    """Runs a command, with both of its outputs in the order in which a terminal shows them."""
    return subprocess.run(
        ["bash", "-c", command],
        cwd=folder,
        input=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=120,
        check=False,
    )


def succeed(command: str, folder: Path, stdin: str) -> None:
    run = shell(command, folder, stdin)
    if run.returncode != 0:
        raise WrongError(f"`{command}` ended with status {run.returncode}:\n{run.stdout}")


def is_excerpt(sample: str, suffixes: str, normalise: Callable[[str], str]) -> bool:
    examples = [p for suffix in suffixes.split() for p in ROOT.glob(f"examples/**/*.{suffix}")]
    return any(normalise(sample) in normalise(p.read_text("utf-8")) for p in examples)


def unindented(text: str) -> str:
    return "\n".join(line.strip() for line in text.strip().splitlines())


def unspaced(text: str) -> str:
    return "".join(text.split())


def check_program(compiler: str) -> Callable[[str, Path], None]:
    """A whole program builds and succeeds; anything less is an excerpt of an example."""

    def check(sample: str, folder: Path) -> None:
        if re.search(r"\bmain\(", sample) and "#include" in sample:
            flags = "-Wall -Wextra -pedantic -Werror - $(pkg-config --cflags --libs reliab)"
            succeed(f"{compiler} {flags} -o sample && ./sample", folder, sample)
        elif not is_excerpt(sample, "c cpp", unindented):
            raise WrongError("neither a whole program nor an excerpt of a file under examples/")

    return check


def check_model(suffix: str) -> Callable[[str, Path], None]:
    """A model is an excerpt of an example, or else the library reads it."""

    def check(sample: str, folder: Path) -> None:
        if not is_excerpt(sample, suffix, unspaced):
            reader = ROOT / "tests/docs/read.c"
            build = f"cc '{reader}' $(pkg-config --cflags --libs reliab) -o read-model"
            succeed(f"test -x read-model || {build}", folder, "")
            succeed(f"cat >sample.{suffix} && ./read-model sample.{suffix}", folder, sample)

    return check


def check_build_file(sample: str, _folder: Path) -> None:
    """A build file is an excerpt of a project that tests/install builds."""
    projects = [path.read_text("utf-8") for path in ROOT.glob("tests/install/*/*")]
    if not any(unindented(sample) in unindented(project) for project in projects):
        raise WrongError("not an excerpt of a project under tests/install/")


def matches(expected: str, actual: str) -> bool:
    """`...` stands for anything; alone on a line, for any number of lines, or none."""

    def trimmed(text: str) -> str:
        return "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())

    parts = re.split(r"(?m)^ *\.\.\.\n|\.\.\.", trimmed(expected))
    return re.fullmatch(".*?".join(map(re.escape, parts)), trimmed(actual), re.DOTALL) is not None


def check_console(sample: str, folder: Path) -> None:
    """Each `$ ` line prints the lines below it."""
    before, *exchanges = re.split(r"(?m)^\$ ", sample)
    if before or not exchanges:
        raise WrongError("a console sample starts with `$ `")
    for exchange in exchanges:
        command, expected = re.split(r"(?<!\\)\n", exchange, maxsplit=1)
        run = shell(command, folder)
        # A failure must be on show, so that `...` cannot hide one.
        hidden = run.returncode != 0 and run.stdout.strip()[:8] not in expected
        if hidden or not matches(expected, run.stdout):
            raise WrongError(f"`{command}` ended with status {run.returncode}:\n{run.stdout}")


def words(command: str) -> list[str]:
    return re.findall(r"[\w+.-]+", command)


def check_commands(sample: str, _folder: Path) -> None:
    """Each command's words stand, in order, on a line of a script that tools/check runs.

    A script may add words, such as its scratch paths. Words in capitals are placeholders.
    """
    scripts = "".join(p.read_text("utf-8") for glob in CHECK_SCRIPTS for p in ROOT.glob(glob))
    lines = [words(line) for line in re.sub(r"\\\n|(?m:^ *#.*)", "", scripts).splitlines()]
    for command in re.split(r"\n|&&", re.sub(r"\\\n|(?m:(^| )#.*)", "", sample)):
        wanted = [word for word in words(command) if word != "sudo" and not word.isupper()]
        if wanted[:2] == ["tools", "check"]:
            known = all([f"step_{step}"] in lines for step in wanted[2:])
        else:
            known = any(all(word in rest for word in wanted) for rest in map(iter, lines))
        if not known:
            raise WrongError(f"tools/check does not run `{command.strip()}`")


# None: the bindings' own checks run their languages, and text is not code.
CHECKS: dict[str, Callable[[str, Path], None] | None] = {
    "c": check_program("cc -std=c11 -x c"),
    "cpp": check_program("c++ -std=c++11 -x c++"),
    "json": check_model("json"),
    "csv": check_model("csv"),
    "cmake": check_build_file,
    "meson": check_build_file,
    "console": check_console,
    "sh": check_commands,
    "python": None,
    "rust": None,
    "text": None,
}


def check_sample(fence: str, sample: str, folder: Path) -> None:
    if fence not in CHECKS:
        raise WrongError(f"the fence must be one of {', '.join(CHECKS)}, not {json.dumps(fence)}")
    if not sample.strip():
        raise WrongError("the sample is empty")
    if check := CHECKS[fence]:
        check(sample, folder)


def faults(page: Path, folder: Path) -> Iterator[tuple[int, str]]:
    """Gives the line and the cause of all that is wrong in a page."""
    text = page.read_text("utf-8")
    for fence in FENCE.finditer(text):
        try:
            check_sample(fence[2].strip(), textwrap.dedent(fence[3]), folder)
        except (WrongError, subprocess.TimeoutExpired) as error:
            yield text.count("\n", 0, fence.start()) + 1, str(error)

    prose = FENCE.sub(lambda fence: "\n" * fence[0].count("\n"), text)
    for number, line in enumerate(prose.splitlines(), 1):
        if line.lstrip().startswith(("```", "~~~")):
            yield number, "the fence is never closed"
        for target in re.findall(r"\]\(([^)#:]+)[)#]", re.sub(r"`[^`]*`", "", line)):
            if not (page.parent / target).exists():
                yield number, f"the link to {target} leads nowhere"


def main(pages: list[str]) -> int:
    wrong = 0
    for page in pages:
        with tempfile.TemporaryDirectory() as folder:
            for entry in ROOT.iterdir():
                if entry.is_dir():
                    Path(folder, entry.name).symlink_to(entry)
            for line, cause in faults(Path(page), Path(folder)):
                print(f"{page}:{line}: {cause}")
                wrong += 1
    print(f"{len(pages)} pages, {wrong} faults")
    return 1 if wrong or not pages else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
