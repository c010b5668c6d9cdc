# SPDX-License-Identifier: GPL-2.0-only
"""The host process that is a running kernel: user-mode Linux, or QEMU."""

import contextlib
import functools
import os
import select
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from . import acpi, cache, devicetree, packages
from .devicetree import Overlay
from .host import ERROR_LINES, RigError, environment, run
from .kernels import Kernel

# Real seconds without an answer after which a guest counts as hung
PATIENCE = 180

QEMU = {"arm64": ("qemu-system-aarch64", "-cpu", "cortex-a53", "-M", "virt"),
        "armhf": ("qemu-system-arm", "-cpu", "cortex-a7", "-M", "virt,highmem=off"),
        "amd64": ("qemu-system-x86_64", "-M", "q35")}
QEMU_OPTIONS = ("-smp", "2", "-m", "768", "-nodefaults", "-display", "none", "-no-reboot")


class MachineStopped(RigError):
    """The kernel panicked, hung or powered off."""


def base_tree(kernel: Kernel) -> bytes:
    """The machine's own device tree, to which a board is added."""
    if kernel.is_uml:
        return devicetree.empty()

    qemu = (*QEMU[kernel.architecture], *QEMU_OPTIONS)

    def dump(folder: Path) -> None:
        run(*qemu, "-M", f"dumpdtb={folder / 'padded.dtb'}")
        run("dtc", "-q", "-o", folder / "virt.dtb", "-O", "dtb", folder / "padded.dtb")

    packages.need("qemu-system-arm", "device-tree-compiler")
    key = cache.digest(qemu, run(qemu[0], "--version"))
    return (cache.entry(f"qemu/virt-{key}", dump) / "virt.dtb").read_bytes()


def describe_board(kernel: Kernel, overlays: Sequence[Overlay]) -> bytes:
    """What the firmware tells the kernel: a device tree, or an ACPI table from sources in ASL."""
    if kernel.has_acpi:
        return acpi.compile_table(acpi.table("".join(map(str, overlays))))
    return devicetree.merge(base_tree(kernel), overlays)


@functools.cache
def fixed_layout() -> list[str]:
    """The host's address randomisation changes a user-mode kernel's memory from boot to boot."""
    try:
        run("setarch", "-R", "true")
    except RigError:
        return []
    return ["setarch", "-R"]


def memory_folder() -> Path:
    """Where a user-mode kernel keeps its memory. A container's /dev/shm is small and noexec."""
    with contextlib.suppress(OSError):
        status = os.statvfs("/dev/shm")
        if status.f_bavail * status.f_frsize > 4 << 30 and not status.f_flag & os.ST_NOEXEC:
            return Path("/dev/shm")
    return cache.root()


class Machine:
    """With interactive=True, `console` is a socket to the serial port of a QEMU guest."""

    def __init__(self, kernel: Kernel, initramfs: bytes, board: bytes, arguments: str = "",
                 interactive: bool = False) -> None:
        self.temporary = tempfile.TemporaryDirectory(prefix="vinka-")
        self.folder = Path(self.temporary.name)
        (self.folder / "initramfs").write_bytes(initramfs)
        (self.folder / "board").write_bytes(board)
        self.channel, channel = socket.socketpair()
        self.console, console = socket.socketpair()
        if kernel.is_uml:
            command = self.uml_command(kernel, channel.fileno()) + arguments.split()
        else:
            serial = f"socket,fd={console.fileno()}" if interactive else "null"
            command = self.qemu_command(kernel, channel.fileno(), serial, arguments)
        with channel, console, open(self.folder / "output", "ab") as output:
            self.process = subprocess.Popen(
                command, cwd=self.folder, env=environment() | {"TMPDIR": str(memory_folder())},
                stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True,
                pass_fds=(channel.fileno(), console.fileno()))

    def uml_command(self, kernel: Kernel, channel: int) -> list[str]:
        # The sheaves of Linux 6.18 keep stale pointers, which hide leaks. A debug cache has none.
        no_sheaves = ["slab_debug=F"] if kernel.version >= (6, 18) else []
        # Linux 6.14 and later run a KUnit module's suites on loading only with kunit.autorun.
        return [*fixed_layout(), str(kernel.image()), "mem=256M", "initrd=initramfs",
                "dtb=board", f"uml_dir={self.folder}", "time-travel=inf-cpu",
                "time-travel-start=0", "con=null", "con0=null,fd:1", "norandmaps",
                "printk.devkmsg=on", "kunit.autorun=1", f"host_fd={channel}", *no_sheaves]

    def qemu_command(self, kernel: Kernel, channel: int, serial: str, arguments: str) -> list[str]:
        if kernel.has_acpi:
            packages.need("qemu-system-x86")
            board, console, transport = ("-acpitable", "file=board"), "ttyS0", "pci"
        else:
            board, console, transport = ("-dtb", "board"), "ttyAMA0", "device"
        return [*QEMU[kernel.architecture], *QEMU_OPTIONS, "-kernel", str(kernel.image()),
                "-initrd", "initramfs", *board, "-append",
                f"console={console} quiet panic=-1 cryptomgr.notests mitigations=off {arguments}",
                "-chardev", f"{serial},id=serial,logfile=output,logappend=on",
                "-serial", "chardev:serial",
                "-chardev", f"socket,id=channel,fd={channel}",
                "-device", f"virtio-serial-{transport}",
                "-device", "virtserialport,chardev=channel"]

    def output(self) -> str:
        """All that the kernel has printed on its console."""
        return (self.folder / "output").read_text(errors="replace")

    def stopped(self, how: str) -> MachineStopped:
        self.kill()
        tail = "\n".join(self.output().splitlines()[-2 * ERROR_LINES:])
        return MachineStopped(f"the guest {how}. Its console ends:\n{tail}")

    def send(self, data: bytes) -> None:
        try:
            self.channel.sendall(data)
        except ConnectionError:
            raise self.stopped("has stopped") from None

    def receive(self, size: int, patience: float = 0) -> bytes:
        deadline = time.monotonic() + PATIENCE + patience
        data = b""
        while len(data) < size:
            if select.select([self.channel], [], [], 0.5)[0]:
                more = b""
                with contextlib.suppress(ConnectionError):
                    more = self.channel.recv(size - len(data))
                if not more:
                    raise self.stopped("has stopped")
                data += more
            elif not self.running:
                raise self.stopped("has stopped")
            elif time.monotonic() > deadline:
                raise self.stopped("does not answer")
        return data

    @property
    def running(self) -> bool:
        return self.process.poll() is None

    def kill(self) -> None:
        # User-mode Linux has a host process for each of its own.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def close(self) -> None:
        self.kill()
        self.channel.close()
        self.console.close()
        self.temporary.cleanup()
