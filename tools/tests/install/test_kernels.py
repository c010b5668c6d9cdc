# SPDX-License-Identifier: GPL-2.0-only
"""The drivers build without a warning for every kernel, in its tree or out of it."""


import pytest

from rig import modules, staging, wiring
from rig.chips import CHIPS, GPIO_CHIPS
from rig.host import CHECKOUT, run
from rig.panel import Panel

pytestmark = pytest.mark.slow

IN_TREE = ("builtin", "modular", "newest-builtin", "newest-modular")
ONE = 0x06
DIGIT = wiring.digits([[(0, segment) for segment in range(7)]])


@pytest.mark.kernels("stock-6.1", "stock-6.12", "newest", "bare")
def test_no_warning_out_of_tree(kernel):
    """The whole of the top Kbuild has to link, even on a kernel with no font."""
    assert modules.is_spotless(kernel) \
        or modules.warnings(kernel, CHECKOUT / "drivers", ["."], "VINKA_LINEDISP=own") == ""


@pytest.mark.kernels("stock-armhf")
def test_no_warning_and_no_missing_symbol_on_32_bits(kernel, tmp_path):
    # Debian's modpost for a 64-bit host misreads 32-bit device tables, so this stops short of it
    # and looks by itself for what would not link, such as a 64-bit division.
    staging.stage(CHECKOUT / "drivers", ["."], tmp_path)
    folders = [f"{path.name}/" for path in tmp_path.iterdir() if path.is_dir()]
    assert modules.make(kernel, tmp_path, "W=1", goals=folders) == ""

    def symbols(kind):
        return set(run("arm-linux-gnueabihf-nm", "-j", kind, *tmp_path.rglob("*.o")).split())

    wanted = symbols("--undefined-only") - symbols("--defined-only")
    exported = set((kernel.build_folder() / "Module.symvers").read_text().split())
    assert "mutex_lock" in wanted
    assert wanted - exported == {"__this_module"}


@pytest.mark.kernels("newest")
def test_no_warning_with_the_kernels_linedisp(kernel):
    assert modules.warnings(kernel, CHECKOUT / "drivers", ["."], "VINKA_LINEDISP=kernel") == ""


@pytest.mark.kernels(*IN_TREE)
def test_no_warning_in_tree(kernel):
    assert (kernel.image().parent / "warnings").read_text() == ""


@pytest.mark.kernels(*IN_TREE)
@pytest.mark.parametrize("chip", CHIPS)
def test_in_tree_drivers_use_the_kernels_linedisp(kernel, wire, chip):
    panel = wire(chip, DIGIT)
    assert panel.show("1")[0] == ONE
    assert panel.guest.glob(f"{panel.device}/linedisp.*")
    # The folder is there in any build, but only the kernel's core is given this callback.
    panel.guest.run("grep", "-q", "vinka_linedisp_update", "/proc/kallsyms")
    loaded = panel.guest.read("/proc/modules").split()
    assert (CHIPS[chip].module in loaded) == (kernel.linkage == "m")


@pytest.mark.kernels("bare")
@pytest.mark.parametrize("chip", GPIO_CHIPS)
def test_text_without_the_optional_parts(wire, chip):
    assert wire(chip, DIGIT).show("1")[0] == ONE


@pytest.mark.kernels("bare")
@pytest.mark.parametrize("chip, wish, option", [
    ("vk1q68d", "linux,keymap = <MATRIX_KEY(0, 0, KEY_A)>;", "CONFIG_INPUT_MATRIXKMAP"),
    ("vk1620", "vinka,watchdog;", "CONFIG_WATCHDOG_CORE"),
])
def test_a_missing_part_leaves_the_display(wire, chip, wish, option):
    panel = wire(chip, wish + DIGIT)
    warning, = panel.guest.log.take_warnings()
    assert f"the kernel lacks {option}" in warning
    assert panel.show("1")[0] == ONE


@pytest.mark.kernels("stock-6.1", "stock-6.12")
def test_every_chip_at_once_on_two_cpus(board):
    guest = board("".join(wiring.one_chip(chip, DIGIT, name=chip) for chip in CHIPS))
    assert guest.read("/sys/devices/system/cpu/online") == "0-1"
    assert [Panel(guest, chip).show("1")[0] for chip in CHIPS] == [ONE] * len(CHIPS)
