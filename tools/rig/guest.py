# SPDX-License-Identifier: GPL-2.0-only
"""A running kernel, driven from the host. Under user-mode Linux its time stops between calls."""

import fnmatch
import itertools
import os
import re
import struct
import time
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath
from typing import TypeVar

from . import chips, devicetree, initramfs, modules
from .agent import DATA_SIZE, Agent, Op
from .devicetree import Overlay
from .files import Data, File, Process, Result, encode
from .host import RigError, run
from .kernels import Kernel
from .kmsg import Log
from .machine import Machine, describe_board

DEBUGFS = "/sys/kernel/debug"
MODES = {"r": os.O_RDONLY, "w": os.O_WRONLY, "rw": os.O_RDWR}

# Longer than the millisecond for which a posted GPIO write may wait
QUIET_US = 2000

T = TypeVar("T")


class Guest:
    """Boots on creation, with the overlays merged into its tree and none of our modules loaded."""

    def __init__(self, kernel: Kernel, *overlays: Overlay, files: initramfs.Files | None = None,
                 built: Sequence[Path] | None = None, gcov: bool = False, arguments: str = "",
                 interactive: bool = False, early_archive: bytes = b"") -> None:
        self.kernel = kernel
        self.built = tuple(modules.build(kernel, gcov) if built is None else built)
        self.files: list[File] = []
        self.processes: list[Process] = []
        self.overlays = 0
        self.serial = itertools.count()
        self.machine = Machine(
            kernel,
            early_archive + initramfs.build(kernel, self.built) + initramfs.archive(files or {}),
            describe_board(kernel, overlays), arguments, interactive)
        try:
            self.agent = Agent(self.machine)
            self.log = Log(self.open("/dev/kmsg", blocking=False))
            self.files.clear()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.machine.close()

    # Files

    def open(self, path: str, mode: str = "r", blocking: bool = True, flags: int = 0) -> File:
        """Modes are r, w and rw."""
        flags |= MODES[mode] | (0 if blocking else os.O_NONBLOCK)
        fd, _ = self.agent.call(Op.OPEN, flags, 0o755, data=path.encode(), about=path)
        return self.adopt(fd, path)

    def adopt(self, fd: int, path: str) -> File:
        self.files = [file for file in self.files if not file.closed]
        self.files.append(File(self.agent, fd, path))
        return self.files[-1]

    def read_bytes(self, path: str) -> bytes:
        with self.open(path) as file:
            return file.drain()

    def read(self, path: str) -> str:
        """The text of a file, without its last newline."""
        return self.read_bytes(path).decode(errors="replace").removesuffix("\n")

    def write(self, path: str, data: Data, offset: int = -1) -> int:
        """One write(), of exactly this data. Return the count that the kernel took."""
        with self.open(path, "w") as file:
            return file.write(data, offset)

    def put(self, path: str, source: Path | bytes | str) -> None:
        """Create an executable file, and its folders."""
        folder = str(PurePosixPath(path).parent)
        if not self.exists(folder):
            self.run("mkdir", "-p", folder)
        data = initramfs.content(source)
        with self.open(path, "w", flags=os.O_CREAT | os.O_TRUNC) as file:
            for start in range(0, len(data), DATA_SIZE):
                file.write(data[start:start + DATA_SIZE])

    def put_host_program(self, program: Path) -> None:
        """Copy a dynamically linked program into /usr/bin of a user-mode guest."""
        for library in re.findall(r"(/\S+) \(0x", run("ldd", program)):
            if not self.exists(library):
                self.put(library, Path(library))
        self.put(f"/usr/bin/{program.name}", program)

    def mode(self, path: str) -> int:
        return self.agent.call(Op.MODE, data=path.encode(), about=path)[0]

    def exists(self, path: str) -> bool:
        return self.agent.exchange(Op.MODE, data=path.encode())[0] >= 0

    def resolve(self, path: str) -> str:
        return self.agent.call(Op.RESOLVE, data=path.encode(), about=path)[1].decode()

    def listdir(self, path: str) -> list[str]:
        names = self.agent.call(Op.LIST, data=path.encode(), about=path)[1].decode().split("/")
        return sorted(set(names) - {"", ".", ".."})

    def glob(self, pattern: str) -> list[str]:
        folder, _, name = pattern.rpartition("/")
        if not re.search(r"[*?[]", pattern):
            return [pattern] if self.exists(pattern or "/") else []
        return [f"{parent}/{match}" for parent in self.glob(folder) if self.exists(f"{parent}/.")
                for match in fnmatch.filter(self.listdir(f"{parent}/"), name)]

    # Time

    def now_ns(self) -> int:
        """CLOCK_BOOTTIME, which the models use too."""
        return self.agent.call(Op.CLOCK, time.CLOCK_BOOTTIME)[0]

    def sleep(self, seconds: float) -> None:
        self.agent.call(Op.SLEEP, round(seconds * 1e9), patience=seconds)

    def settle(self) -> None:
        """Let the kernel's workers finish: return when all have been idle for 2 ms."""
        self.write(f"{DEBUGFS}/vinka-rig/settle", QUIET_US)

    def wait_for(self, condition: Callable[[], T], timeout: float = 10, step: float = 0.01) -> T:
        """The first true value of the condition; TimeoutError after that much guest time."""
        deadline = self.now_ns() + timeout * 1e9
        while not (value := condition()):
            if self.now_ns() > deadline:
                raise TimeoutError(f"the condition was still false after {timeout} s")
            self.sleep(step)
        return value

    # Programs

    def start(self, *argv: str) -> Process:
        """Start a program, which runs whenever guest time passes."""
        fds = struct.unpack("<2i", self.agent.call(Op.PIPE)[1])
        stdout, stderr = (self.open(f"/run/output-{next(self.serial)}", "rw",
                                    flags=os.O_CREAT | os.O_APPEND) for _ in range(2))
        with self.adopt(fds[0], "pipe") as stdin:
            pid, _ = self.agent.call(Op.SPAWN, stdin.fd, stdout.fd, stderr.fd,
                                     data="".join(f"{word}\0" for word in argv).encode())
        self.processes = [process for process in self.processes if not process.result]
        self.processes.append(Process(self.agent, pid, self.adopt(fds[1], "pipe"),
                                      (stdout, stderr)))
        return self.processes[-1]

    def run(self, *argv: str, stdin: Data = b"", check: bool = True, timeout: float = 60) -> Result:
        process = self.start(*argv)
        if stdin:
            process.stdin.write(encode(stdin))
        process.stdin.close()
        result = process.wait(timeout)
        if check and result.returncode:
            raise RigError(f"{' '.join(argv)} ended with {result.returncode} in the guest:\n"
                           f"{result.stdout}{result.stderr}")
        return result

    def sh(self, script: str, timeout: float = 60) -> str:
        """The output of a script, which must succeed."""
        return self.run("sh", "-ec", script, timeout=timeout).stdout

    # The kernel

    def load_modules(self) -> None:
        """Load whatever is not loaded of the kernel's modules, the models and the drivers."""
        loaded = {line.split()[0] for line in self.read("/proc/modules").splitlines()}
        names = [path.name.split(".")[0].replace("-", "_")
                 for path in (*self.kernel.own_modules(), *self.built)]
        missing = [name for name in names if name not in loaded and not name.endswith("_test")]
        # A driver that finds its GPIO controller there need not defer its probe.
        missing.sort(key=lambda name: name.startswith((*chips.MODULES, "vinka"))
                     and name != "vinka_sim")
        if missing:
            self.run("modprobe", "-a", *missing)
        self.settle()

    def apply(self, overlay: Overlay) -> None:
        """Apply an overlay at run time, and let its devices probe."""
        self.write(f"{DEBUGFS}/vinka-rig/overlay-push", devicetree.compile_overlay(overlay))
        self.overlays += 1
        self.settle()

    def remove(self) -> None:
        """Remove the overlay that was applied last."""
        self.overlays -= 1
        self.write(f"{DEBUGFS}/vinka-rig/overlay-pop", 1)

    def suspend(self, seconds: int = 1) -> None:
        """Suspend the devices, and resume them that much later."""
        if self.exists(delay := "/sys/module/suspend/parameters/pm_test_delay"):
            self.write(delay, seconds)
        self.write("/sys/power/pm_test", "devices")
        self.write("/sys/power/state", "mem")
        self.settle()
