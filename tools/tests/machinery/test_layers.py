# SPDX-License-Identifier: GPL-2.0-only
"""Each folder of C uses only the folders below it, and no files use each other in a circle.

Documentation/development/architecture.rst explains the layers.
"""

import pytest

from demo import build
from helpers import layers, person
from rig import modules
from rig.archive import host_architecture
from rig.host import CHECKOUT, run

# The folders that each folder may use. "." stands for the files at the top of the tree.
DRIVERS = {
    "bitbang": ["."],
    "panel": ["."],
    "display": [".", "panel"],
    # The strict readers of properties serve the chips too. Nothing else of panel/ does.
    "chips": [".", "display", "bitbang", "panel/property.c", "panel/property.h"],
}
MODELS = {"test": ["."]}
VINKACTL = {
    "panel": ["base"],
    "display": ["base", "panel"],
    "dt": ["base"],
    "board": ["base", "dt"],
    "boot": ["base", "dt", "board"],
    "overlay": ["base", "dt", "board", "boot"],
    "wizard": ["base", "panel", "display"],
    "doctor": ["base", "panel", "display", "dt", "board", "boot", "overlay"],
    "cmd": ["base", "panel", "display", "dt", "board", "boot", "overlay", "wizard", "doctor"],
    ".": ["base", "cmd"],
}


def faults(top, built, allowed):
    found = layers.uses(top, built)
    return layers.forbidden(found, allowed) + layers.circles(found)


@pytest.mark.kernels("uml")
@pytest.mark.parametrize("tree, allowed", [("drivers", DRIVERS), ("kunit/models", MODELS)],
                         ids=["drivers", "models"])
def test_the_layers_of_the_modules(kernel, tree, allowed):
    modules.build(kernel, False)
    found = faults(CHECKOUT / tree, modules.staged_folder(kernel) / tree, allowed)
    assert not found, "\n".join(found)


def test_the_layers_of_vinkactl():
    program = build.vinkactl(host_architecture(), person.CFLAGS)
    built, = program.parent.glob("vinkactl.gen/*/tools/vinkactl")
    found = faults(CHECKOUT / "tools/vinkactl", built, VINKACTL)
    assert not found, "\n".join(found)


SOUND_TREE = {
    "low/a.h": "int a(void);",
    "low/a.c": '#include "a.h"\nint a(void) { return 1; }',
    "low/b.h": '#pragma once\n#include "a.h"\nint b(void);',
    "low/b.c": '#include "a.h"\nint b(void) { return a(); }',
    "high/c.h": "",
    "high/c.c": '#include "low/b.h"\nint c(void) { return b(); }',
    "high/d.h": "",
    "high/d.c": "int d;",
}


@pytest.mark.packages("gcc")
@pytest.mark.parametrize("name, addition, fault", [
    ("low/a.c", "", None),
    ("low/a.c", '#include "../high/d.h"', "low/a.c includes high/d.h"),
    ("low/a.h", "#include <high/d.h>", "low/a.h includes high/d.h"),
    ("low/a.c", "extern int d; int *p = &d;", "low/a.c uses d of high/d.c"),
    ("new/e.c", '#include "low/a.h"', "new/e.c includes low/a.h"),
    ("low/a.c", '#include "b.h"', "low/a.c includes low/b.h"),
    ("low/a.h", '#include "b.h"', "low/a.h includes low/b.h"),
    ("low/a.c", "int b(void); int e(void) { return b(); }", "low/a.c uses b of low/b.c"),
], ids=["sound", "include", "angle-brackets", "symbol", "unlisted-folder", "circle-of-includes",
        "circle-of-headers", "circle-of-calls"])
def test_the_check_finds_each_kind_of_fault(tmp_path, name, addition, fault):
    files = SOUND_TREE | {name: f"{SOUND_TREE.get(name, '')}\n{addition}\n"}
    for path, text in files.items():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_text(text)
    for source in tmp_path.rglob("*.c"):
        run("gcc", "-c", f"-I{tmp_path}", "-o", source.with_suffix(".o"), source)

    found = faults(tmp_path, tmp_path, {"high": ["low"]})
    assert [fault in line for line in found] == ([True] if fault else []), found
