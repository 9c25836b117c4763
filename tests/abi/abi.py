#!/usr/bin/env python3
"""Keeps the library's binary interface equal to its headers, and compatible with its baseline.

exports LIBRARY   the shared library exports the headers' functions and nothing else
compare           abidiff finds nothing but additions since reliab.abi
update [--force]  rewrites the version script, Debian's symbols file and reliab.abi;
                  without --force, only if `compare` would pass
"""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BASELINE = ROOT / "tests/abi/reliab.abi"
VERSION_SCRIPT = ROOT / "lib/reliab.map"
DEBIAN_SYMBOLS = ROOT / "debian/libreliab1.symbols"

# Added members at the end of a vtable are compatible, since it starts with its size.
VTABLE = re.compile(
    r"<class-decl name='(\w+_vtable)' size-in-bits='(\d+)'.*?</class-decl>", re.DOTALL
)
MEMBER = re.compile(r"<data-member [^>]*layout-offset-in-bits='(\d+)'.*?</data-member>", re.DOTALL)

# libabigail makes types opaque under this label alone. Its --headers-dir will not do: that goes
# by a file's last name, which lib/model/model.h shares with include/reliab/model.h.
PRIVATE_TYPES = """[suppress_type]
label = Artificial private types suppression specification
source_location_not_regexp = (include/reliab/|^/usr/)
drop = yes
"""


def output(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def declared_functions() -> set[str]:
    """Goes by the shape of a declaration, so that one that lacks RELIAB_API is found too."""
    text = "".join(path.read_text("utf-8") for path in ROOT.glob("include/reliab/*.h"))
    return set(re.findall(r"\b(reliab_\w+)\(", re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)))


def exports(library: Path) -> bool:
    rows = [line.split() for line in output("readelf", "--dyn-syms", "-W", library).splitlines()]
    defined = [row[-1] for row in rows if len(row) > 7 and row[4] != "LOCAL" and row[-2].isdigit()]
    exported = {symbol.split("@")[0] for symbol in defined}
    declared = declared_functions()
    for name in sorted(declared - exported):
        print(f"{name} is declared but not exported; if it is new, run tests/abi/abi.py update")
    for name in sorted(exported - declared):
        print(f"{name} is exported but not declared")
    return exported == declared


def build(source: Path, folder: Path) -> Path:
    """Builds the library with the debugging information that abidw reads."""
    output("meson", "setup", "--buildtype=debug", "-Dtests=disabled", folder, source)
    output("meson", "compile", "-C", folder, "reliab:shared_library")
    return folder / "lib/libreliab.so"


def describe(library: Path) -> str:
    """abidw's account of the library, less the paths and private types."""
    suppressions = library.with_name("private.suppr")
    suppressions.write_text(PRIVATE_TYPES)
    return output(
        "abidw",
        *("--suppressions", suppressions, "--exported-interfaces-only", "--drop-undefined-syms"),
        *("--no-architecture", "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed"),
        *("--no-show-locs", "--short-locs", "--no-parameter-names", "--type-id-style", "hash"),
        library,
    )


def without_growth(old: str, new: str) -> str:
    """Cuts the vtables in `new` to their old sizes: abidiff's own rule for that hides too much."""
    sizes = {name: int(size) for name, size in VTABLE.findall(old)}

    def cut(vtable: re.Match[str]) -> str:
        size = min(int(vtable[2]), sizes.get(vtable[1], sys.maxsize))
        text = vtable[0].replace(f"size-in-bits='{vtable[2]}'", f"size-in-bits='{size}'", 1)
        return MEMBER.sub(lambda member: member[0] if int(member[1]) < size else "", text)

    return VTABLE.sub(cut, new)


def breaks(old: str, new: str) -> str:
    """Reports any change but an addition: abidiff itself calls only a removal incompatible."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "old").write_text(old)
        Path(folder, "new").write_text(without_growth(old, new))
        command = ["abidiff", "--no-added-syms", "--no-default-suppression", "old", "new"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return f"{run.stdout}{run.stderr}abidiff gave {run.returncode}" if run.returncode else ""


def compatible(description: str) -> bool:
    report = breaks(BASELINE.read_text(), description)
    print(report or "compatible with the baseline")
    return not report


def releases() -> dict[str, list[str]]:
    """The functions that each release added. One that has no release yet gets the present one."""
    known = {
        name: release
        for release, body in re.findall(
            r"RELIAB_(\S+) {(.*?)}", VERSION_SCRIPT.read_text(), re.DOTALL
        )
        for name in re.findall(r"reliab_\w+", body)
    }
    present = re.findall(r" version: '(\d+\.\d+)", (ROOT / "meson.build").read_text())[0]
    added: dict[str, list[str]] = {}
    for name in sorted(declared_functions()):
        added.setdefault(known.get(name, present), []).append(name)
    return dict(sorted(added.items(), key=lambda item: [int(n) for n in item[0].split(".")]))


def version_script(added: dict[str, list[str]]) -> str:
    lines = ["/* Written by tests/abi/abi.py update. */"]
    parent = None
    for release, names in added.items():
        lines += [f"RELIAB_{release} {{", "global:", *(f"    {name};" for name in names)]
        lines += [f"}} RELIAB_{parent};"] if parent else ["local:", "    *;", "};"]
        parent = release
    return "\n".join(lines) + "\n"


def debian_symbols(added: dict[str, list[str]]) -> str:
    symbols = [
        f" {name}@RELIAB_{release} {release}.0\n"
        for release, names in added.items()
        for name in [f"RELIAB_{release}", *names]
    ]
    head = "libreliab.so.1 libreliab1 #MINVER#\n* Build-Depends-Package: libreliab-dev\n"
    return head + "".join(sorted(symbols))


def update(scratch: Path, force: bool) -> bool:
    """Works on a copy, so that a failure changes nothing."""
    added = releases()
    source = scratch / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "bindings", "build*"))
    (source / VERSION_SCRIPT.relative_to(ROOT)).write_text(version_script(added))
    library = build(source, scratch / "build")
    description = describe(library)
    if not exports(library) or not (force or compatible(description)):
        return False
    VERSION_SCRIPT.write_text(version_script(added))
    DEBIAN_SYMBOLS.write_text(debian_symbols(added))
    BASELINE.write_text(description)
    return True


def main(arguments: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        if arguments[:-1] == ["exports"]:
            return exports(Path(arguments[-1]))
        if arguments == ["compare"]:
            return compatible(describe(build(ROOT, Path(scratch))))
        if arguments in (["update"], ["update", "--force"]):
            return update(Path(scratch), force="--force" in arguments)
    print(__doc__)
    return False


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
