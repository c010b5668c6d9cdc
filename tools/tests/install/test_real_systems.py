# SPDX-License-Identifier: GPL-2.0-only
"""`vinkactl add` with Debian's real boot scripts and board trees, and with real partitions."""

import re

import pytest

from helpers import mounted_roots, systems
from helpers.mounted_roots import u_boot_menu
from helpers.systems import ARMBIAN_FILES, CONFIG, CUSTOM, HOOK, MENU, OTHER, PI, Root
from rig import stock, suites
from rig.archive import Archive

pytestmark = [pytest.mark.slow, pytest.mark.packages(*mounted_roots.PACKAGES)]

SUITES = pytest.mark.parametrize("suite", (suites.OLDSTABLE, suites.STABLE))
PINS = ("clk=gpiochip0:40", "data=gpiochip0:41")
PANEL = "/dts-v1/; /plugin/; &{%s} { digits { digit@0 { reg = <0>; }; }; };"


@pytest.fixture
def mounted(tmp_path):
    with mounted_roots.maker(tmp_path) as make:
        yield make


def add_with_a_panel(root, *words):
    root.vinkactl("add", "vk1640", *words, "digits=0")
    root.reboot()
    path, = root.displays()
    root.write({"home/a-panel.dts": PANEL % path})
    root.vinkactl("add", "a-panel.dts")


def has_its_panel(root):
    display, = root.reboot()
    return display.child("digits") and root.pins(display)["data"][1] == 41


@SUITES
@pytest.mark.parametrize("custom", ({}, {CUSTOM: "[pi4]\narm_boost=1"}), ids=("new", "the user's"))
def test_raspi_firmware_keeps_it_through_a_kernel_update(mounted, suite, custom):
    package = Archive("arm64", suite, "non-free-firmware").unpacked("raspi-firmware")
    root = mounted(PI, custom | {CONFIG: "", "etc/default/raspi-firmware": "ROOTPART=/dev/sda1\n",
                                 "usr/local/bin/dpkg": "#!/bin/sh\necho arm64\n"}, package)
    (root.path / "usr/local/bin/dpkg").chmod(0o755)
    root.make_partition("boot/firmware")
    root.install_kernel("6.1.0-1-arm64")
    assert (root.path / HOOK).read_bytes() == (package / HOOK).read_bytes()

    before = root.files()
    root.vinkactl("add", "vk1640", *PINS)
    root.vinkactl("remove")
    assert root.files() == before

    add_with_a_panel(root, *PINS)
    assert has_its_panel(root)
    root.install_kernel("6.1.0-2-arm64")
    assert "kernel=vmlinuz-6.1.0-2-arm64" in root.read(CONFIG) and has_its_panel(root)
    assert "already" in root.vinkactl("add", "a-panel.dts")

    root.vinkactl("remove", "vk1640")
    assert root.reboot() == [] and root.files().get(CUSTOM) == before.get(CUSTOM)
    root.install_kernel("6.1.0-3-arm64")
    assert root.reboot() == []


@SUITES
@pytest.mark.parametrize("settings, partition", [
    ("", False),
    ('U_BOOT_FDT_OVERLAYS="mine.dtbo"\nD=/boot/mine\nU_BOOT_FDT_OVERLAYS_DIR="$D/"\n', False),
    ("U_BOOT_FDT_DIR=/dtbs/\n", True)], ids=("as installed", "a list", "a boot partition"))
def test_u_boot_menu_keeps_it_through_a_kernel_update(mounted, suite, settings, partition):
    root = u_boot_menu(mounted, suite, settings, systems.compiled(OTHER, labels=False), partition)
    before = root.files()
    add_with_a_panel(root, *PINS)
    assert has_its_panel(root)
    root.vinkactl("remove")
    assert root.files() == before

    add_with_a_panel(root, *PINS)
    root.install_kernel("6.1.0-2-arm64")
    assert re.search("linux .*", root.read(MENU))[0].endswith("-2-arm64") and has_its_panel(root)
    assert "already" in root.vinkactl("add", "vk1640", *PINS, "digits=0")


def test_a_panel_comes_after_the_users_own_overlay(mounted):
    root = u_boot_menu(mounted, suites.STABLE, "")
    root.write({"home/a-panel.dts": PANEL % "/mine", "boot/dtbo/wiring.dtbo": systems.compiled(
        '/dts-v1/; /plugin/; &{/} { mine { compatible = "vinka,vk1640"; '
        "data-gpios = <&gpio 41 0>; }; };")})
    root.sh("u-boot-update")
    root.vinkactl("add", "a-panel.dts")
    assert has_its_panel(root)


@pytest.mark.parametrize("edit", ("quiet cma=64M", "quiet\n\tfdtoverlays /mine.dtbo"))
def test_a_menu_that_was_edited_by_hand_is_kept(mounted, edit):
    root = u_boot_menu(mounted, suites.STABLE, "")
    assert MENU in root.vinkactl("add", "--dry-run", "vk1640", *PINS)
    for words in (("add", "vk1640", *PINS), ("remove",)):
        root.write({MENU: root.read(MENU).replace("quiet", edit)})
        assert "by hand" in root.refusal(*words)
        root.sh("u-boot-update")
        root.vinkactl(*words)


def test_a_menu_that_was_put_back_from_its_backup(mounted):
    root = u_boot_menu(mounted, suites.STABLE, "", systems.compiled(OTHER, labels=False))
    before = root.files()
    for words in (("add", "vk1640", *PINS), ("remove",)):
        root.vinkactl("add", "vk1640", *PINS)
        root.write({MENU: before[MENU]})
        assert "already" not in root.vinkactl(*words)
        assert len(root.reboot()) == (words[0] == "add")
    assert root.files() == before


