# SPDX-License-Identifier: GPL-2.0-only
"""Which files of a C source tree use which, by their #include lines and their objects' symbols."""

import graphlib
import re
from pathlib import Path
from typing import NamedTuple

from rig.host import run

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)


class Use(NamedTuple):
    """The paths are relative to the top of the tree."""

    user: Path
    used: Path
    how: str

    def __str__(self):
        return f"{self.user} {self.how} {self.used}"


def includes(top):
    """A header is looked for beside the file that names it, and then at the top of the tree."""
    for path in sorted(top.rglob("*.[ch]")):
        for name in INCLUDE.findall(path.read_text()):
            places = [(folder / name).resolve() for folder in (path.parent, top)]
            header = next((place for place in places if place.is_file()), None)
            if header and header.is_relative_to(top):
                yield Use(path.relative_to(top), header.relative_to(top), "includes")


def references(top, built):
    """The folder `built` has an object for each source file, at the same relative path."""
    sources = [path.relative_to(top) for path in sorted(top.rglob("*.c"))]
    objects = {str(built / source.with_suffix(".o")): source for source in sources}
    listing = run("nm", "--portability", "--print-file-name", "--extern-only",
                  *(name for name in objects if Path(name).exists()))
    symbols = [(objects[name], symbol, kind)
               for name, symbol, kind in re.findall(r"^(.*\.o): (\S+) (\w)", listing, re.MULTILINE)]
    homes = {symbol: source for source, symbol, kind in symbols if kind != "U"}
    found = [Use(source, homes[symbol], f"uses {symbol} of")
             for source, symbol, kind in symbols if kind == "U" and symbol in homes]
    assert found, f"no object under {built} uses another"
    return found


def uses(top, built):
    return [*includes(top.resolve()), *references(top, built)]


def folder_of(path):
    """The folder at the top of the tree that has a file, or "." for a file at the top."""
    return path.parts[0] if path.parent.parts else "."


def forbidden(found, allowed):
    """The uses that break `allowed`, which lists for a folder the folders and files it may use."""
    def is_allowed(use):
        folder = folder_of(use.user)
        return {folder_of(use.used), str(use.used)} & {folder, *allowed.get(folder, ())}

    return [str(use) for use in found if not is_allowed(use)]


def circles(found):
    """Each circle, as a chain of uses. A source file that includes x.h counts as using x.c."""
    graph = {}
    for use in found:
        used = use.used.with_suffix(use.user.suffix)
        if used != use.user:
            graph.setdefault(use.user, {}).setdefault(used, use)

    chains = []
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            steps = list(zip(error.args[1][1:], error.args[1]))[::-1]
            chains.append("; ".join(str(graph[user][used]) for user, used in steps))
            user, used = steps[-1]
            del graph[user][used]
        else:
            return chains
