# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl doctor on a scratch Raspberry Pi OS: break each link from the headers to the node."""

import subprocess

import pytest

from helpers import systems, trees
from helpers.systems import CONFIG, TREE
from rig.host import CHECKOUT

pytestmark = pytest.mark.packages(*systems.PACKAGES)

RUNNING, NEXT = "6.6.51+rpt-rpi-v8", "6.12.25+rpt-rpi-v8"
MODULE = "updates/dkms/vinka-display.ko.xz"
LINE = "dtoverlay=vk1640,clk=23,data=24\n"
NODE = "/vk1640@18"
DEVICE = "sys/bus/platform/devices/vk1640"
EFI = "sys/firmware/efi/efivars"
ELF_32, ELF_64 = "\x7fELF\x01", "\x7fELF\x02"
ON = "\x06\0\0\0\x01"


def kernel_files(release):
    return {f"lib/modules/{release}/{name}": text for name, text in {
        "kernel/other.ko": "", MODULE: "", "modules.dep": f"kernel/other.ko:\n{MODULE}:\n",
        "build/Makefile": "", "build/scripts/mod/modpost": "",
        "build/.config": "CONFIG_LEDS_CLASS=y\n"}.items()}


@pytest.fixture
def root(tmp_path):
    """A Pi 4 on which all is well"""
    board = systems.PI.replace("3-model-b", "4-model-b").replace("bcm2837", "bcm2711")
    root = systems.Root(tmp_path, board, kernel_files(RUNNING) | {
        "bin/sh": ELF_64, "proc/sys/kernel/osrelease": f"{RUNNING}\n", "dev/kmsg": "",
        "usr/src/vinka-1.1.0/dkms.conf": "", CONFIG: LINE, "boot/firmware/overlays/README": "",
        "boot/firmware/overlays/vk1640.dtbo": trees.overlay_folder() / "vk1640.dtbo"},
        install=False)
    root.reboot()
    root.add_device(DEVICE.removeprefix("sys/bus/"), NODE)
    root.write({f"{DEVICE}/driver": ""})
    return root


def doctor(root, *options):
    """Run it, and check that it changes no file."""
    def contents():
        return {path: path.is_file() and path.read_bytes() for path in root.path.rglob("*")}

    before = contents()
    result = root.run("doctor", *options)
    assert contents() == before
    return result


def without(release, *names):
    return {f"lib/modules/{release}/{name}": None for name in names}


NO_NODE = {f"{TREE}{NODE}": None}
UNDER_32_BITS = without(RUNNING, "build", MODULE) | {"bin/sh": ELF_32}
SECURE_BOOT = {f"{EFI}/SecureBoot-8be4df61": ON, f"{EFI}/MokListRT-605dab50": "....other keys"}
COPY = f"{systems.SHARE}/vk1640.dtbo /boot/firmware/overlays/vk1640.dtbo"
SAVED_LEDS = {"etc/armbian-leds.conf": "[/sys/class/leds/vk1640]\nrefresh_ms=2000\n"}
KEY = {"var/lib/dkms/mok.pub": "our key"}

HEALTHY = {
    "all is well": {},
    "today's driver": {f"{DEVICE}/leds/vk1640/{name}": ""
                       for name in ("ram", "layout", "message", "notice")},
    "Armbian's LED service, with our drop-in":
        SAVED_LEDS | {"usr/lib/systemd/system/armbian-led-state.service.d/vinka.conf": ""},
    "a next kernel with drivers": kernel_files(NEXT),
    "an older kernel, and one for other boards": {
        "lib/modules/6.1.0-rpi7-rpi-v8/kernel/x": "",
        "lib/modules/6.12.25+rpt-rpi-2712/kernel/x": ""},
    "what a removed kernel left": {f"lib/modules/{NEXT}/modules.dep": ""},
    "loaded by hand": {"usr/src": None, "lib": None, "boot": None, "sys/module/vinka_display": ""},
    "a line for another board": {CONFIG: f"{LINE}[pi5]\n{LINE}"},
    "someone else's overlay": {CONFIG: f"{LINE}dtoverlay=absent\n"},
    "a 32-bit system that has built them": {"bin/sh": ELF_32},
    "an enrolled key": SECURE_BOOT | KEY | {f"{EFI}/MokListRT-605dab50": "....one, our key, two"},
    "Secure Boot, which the kernel ignores":
        SECURE_BOOT | {"sys/kernel/security/lockdown": "[none] integrity\n"},
    "Secure Boot, turned off in shim": SECURE_BOOT | {f"{EFI}/MokSBStateRT-605dab50": ON},
}

