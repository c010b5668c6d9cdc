# SPDX-License-Identifier: GPL-2.0-only
"""images.rst: the image builders' commands, and an image that has only BusyBox and musl."""

import re
import textwrap

import pytest

from helpers import image_builders, musl, roots, udev_guest
from rig import modules, panels, wiring
from rig.host import CHECKOUT, RIG, RigError, run
from rig.panel import Panel

PAGE = (CHECKOUT / "Documentation/images.rst").read_text()
RECIPES = {name: textwrap.dedent(block).strip() + "\n" for name, block in re.findall(
    r"\.\. recipe: (\S+)\n\n\.\. code-block:: \w+\n\n((?:   .*\n|\n)+)", PAGE)}

FRONT = panels.usual("vk1640", 4)
BOARD = """
    gpio: front-bus {
        compatible = "vinka,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        front-model { vinka,model = "vk1640"; vinka,clk-line = <5>; vinka,data-line = <6>; };
    };""" + RECIPES["tree"]

# Kbuild heeds O only on a command line.
SHOW_FOLDERS = "modules:\n\t@echo in $(notdir $(CURDIR) $(if $(filter command,$(origin O)),$(O)))\n"


@pytest.fixture
def make(tmp_path):
    """The top Makefile among imitated kernels, which print their own folder and that of O"""
    for name in "Makefile", "dkms.conf":
        (tmp_path / name).write_bytes((CHECKOUT / name).read_bytes())
    for name in "source", "built", "other", "drivers":
        (tmp_path / name).mkdir()
        (tmp_path / name / "Makefile").write_text(SHOW_FOLDERS)
    for name in "built", "other":
        (tmp_path / name / ".config").touch()
    return lambda *words, **env: run("make", "-s", *words, cwd=tmp_path, env=env).strip()


def test_which_kernel_make_builds_for(make):
    assert make("KDIR=built") == make("KDIR=built", O="other") == "in built"
    assert make("KERNEL_SRC=built") == make(KERNEL_SRC="built") == "in built"
    assert make("O=built") == "in built built"
    assert make("KERNEL_SRC=source", "O=built") == "in source built"
    assert make(KERNEL_SRC="source", O="built") == "in source built"
    assert make("KDIR=source", "O=built") == "in source built"
    assert make("KDIR=other", "KERNEL_SRC=source", "O=built") == "in other other"
    assert make("KERNEL_SRC=source", KDIR="other") == "in other"
    with pytest.raises(RigError, match="No kernel headers in gone"):
        make("KERNEL_SRC=gone")


def test_where_modules_install_installs(make, tmp_path):
    with pytest.raises(RigError, match="run make first"):
        make("KDIR=built", "modules_install")
    (tmp_path / "drivers/modules.order").touch()
    (tmp_path / "built/Makefile").write_text("modules_install:\n\t@echo $(INSTALL_MOD_PATH)\n")
    for words, root in ([], ""), (["DESTDIR=a"], "a"), (["DESTDIR=a", "INSTALL_MOD_PATH=b"], "b"):
        assert make("KDIR=built", "modules_install", *words) == root


def check_builder(builder, board, kernel, tmp_path):
    """It installs the product's modules and no others, and they and vinkactl work."""
    source, root = tmp_path / "vinka", tmp_path / "root"
    roots.copy_checkout(source)
    builder(kernel, source, root)

    installed = sorted(root.rglob("*.ko*"))
    ours = {path.stem: path for path in modules.build(kernel)}
    assert {path.name.partition(".")[0] for path in installed} \
        == {name for name, path in ours.items() if path.parent.parent.name == "drivers"}
    guest = board(BOARD, built=[ours["vinka-sim"], *installed],
                  files={"usr/bin/vinkactl": root / "usr/bin/vinkactl"})
    model = Panel(guest, "front").model
    guest.wait_for(lambda: model.lit_set == FRONT.lit("boot"))
    guest.run("vinkactl", "text", "12.34")
    guest.wait_for(lambda: model.lit_set == FRONT.lit("12.34"))


@pytest.mark.slow
@pytest.mark.packages("git", "xz-utils")
@pytest.mark.kernels("stock")
@pytest.mark.parametrize("builder", [image_builders.buildroot, image_builders.yocto])
def test_a_builder_that_installs_with_kbuild(builder, board, kernel, tmp_path):
    check_builder(builder, board, kernel, tmp_path)
    assert (tmp_path / "root/usr/sbin/vinka-permissions").stat().st_mode & 0o111


@pytest.mark.slow
@pytest.mark.packages("git")
@pytest.mark.kernels("stock-oldest")
def test_openwrt(board, kernel, tmp_path):
    check_builder(image_builders.openwrt, board, kernel, tmp_path)


# These kernels have no network, and so no netlink for mdev to listen on as a daemon.
START_UP = """#!/bin/sh -e
/bin/busybox mount -t proc proc /proc
/bin/busybox --install -s /bin
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
date -s "2024-05-06 12:34:00"
echo /bin/mdev >/proc/sys/kernel/hotplug
mdev -s
find /sys/devices -name modalias | xargs sort -u | xargs modprobe -abq || true
"""
LOAD_MODULES = '$MODALIAS=.* root:root 660 @modprobe -q "$MODALIAS"\n'


@pytest.mark.slow
@pytest.mark.packages(*musl.PACKAGES)
@pytest.mark.kernels("uml", "builtin")
def test_an_image_with_busybox_and_musl(board, kernel):
    """Nothing but the image's own start-up loads a module, opens a file or starts the clock."""
    lamp = panels.with_icons(panels.PLAIN["vk16d32"], "usb")
    guest = board(
        BOARD, wiring.one_chip(lamp.chip, lamp.properties, name="side"), load=False,
        files=udev_guest.ACCOUNTS | musl.files() | {
            "init": "#!/bin/sh\nexec busybox init\n",
            "etc/inittab": "::sysinit:/etc/start-up\n" + RECIPES["inittab"] + "::once:/etc/rig\n",
            "etc/start-up": START_UP,
            "etc/rig": RIG / "guest/init",
            "etc/mdev.conf": RECIPES["mdev.conf"] + LOAD_MODULES,
            "usr/sbin/vinka-permissions": CHECKOUT / "tools/install/permissions.sh"})
    guest.sleep(3)
    front, side = Panel(guest, "front"), Panel(guest, "side")
    assert guest.exists("/sys/module/vk1640/refcnt") != kernel.has_drivers
    guest.wait_for(lambda: front.model.lit_set == FRONT.lit("12.34"))
    guest.sleep(60)
    guest.wait_for(lambda: front.model.lit_set == FRONT.lit("12.35"))

    def check_permissions():
        for path, text in (f"{side.path}/message", "56.78"), (f"{side.path}::usb/brightness", 1):
            assert udev_guest.may_write(guest, "member", path, text), path
            assert not udev_guest.may_write(guest, "stranger", path, 0), path
        guest.settle()
        assert side.model.lit_set == lamp.lit("56.78", "usb")

    check_permissions()

    # Displays that come later, and the files of a trigger
    for panel in front, side:
        panel.unbind()
        guest.sleep(3)
        panel.bind()
    guest.sleep(3)
    check_permissions()
    guest.sleep(55)
    guest.wait_for(lambda: front.model.lit_set == FRONT.lit("12.36"))
    assert udev_guest.may_write(guest, "member", f"{side.path}::usb/trigger", "timer")
    guest.sleep(1)
    assert udev_guest.may_write(guest, "member", f"{side.path}::usb/delay_on", 100)
