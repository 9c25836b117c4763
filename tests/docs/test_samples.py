#!/usr/bin/env python3
"""The sample runner passes true pages and fails false ones."""

import tempfile
import unittest
from pathlib import Path

import samples

PROGRAM = "#include <reliab/reliab.h>\nint main(void) { return %s; }"
TRUE = [
    ("c", PROGRAM % "reliab_version() == NULL"),
    ("c", "reliab_problem_free(problem);\nreliab_evaluator_free(evaluator);"),
    ("json", '{"reliab": 1, "subsystems": [{"name": "pump", "reliability": 0.9}]}'),
    ("csv", "subsystem,component,reliability\npumps,one,0.9"),
    ("console", "$ seq 3\n1\n...\n3\n...\n$ echo one \\\n  two\non...wo"),
    ("sh", "meson install -C build  # and a comment\ntools/check abi"),
]
FALSE = [
    ("", "bare"),
    ("bash", "true"),
    ("c", ""),
    ("c", PROGRAM % "reliab_version() != NULL"),
    ("c", "reliab_no_such_call();"),
    ("json", '{"reliab": 1, "subsystems": [{"name": "pump", "reliability": 9}]}'),
    ("csv", "subsystem,component,reliability\npumps,one,nine"),
    ("console", "$ seq 3\n1\n3"),
    ("console", "$ reliab evaluate absent.json\n..."),
    ("console", "no command"),
    ("sh", "meson instal -C build"),
    ("cmake", "find_package(Reliab)"),
    ("sh", "tools/check everything"),
]


def count_faults(text):
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.md")
        page.write_text(text)
        return len(list(samples.faults(page, page.parent)))


class Samples(unittest.TestCase):
    def test_fences(self):
        for faults, cases in enumerate([TRUE, FALSE]):
            for fence, sample in cases:
                with self.subTest(sample):
                    self.assertEqual(count_faults(f"```{fence}\n{sample}\n```\n"), faults)

    def test_prose(self):
        self.assertEqual(count_faults("[here](page.md#top), `a[i](x)`\n"), 0)
        self.assertEqual(count_faults("[there](absent.md)\n"), 1)
        self.assertEqual(count_faults("```text\nnever closed\n"), 1)


if __name__ == "__main__":
    unittest.main()
