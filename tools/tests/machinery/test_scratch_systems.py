# SPDX-License-Identifier: GPL-2.0-only
"""The scratch systems have the traps of the real ones. All lines here are written by hand."""

import pytest

from helpers import systems
from helpers.systems import ARMBIAN, CONFIG, OTHER, PI4, RASPBERRY_PI_OS, Root

pytestmark = pytest.mark.packages(*systems.PACKAGES)

LINE = "dtoverlay=vk1640\n"


@pytest.mark.parametrize("files, config, displays", [
    (RASPBERRY_PI_OS, CONFIG, 1), (systems.DEBIAN, CONFIG, 0), (systems.DEBIAN, systems.CUSTOM, 1),
    (systems.ARMBIAN_PI, CONFIG, 0), (systems.VOLUMIO, "boot/config.txt", 0),
    (systems.VOLUMIO, "boot/userconfig.txt", 1), (RASPBERRY_PI_OS | systems.UNMOUNTED, CONFIG, 0)])
def test_what_outlasts_a_kernel_update(tmp_path, files, config, displays):
    root = Root(tmp_path, PI4, files, install=False)
    root.write({config: LINE, f"boot/{'' if files is systems.VOLUMIO else 'firmware/'}overlays/"
                "vk1640.dtbo": tmp_path / systems.SHARE[1:] / "vk1640.dtbo"})
    root.update_kernel()
    assert len(root.reboot(strict=False)) == displays


@pytest.mark.parametrize("files, names, nodes", [
    ({}, "a gone b", "ab"), ({}, "a b\r", "a"), ({}, "a cut b", ""), (systems.XU4, "a b", "")])
def test_what_u_boot_applies(tmp_path, files, names, nodes):
    overlays = {f"boot/overlay-user/{name}.dtbo":
                systems.compiled("/dts-v1/; /plugin/; &{/} { %s { }; };" % name) for name in "ab"}
    root = Root(tmp_path, OTHER, files | overlays | {
        ARMBIAN: f"user_overlays={names}\n", "boot/overlay-user/cut.dtbo": ""}, install=False)
    root.reboot(strict=False)
    assert "".join(filter(root.tree.child, "ab")) == nodes


@pytest.mark.parametrize("config, is_on", [("", False), ("dtparam=i2c_vc=on\n", True)])
def test_a_pi_4s_first_bus_needs_its_multiplexer(tmp_path, config, is_on):
    root = Root(tmp_path, PI4, RASPBERRY_PI_OS | {CONFIG: f"dtoverlay=vk16d32,bus=0\n{config}"})
    root.reboot()
    assert root.bus_is_on(*root.displays()) == is_on


@pytest.mark.parametrize("between, status", [("", "disabled"), ("dtoverlay=\n", "okay")])
def test_an_overlay_captures_a_parameter_of_its_own_name(tmp_path, between, status):
    root = Root(tmp_path, PI4,
                RASPBERRY_PI_OS | {CONFIG: f"dtoverlay=vk1620\n{between}dtparam=watchdog=on\n"})
    root.reboot()
    assert root.tree.at("/soc/watchdog").text("status") == status
