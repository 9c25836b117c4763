#!/usr/bin/env python3
"""The comparison fails each kind of incompatible change to a toy library, and passes the others."""

import tempfile
import unittest
from pathlib import Path

import abi

TOY = {
    "include/reliab/model.h": """
        typedef struct model model;
        typedef enum law { EXPONENTIAL = 0, WEIBULL = 1 } law;
        typedef struct toy_vtable { long size; int (*run)(model *); char *name; } toy_vtable;""",
    "lib/model.h": "struct model { int k; };",
    "lib/toy.c": """
        #include "../include/reliab/model.h"
        #include "model.h"
        int set_k(model *m, unsigned k) { return m->k = k; }
        int set_law(law l) { return l; }
        int plug(const toy_vtable *v) { return v->size; }""",
}
COMPATIBLE = [
    ("int plug(", "int added(void) { return 0; } int plug("),
    ("WEIBULL = 1", "WEIBULL = 1, GAMMA = 2"),
    ("char *name;", "char *name; void (*release)(void);"),
    ("int k;", "double weight; long k;"),
]
INCOMPATIBLE = [
    ("int set_law", "static int set_law"),
    ("unsigned k", "double k"),
    ("law l)", "law l, int more)"),
    ("int plug", "double plug"),
    ("WEIBULL = 1", "WEIBULL = 2"),
    ("long size;", "long size; void *first;"),
    ("(model *); char *name;", "(model *, int); char *name; void *last;"),
    (" char *name;", ""),
]


def describe(old="", new=""):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in TOY.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text.replace(old, new))
        library = Path(folder, "toy.so")
        abi.output("cc", "-g", "-shared", "-fPIC", Path(folder, "lib/toy.c"), "-o", library)
        return abi.describe(library)


class Comparison(unittest.TestCase):
    def test_changes(self):
        baseline = describe()
        for expected, changes in [(True, COMPATIBLE), (False, INCOMPATIBLE)]:
            for old, new in changes:
                with self.subTest(old=old, new=new):
                    self.assertEqual(not abi.breaks(baseline, describe(old, new)), expected)

    def test_baseline_holds_no_private_type(self):
        for line in abi.BASELINE.read_text().splitlines():
            if "<class-decl" in line and "is-declaration-only" not in line:
                self.assertIn("_vtable'", line)


if __name__ == "__main__":
    unittest.main()
