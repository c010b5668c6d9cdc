# SPDX-License-Identifier: GPL-2.0-only
"""What a power cut could leave of a command's work, from a trace of its system calls.

The disk promises no more than POSIX does. A file's data is safe once the file is synced, and a
name once its folder is. Until then, each may be old or new, whatever has happened to the others.
"""

import itertools
import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

CALLS = "/^(open|creat|write|fsync|fdatasync|sync|rename|unlink|link)"


@dataclass
class Call:
    """`paths` are absolute: of the file that a descriptor stands for, or as the call names them."""
    name: str
    paths: list
    data: bytes = b""
    flags: str = ""


def unescaped(text):
    return bytes.fromhex(text.replace("\\x", ""))


def trace(root, *words):
    """Run vinkactl, and return the calls that succeeded."""
    with tempfile.NamedTemporaryFile("r") as log:
        root.vinkactl(*words, under=("strace", "-qq", "-xx", "-y", "-s", "1000000", "-z",
                                     "-e", f"trace={CALLS}", "-e", "signal=none", "-o", log.name))
        calls = []
        for name, arguments in re.findall(r"(?m)^(\w+)\((.*)\) += ", log.read()):
            strings = list(map(unescaped, re.findall(r'"(.*?)"', arguments)))
            files = [os.fsdecode(unescaped(path)) for path in re.findall(r"<(.*?)>", arguments)]
            if name.startswith(("write", "fsync", "fdatasync", "sync")):
                calls.append(Call(name, files, b"".join(strings)))
            else:
                calls.append(Call(name, [os.path.normpath(root.path / "home" / os.fsdecode(path))
                                         for path in strings], flags=arguments))
        return calls


@dataclass
class File:
    data: bytes
    synced: bytes


class Disk:
    """Each name has a list: the file that it safely has or None, then those that it may have."""

    def __init__(self, top, files):
        self.top = top
        self.names = {name: [File(data, data)] for name, data in files.items()}

    def file(self, name):
        return self.names.get(name, [None])[-1]

    def bind(self, name, file):
        self.names.setdefault(name, [None]).append(file)

    def sync(self, path=None):
        for name, files in self.names.items():
            if path in (None, name) and files[-1]:
                files[-1].synced = files[-1].data
            if path in (None, str(Path(name).parent)):
                del files[:-1]

    def play(self, call):
        names = [os.path.relpath(path, self.top) for path in call.paths if path.startswith("/")]
        if call.name in ("sync", "syncfs"):
            self.sync()
        elif not names or names[-1].startswith(".."):
            return
        elif call.name.endswith("sync"):
            self.sync(*names)
        elif call.name.startswith("write"):
            self.file(*names).data += call.data
        elif call.name.startswith(("rename", "link")):
            self.bind(names[1], self.file(names[0]))
        elif "O_CREAT" in call.flags and not self.file(*names):
            self.bind(*names, File(b"", b""))
        elif "O_TRUNC" in call.flags:
            # The old data is no longer safe.
            self.file(*names).data = self.file(*names).synced = b""
        if call.name.startswith(("rename", "unlink")) and not names[0].startswith(".."):
            self.bind(names[0], None)

    def now(self):
        """The files as programs see them, which is also what a kill leaves"""
        return {name: files[-1].data for name, files in self.names.items() if files[-1]}

    def after_a_cut(self, names):
        """Each content that those files may have together. None is a file that is not there."""
        def contents(name):
            return {content for file in self.names.get(name, [None])
                    for content in ((file.synced, file.data) if file else (None,))}

        return {tuple(zip(names, choice)) for choice in itertools.product(*map(contents, names))}