def test_a_menu_that_would_go_on_naming_it(mounted):
    root = u_boot_menu(mounted, suites.STABLE, "")
    root.vinkactl("add", "vk1640", *PINS)
    root.write({"etc/default/u-boot": "U_BOOT_UPDATE=false\n"})
    assert "u-boot-update is disabled" in root.refusal("remove")


def test_a_menu_that_would_not_apply_it(mounted):
    root = u_boot_menu(mounted, suites.STABLE, "")
    root.write({"etc/default/u-boot": "U_BOOT_UPDATE=false\n"})
    assert "u-boot-update is disabled" in root.refusal("add", "vk1640", *PINS)
    root.write({MENU: re.sub("fdtdir.*", "", root.read(MENU))})
    assert "only to a tree that" in root.vinkactl("add", "vk1640", *PINS)


@pytest.mark.parametrize("spoil, complaint", [
    ("cat /dev/zero >boot/firmware/full || true", "No space left"),
    ("mount -o remount,ro boot/firmware", "Read-only file system")], ids=("full", "read-only"))
def test_a_partition_that_takes_nothing(mounted, spoil, complaint):
    """The custom file is on another partition, and could be written."""
    root = mounted(PI, systems.DEBIAN)
    root.make_partition("boot/firmware", "256k")
    root.vinkactl("add", "vk1640")
    root.outer(spoil)
    assert complaint in root.refusal("add", "vk1640", *PINS, "message=a,b")
    assert complaint in root.refusal("remove")


def test_dtoverlay_lights_it_at_once(mounted):
    """Debian has no dtoverlay. This one notes its words and any unbind, and keeps its input."""
    root = mounted(PI, systems.RASPBERRY_PI_OS | {
        "usr/bin/dtoverlay": """#!/bin/sh
            echo "$*" $(cat /sys/bus/platform/devices/*/driver/unbind 2>/dev/null) >>/log
            [ "$1" = -r ] || cp "$1" /applied"""})
    (root.path / "usr/bin/dtoverlay").chmod(0o755)
    configfs = {"sys/kernel/config/device-tree/overlays/.keep": ""}
    root.write(configfs)
    assert "No reboot" in root.vinkactl("add", "vk1640", "clk=5", "data=6", "digits=0")
    display, = root.reboot([(root.path / "applied").read_bytes()])
    assert root.pins(display)["data"][1] == 6

    root.add_device("platform/devices/vk1640@6", "/vk1640@6")
    steps = ("sys/bus/platform/devices/vk1640@6/driver/unbind", "sys/bus/platform/drivers_probe")
    root.write(configfs | dict.fromkeys(steps, "") | {"home/panel.dts": PANEL % "/vk1640@6"})
    assert "No reboot" in root.vinkactl("add", "panel.dts")
    assert list(map(root.read, steps)) == ["vk1640@6"] * 2

    root.write(dict.fromkeys(steps, ""))
    assert "next boot" not in root.vinkactl("remove")
    assert root.read("log").splitlines() == [
        "/run/vinka-vk1640-6.dtbo", "/run/vinka-vk1640-6-panel.dtbo",
        "-r vinka-vk1640-6-panel vk1640@6", "-r vinka-vk1640-6 vk1640@6"]


# Each board's controller with header pins, a line there, and that line's cells in the board's tree
@pytest.mark.parametrize("series", (suites.OLDEST_SERIES, suites.SERIES))
@pytest.mark.parametrize("board, controller, offset, cells", [
    ("amlogic/meson-gxbb-odroidc2", "bank@4b0", 113, [113]),
    ("amlogic/meson-g12b-odroid-n2", "bank@40", 68, [68]),
    ("rockchip/rk3399-rock-pi-4b", "gpio@ff790000", 18, [18]),
    ("allwinner/sun50i-a64-pine64-plus", "pinctrl@1c20800", 229, [7, 5]),
    ("broadcom/bcm2711-rpi-4-b", "gpio@7e200000", 23, [23]),
])
def test_debians_trees(tmp_path, series, board, controller, offset, cells):
    tree = next(stock.image(series, "arm64").glob(f"usr/lib/**/{board}.dtb")).read_bytes()
    root = Root(tmp_path, tree, systems.DEBIAN if "rpi" in board else ARMBIAN_FILES)
    number, = (n for n, path in enumerate(root.controllers) if path.endswith(controller))
    if "rpi" not in board:
        assert "default pins" in root.refusal("add", "vk1640", "--force")

    root.vinkactl("add", "vk1640", f"clk=gpiochip{number}:{offset}",
                  f"data=gpiochip{number}:{offset + (-1 if 'rock' in board else 1)}")
    display, = root.reboot()
    phandle, = root.tree.at(root.controllers[number]).cells("phandle")
    assert display.cells("clk-gpios") == [phandle, *cells, 0]


@pytest.mark.parametrize("board, controller, offset, holder", [
    ("amlogic/meson-gxbb-odroidc2", "bank@4b0", 29, "emmc-pwrseq"),
    ("allwinner/sun50i-a64-pine64-plus", "pinctrl@1c20800", 166, "mmc@1c0f000"),
])
def test_a_pin_that_debians_tree_gives_to_a_card(tmp_path, board, controller, offset, holder):
    tree = next(stock.image(suites.SERIES, "arm64").glob(f"usr/lib/**/{board}.dtb")).read_bytes()
    root = Root(tmp_path, tree, ARMBIAN_FILES)
    number, = (n for n, path in enumerate(root.controllers) if path.endswith(controller))
    assert holder in root.refusal("add", "vk1640", f"clk=gpiochip{number}:{offset}",
                                  f"data=gpiochip{number}:113")
