# SPDX-License-Identifier: GPL-2.0-only
"""Give each test its board, in a kernel that is already running where that is possible."""

from pathlib import Path

from . import coverage, inspection
from .devicetree import Overlay
from .guest import Guest
from .host import RigError
from .initramfs import Files
from .kernels import Kernel


class Findings(AssertionError):
    """The kernel's checkers or the models objected."""


class Boards:
    """Holds one board at a time, and the idle guests that passed their last inspection."""

    def __init__(self, gcov: bool = False) -> None:
        self.gcov = gcov
        self.idle: dict[Kernel, Guest] = {}
        self.guest: Guest | None = None
        self.shared = False

    def boot(self, kernel: Kernel, *overlays: Overlay, files: Files | None = None,
             built: list[Path] | None = None, arguments: str = "") -> Guest:
        self.guest = guest = Guest(kernel, *overlays, files=files, built=built, gcov=self.gcov,
                                   arguments=arguments)
        if splats := [line.text for line in guest.log.update() if line.is_splat]:
            raise Findings("while the kernel booted:\n" + "\n".join(splats))
        guest.log.reset()
        return guest

    def set_up(self, kernel: Kernel, *overlays: Overlay, fresh: bool = False, load: bool = True,
               files: Files | None = None, built: list[Path] | None = None,
               arguments: str = "") -> Guest:
        """Inspect the last board, and return a guest with this one."""
        self.finish()
        self.shared = kernel.has("OF_OVERLAY") and load and built is None \
            and not (fresh or files or arguments)
        if not self.shared:
            guest = self.boot(kernel, *overlays, files=files, built=built, arguments=arguments)
            if load:
                guest.load_modules()
            return guest

        self.guest = guest = self.idle.pop(kernel) if kernel in self.idle else self.boot(kernel)
        guest.load_modules()
        for overlay in overlays:
            guest.apply(overlay)
        return guest

    def finish(self) -> None:
        """Take the board apart, and raise Findings if anything was wrong."""
        guest = self.guest
        if not guest:
            return
        found = inspection.dismantle(guest) if guest.machine.running else []
        if found:
            raise Findings("\n".join([*found, "", "The log:", self.abandon()]))
        self.guest = None
        if self.shared and guest.machine.running:
            guest.log.reset()
            self.idle[guest.kernel] = guest
        else:
            self.retire(guest)

    def abandon(self) -> str:
        """Throw away the guest of a test that failed. Return its last words."""
        guest, self.guest = self.guest, None
        if not guest:
            return ""
        try:
            return "\n".join([*map(str, guest.log.update()[-300:]), *inspection.violations(guest)])
        except (RigError, OSError):
            return guest.machine.output()[-8000:]
        finally:
            guest.close()

    def retire(self, guest: Guest) -> None:
        with guest:
            if self.gcov and guest.machine.running:
                coverage.collect(guest)

    def close(self) -> None:
        while self.idle:
            self.retire(self.idle.popitem()[1])