BROKEN = {
    "not installed": (without(RUNNING, MODULE) | {"usr/src": None}, "sudo make install"),
    "no headers": (without(RUNNING, "build"), "has no headers",
                   f"sudo apt install linux-headers-{RUNNING} linux-headers-rpi-v8"),
    "no build": (without(RUNNING, MODULE), "the running kernel", f"vinka/1.1.0 -k {RUNNING}"),
    "a failed build": (without(RUNNING, MODULE) | {"var/lib/dkms/vinka/1.1.0/build/make.log": ""},
                       "The last build failed"),
    "no LED class": (without(RUNNING, MODULE) | {f"lib/modules/{RUNNING}/build/.config": ""},
                     "CONFIG_LEDS_CLASS"),
    "no headers for the next kernel": ({f"lib/modules/{NEXT}/kernel/x": ""}, "the next kernel",
                                       f"linux-headers-{NEXT}", f"vinka/1.1.0 -k {NEXT}"),
    "no build for the next kernel": (kernel_files(NEXT) | {f"lib/modules/{NEXT}/modules.dep": ""},
                                     "the next kernel", "no DKMS build", f"-k {NEXT}"),
    "the running kernel is gone": (kernel_files(NEXT) | without(RUNNING, ""), "sudo reboot"),

    "32 bits": (UNDER_32_BITS | {"boot/firmware/kernel7l.img": ""},
                "64-bit kernel under a 32-bit system", f"arm_64bit=0\\n' | sudo tee -a /{CONFIG}"),
    "32 bits, with only a Pi 3's kernel": (UNDER_32_BITS | {"boot/firmware/kernel7.img": ""},
                                           "Install the 64-bit edition"),
    "32 bits on a Pi 5": (UNDER_32_BITS | {"boot/firmware/kernel7.img": "",
                                           f"{TREE}/compatible": "brcm,bcm2712\0"},
                          "Install the 64-bit edition"),

    "a key to enrol": (SECURE_BOOT | KEY, "Secure Boot", "mokutil --import /var/lib/dkms/mok.pub"),
    "Ubuntu's key": (SECURE_BOOT | {"var/lib/shim-signed/mok/MOK.der": "mine"}, "mok/MOK.der"),
    "the user's key": (SECURE_BOOT | KEY | {
        "etc/dkms/framework.conf.d/a.conf": 'mok_certificate="/etc/my.der"\n',
        "etc/my.der": "mine"}, "mokutil --import /etc/my.der"),
    "no key": (SECURE_BOOT, "DKMS has no key"),
    "signatures enforced": ({"sys/module/module/parameters/sig_enforce": "Y\n"}, "sig_enforce="),

    "no device tree": ({TREE: None}, "did not boot with a device tree"),
    "no line": (NO_NODE | {CONFIG: f"#{LINE}"}, f"enabled in /{CONFIG}", "sudo vinkactl add"),
    "the wrong file": (NO_NODE | {CONFIG: "", "boot/config.txt": LINE},
                       "/boot/config.txt names one, but this system does not read"),
    "the wrong section": (NO_NODE | {CONFIG: f"[pi5]\n{LINE}"}, "line 2 of", "[pi5]"),
    "no overlay": ({"boot/firmware/overlays/vk1640.dtbo": None}, "there is no /boot/firmware/over",
                   COPY),
    "a damaged overlay": ({"boot/firmware/overlays/vk1640.dtbo": "x"}, "not a compiled overlay",
                          COPY),
    "a long line": ({CONFIG: f"dtoverlay=vk1640,message={'8' * 67},clk=23\n"}, "98 characters",
                    "add vk1640 NAME=VALUE"),
    "a line that Debian will drop": (
        {"etc/kernel/postinst.d/z50-raspi-firmware": "/etc/default/raspi-firmware-custom"},
        "the next kernel update writes that file anew"),
    "an overlay that Ubuntu will drop": (
        {"etc/flash-kernel/db": ""}, "/etc/flash-kernel/dtbs/overlays/vk1640.dtbo is missing"),
    "the driver of 1.1.0": ({f"{DEVICE}/leds/vk1640/{name}": "" for name in
                             ("ram", "layout", "digits-temp/message")}, "is older than"),
    "headers that are not configured": (
        without(RUNNING, MODULE, "build/scripts/mod/modpost"), "sudo dpkg --configure -a",
        f"-k {RUNNING}"),
    "Armbian's LED service": (SAVED_LEDS, "armbian-led-state.service", "sudo make install"),
    "a driver from before an upgrade": ({f"{DEVICE}/leds/vk1640/ram": ""}, "is older than"),
    "no reboot": (NO_NODE, "its node is not in the running device tree", "sudo reboot"),
    "no reboot for a second display": ({CONFIG: LINE + LINE.replace("2", "1")}, "line 2 of"),
    "no overlay on Armbian": ({
        f"{TREE}/compatible": "amlogic,g12a\0", "boot/firmware": None,
        "boot/armbianEnv.txt": "user_overlays=vinka-002-front\n"}, "/boot/overlay-user/vinka-002",
        "remove vinka-002-front"),
}


@pytest.mark.parametrize("name", HEALTHY)
def test_no_fault(root, name):
    root.write(HEALTHY[name])
    result = doctor(root)
    assert result.stdout.startswith("Found nothing wrong.") and result.returncode == 0


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_link(root, name):
    changes, *phrases = BROKEN[name]
    root.write(changes)
    result = doctor(root)
    assert (result.returncode, result.stdout.count("Problem: ")) == (1, 1), result.stdout
    assert [phrase for phrase in phrases if phrase not in result.stdout] == [], result.stdout


def test_a_pis_overlay_on_another_board_is_not_to_be_booted(root):
    root.write(NO_NODE | {f"{TREE}/compatible": "amlogic,g12a\0", CONFIG: None,
                          "boot/armbianEnv.txt": "user_overlays=vk1640\n"})
    (root.path / "boot/firmware/overlays").rename(root.path / "boot/overlay-user")
    said = doctor(root).stdout
    assert "names a Raspberry Pi's pins" in said and "reboot" not in said


@pytest.mark.parametrize("board, files, pins", [
    (systems.PI, systems.RASPBERRY_PI_OS, ("clk=23", "data=24")),
    (systems.PI, systems.DEBIAN, ("clk=23", "data=24")),
    (systems.PI, systems.UBUNTU, ("clk=23", "data=24")),
    (systems.OTHER, systems.ARMBIAN_FILES, ("clk=gpiochip0:23", "data=gpiochip0:24")),
], ids=("Raspberry Pi OS", "Debian", "Ubuntu", "Armbian"))
def test_each_step_of_a_set_up(tmp_path, board, files, pins):
    root = systems.Root(tmp_path, board, files | kernel_files(RUNNING)
                        | {"proc/sys/kernel/osrelease": RUNNING})

    def reboot():
        root.reboot()
        root.add_device("platform/devices/panel", *root.displays())
        root.write({"sys/bus/platform/devices/panel/driver": ""})

    assert "no overlay for a display is enabled" in root.refusal("doctor")
    root.vinkactl("add", "vk1640", *pins)
    assert "sudo reboot" in root.refusal("doctor")
    reboot()
    assert "Found nothing wrong" in root.vinkactl("doctor")

    # The driver is bound even so, as it is on most pin controllers.
    root.busy = {(0, 24): "3f201000.serial"}
    reboot()
    said = root.refusal("doctor")
    assert "data-gpios of " in said and "gpiochip0:24, which 3f201000.serial" in said


@pytest.mark.parametrize("release, packages", [
    ("6.1.0-37-arm64", "linux-headers-6.1.0-37-arm64 linux-headers-arm64"),
    ("6.12.43+deb13-arm64", "linux-headers-6.12.43+deb13-arm64 linux-headers-arm64"),
    ("6.1.0-rpi7-rpi-v8", "linux-headers-6.1.0-rpi7-rpi-v8 linux-headers-rpi-v8"),
    ("6.8.0-1010-raspi", "linux-headers-6.8.0-1010-raspi linux-headers-raspi"),
    ("6.1.21-v8+", "raspberrypi-kernel-headers"),
    ("6.1.21-v7l+", "raspberrypi-kernel-headers"),
    ("6.6.63-current-rockchip64", "linux-headers-current-rockchip64"),
    ("6.1.75-vendor-rk35xx", "linux-headers-vendor-rk35xx"),
])
def test_name_of_the_headers(root, release, packages):
    assert doctor(root, "--headers", release).stdout == f"{packages}\n"


def test_the_installer_fetches_no_64_bit_headers_for_a_32_bit_system(root):
    """They would bring a 64-bit compiler, in the place of the system's."""
    root.write({"bin/sh": ELF_32, "boot/firmware/kernel7l.img": ""})
    assert doctor(root, "--headers", "6.1.21-v7l+").returncode == 0
    result = subprocess.run([CHECKOUT / "tools/install/packages.sh", "headers", "6.1.21-v8+",
                             systems.program()], capture_output=True,
                            env={"VINKACTL_ROOT": str(root.path), "PATH": "/none"}, text=True)
    assert (result.returncode, result.stdout) == (1, "")
    assert "64-bit kernel under a 32-bit system" in result.stderr and "arm_64bit=0" in result.stderr
    assert "are missing" not in result.stderr
