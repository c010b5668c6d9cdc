# SPDX-License-Identifier: GPL-2.0-only
"""Scratch roots that pass for a board and its system, for vinkactl to set a display up on.

A root has the system's boot files, and the board's tree, GPIO controllers and pin tables as the
kernel shows them. reboot() applies the overlays by the rules of the system's boot loader.
"""

import functools
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path

from helpers import boot_loaders, kernel_updates, pi_loader, trees
from rig import cache, devicetree, initramfs
from rig.host import CHECKOUT, environment, run

PACKAGES = (*trees.PACKAGES, "gcc", "libfdt-dev")
SANITIZERS = "-O0 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all"

TREE = "sys/firmware/devicetree/base"
SHARE = "/usr/local/share/vinka/overlays"
CUSTOM = "etc/default/raspi-firmware-custom"
CONFIG = "boot/firmware/config.txt"
ARMBIAN = "boot/armbianEnv.txt"
MENU = "boot/extlinux/extlinux.conf"
HOOK = "etc/kernel/postinst.d/z50-raspi-firmware"

PI = """/dts-v1/;
    / {
        compatible = "raspberrypi,3-model-b", "brcm,bcm2837";
        aliases { i2c1 = &i2c1; };
        soc {
            gpio: gpio@7e200000 {
                compatible = "brcm,bcm2835-gpio";
                gpio-controller; #gpio-cells = <2>; ngpios = <54>;
                gpio-line-names = "ID_SDA", "ID_SCL", "GPIO2", "GPIO3", "GPIO4", "GPIO5";
                i2c1_pins: i2c1 { brcm,pins = <2 3>; };
                spi0_pins: spi0 { brcm,pins = <9 10 11>; };
            };
            spi0: spi@7e204000 {
                #address-cells = <1>; #size-cells = <0>;
                pinctrl-0 = <&spi0_pins>;
                cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
                status = "disabled";
                spidev0: spidev@0 { compatible = "spidev"; reg = <0>; };
            };
            i2c1: i2c@7e804000 {
                #address-cells = <1>; #size-cells = <0>;
                pinctrl-0 = <&i2c1_pins>;
                status = "disabled";
            };
        };
        led { gpios = <&gpio 47 0>; };
    };"""

# Raspberry Pi's own tree for a Pi 4: bus 0 is a channel of a multiplexer, which has the pins.
PI4 = """/dts-v1/;
    / {
        compatible = "raspberrypi,4-model-b", "brcm,bcm2711";
        aliases { i2c0 = &i2c0; i2c1 = &i2c1; i2c10 = &i2c_csi_dsi; };
        soc {
            gpio: gpio@7e200000 {
                compatible = "brcm,bcm2711-gpio";
                gpio-controller; #gpio-cells = <2>; ngpios = <58>;
                i2c0_gpio0: i2c0-gpio0 { brcm,pins = <0 1>; };
                i2c0_gpio44: i2c0-gpio44 { brcm,pins = <44 45>; };
                i2c1_pins: i2c1 { brcm,pins = <2 3>; };
            };
            i2c0if: i2c@7e205000 { #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
            i2c0mux: i2c0mux {
                compatible = "i2c-mux-pinctrl";
                #address-cells = <1>; #size-cells = <0>;
                i2c-parent = <&i2c0if>;
                pinctrl-names = "i2c0", "i2c_csi_dsi";
                pinctrl-0 = <&i2c0_gpio0>; pinctrl-1 = <&i2c0_gpio44>;
                status = "disabled";
                i2c0: i2c@0 { reg = <0>; #address-cells = <1>; #size-cells = <0>; };
                i2c_csi_dsi: i2c@1 { reg = <1>; #address-cells = <1>; #size-cells = <0>; };
            };
            i2c1: i2c@7e804000 {
                #address-cells = <1>; #size-cells = <0>;
                pinctrl-0 = <&i2c1_pins>;
                status = "disabled";
            };
            watchdog: watchdog@7e100000 { status = "disabled"; };
        };
        led { gpios = <&gpio 42 0>; };
        __overrides__ {
            i2c0 = <&i2c0if>, "status", <&i2c0mux>, "status";
            i2c_vc = <&i2c0if>, "status", <&i2c0mux>, "status";
            i2c1 = <&i2c1>, "status";
            i2c_arm = <&i2c1>, "status";
            watchdog = <&watchdog>, "status";
        };
    };"""

# A Pi 5's groups name their pins in strings, and some do so in nodes of their own.
PI5 = """/dts-v1/;
    / {
        compatible = "raspberrypi,5-model-b", "brcm,bcm2712";
        aliases { i2c0 = &i2c0; i2c1 = &i2c1; };
        rp1 {
            gpio: gpio@d0000 {
                compatible = "raspberrypi,rp1-gpio";
                gpio-controller; #gpio-cells = <2>; ngpios = <54>;
                i2c0_pins: rp1_i2c0_0_1 { function = "i2c0"; pins = "gpio0", "gpio1"; };
                i2c1_pins: rp1_i2c1_2_3 { function = "i2c1"; pins = "gpio2", "gpio3"; };
                uart0_pins: rp1_uart0_14_15 {
                    pin_txd { function = "uart0"; pins = "gpio14"; };
                    pin_rxd { function = "uart0"; pins = "gpio15"; };
                };
            };
            i2c0: i2c@70000 {
                #address-cells = <1>; #size-cells = <0>;
                pinctrl-0 = <&i2c0_pins>;
                status = "disabled";
            };
            i2c1: i2c@74000 {
                #address-cells = <1>; #size-cells = <0>;
                pinctrl-0 = <&i2c1_pins>;
                status = "disabled";
            };
            serial@30000 { pinctrl-0 = <&uart0_pins>; };
        };
        i2c0if: i2c0if { };
        i2c0mux: i2c0mux { };
        __overrides__ {
            i2c0 = <&i2c0>, "status";
            i2c_vc = <&i2c0>, "status";
            i2c1 = <&i2c1>, "status";
            i2c_arm = <&i2c1>, "status";
        };
    };"""

# Like Amlogic's boards, it has the labels that a Pi's overlays ask for.
OTHER = """/dts-v1/;
    / {
        compatible = "acme,other-board";
        soc {
            gpio: bank@4b0 {
                gpio-controller; #gpio-cells = <2>; ngpios = <100>;
                gpio-line-names = "NC", "NC", "Header Pin 7", "Header Pin 11";
            };
            gpio_ao: bank@14 { gpio-controller; #gpio-cells = <2>; ngpios = <14>; };
            i2c1: i2c@8500 { #address-cells = <1>; #size-cells = <0>; rtc@43 { reg = <0x43>; }; };
            i2c2: i2c@87c0 { #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
        };
        aliases { i2c1 = &i2c1; i2c2 = &i2c2; };
        led { gpios = <&gpio 99 0>; };
    };"""

RASPBERRY_PI_OS = {
    CONFIG: "dtparam=audio=on\n\n[cm4]\notg_mode=1\n\n[all]\n",
    "boot/config.txt": "DO NOT EDIT THIS FILE\n",
    "boot/firmware/overlays/README": "",
    HOOK: "#!/bin/sh\n# This one copies the kernel, and leaves config.txt alone.\n",
}
DEBIAN = {CONFIG: "# Do not modify this file!\nupstream_kernel=1\n", HOOK: f"cat /{CUSTOM}\n"}
UBUNTU = {
    CONFIG: "[all]\nos_prefix=current/\n\n[tryboot]\nos_prefix=new/\n\n[all]\nkernel=vmlinuz\n",
    "boot/firmware/current/overlays/README": "",
    "etc/flash-kernel/db": "",
}
ARMBIAN_FILES = {ARMBIAN: "verbosity=1\noverlay_prefix=meson\n"}
ARMBIAN_PI = RASPBERRY_PI_OS | {
    CONFIG: "dtparam=audio=on\n\n[cm4]\notg_mode=1\n\n[all]\nkernel=vmlinuz\n",
    "etc/armbian-release": "BOARD=rpi4b\nLINUXFAMILY=bcm2711\n",
    "etc/kernel/postinst.d/zzz-copy-new-files": "# Copies the kernel's overlays.\n",
    "etc/kernel/postrm.d/zzz-remove-old-files": "# Deletes /boot/firmware/overlays.\n",
}
XU4 = ARMBIAN_FILES | {
    "boot/boot.ini": "ODROIDXU-UBOOT-CONFIG\n# Imports armbianEnv.txt, and applies no overlay.\n"}
VOLUMIO = {
    "boot/config.txt": "### DO NOT EDIT THIS FILE ###\n"
                       "### APPLY CUSTOM PARAMETERS TO userconfig.txt ###\n"
                       "gpu_mem=128\ninclude volumioconfig.txt\ninclude userconfig.txt\n",
    "boot/volumioconfig.txt": "[cm4]\notg_mode=1\n[all]\ndtparam=audio=on\n",
    "boot/overlays/README": "",
}

# Add one of these to a Pi's files. Under UNMOUNTED, its config.txt is one that the firmware never
# sees: a kernel update wrote it into the empty mount point.
MOUNTS = ("/dev/mmcblk0p2 / ext4 rw 0 0\n", "/dev/mmcblk0p1 /boot/firmware vfat rw 0 0\n")
UNMOUNTED = {"etc/fstab": "".join(MOUNTS), "proc/mounts": MOUNTS[0], "proc/self/mounts": MOUNTS[0]}
MOUNTED = dict.fromkeys(UNMOUNTED, "".join(MOUNTS))


@functools.cache
def program():
    """vinkactl under ASan and UBSan, with plain files for its GPIO controllers"""
    extras = [Path(__file__).with_name(name) for name in ("fake_gpio.c", "sanitizers.c")]
    sources = [*sorted((CHECKOUT / "tools/vinkactl").rglob("*.*")), *extras, CHECKOUT / "dkms.conf",
               *sorted(trees.BINDINGS.glob("*.yaml")),
               *sorted(CHECKOUT.glob("drivers/panel/*.[ch]"))]
    flags = os.environ.get("VINKACTL_CFLAGS", SANITIZERS)
    key = cache.digest(flags, [path.read_bytes() for path in sources])
    # gcc 12's ASan can collide with a program that is loaded at a random address.
    link = f"-no-pie -static-libasan -static-libubsan -Wl,--wrap=ioctl {extras[0]} {extras[1]}"
    return cache.entry(f"programs/vinkactl-fake-gpio-{key}", lambda folder: run(
        "make", "vinkactl", f"VINKACTL={folder}/vinkactl", "CC=gcc", f"CFLAGS={flags}",
        f"LDFLAGS={link}", cwd=CHECKOUT)) / "vinkactl"


@functools.cache
def compiled(source, labels=True):
    return devicetree.pipe(["dtc", "-q", *["-@"] * labels, "-O", "dtb"], source.encode())


def paths(node, path=""):
    """Each node of a tree, by its path"""
    found = {path or "/": node}
    for child in node.children:
        found |= paths(child, f"{path}/{child.name}")
    return found


def displays(tree):
    """The nodes of the chips that the drivers know, by their paths"""
    return {path: node for path, node in paths(tree).items()
            if re.search(rb"vinka,vk|titanmec,|fdhisi,", node.properties.get("compatible", b""))}


def bus_is_on(tree, path):
    """Whether the kernel would make the bus of the device at this path"""
    def is_on(node):
        parents = map(tree.with_phandle, node.cells("i2c-parent"))
        return node.properties.get("status", b"okay\0") == b"okay\0" and all(map(is_on, parents))

    return all(is_on(tree.at(str(above))) for above in Path(path).parents)


class Root:
    """`busy` maps (controller's number, offset) to a device, and `taken` to a GPIO's consumer."""

    def __init__(self, path, board, files, busy=None, taken=None, install=True):
        self.path, self.prefix, self.program, self.first_files = path, [], program(), files
        self.board = compiled(board) if isinstance(board, str) else board
        self.busy, self.taken = busy or {}, taken or {}
        self.write(files)
        (path / "home").mkdir(parents=True, exist_ok=True)
        shutil.copytree(trees.overlay_folder(), path / SHARE[1:],
                        ignore=shutil.ignore_patterns("*.dts"))
        if board:
            self.show(pi_loader.parse(self.board))
        if install:
            self.vinkactl("boot-overlays", "install", SHARE)

    def write(self, files):
        """None in place of a content deletes the file or folder."""
        for name, content in files.items():
            path = self.path / name
            if content is not None:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(initramfs.content(content))
            elif path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()

    def read(self, name):
        return (self.path / name).read_bytes().decode()

    def files(self):
        """What is under /boot and /etc, but for backups"""
        return {str(path.relative_to(self.path)): path.read_bytes() for top in ("boot", "etc")
                for path in (self.path / top).rglob("*")
                if path.is_file() and path.suffix != ".vinka-bak"}

    def snapshot(self):
        """Every file that a command may change, with its mode"""
        return {str(path.relative_to(self.path)): (path.read_bytes(), path.stat().st_mode)
                for top in ("boot", "etc", "home", "run", "tmp", "var")
                for path in (self.path / top).rglob("*") if path.is_file()}

    def go_back_to(self, snapshot):
        now = self.snapshot()
        self.write(dict.fromkeys(now.keys() - snapshot.keys()))
        for name, (content, mode) in snapshot.items() - now.items():
            self.write({name: content})
            (self.path / name).chmod(mode)

    def interrupt(self, words, signal, call, count):
        """Run vinkactl, with a signal as it makes that system call for the count'th time."""
        return self.run(*words, statuses=(0, 1, -signal, 128 + signal), under=(
            "strace", "-qq", "-o", "/dev/null", "-e", f"trace={call}",
            "-e", f"inject={call}:signal={int(signal)}:when={count}"))

    def run(self, *words, under=(), statuses=(0, 1, 2), **options):
        """Run vinkactl. A sanitizer's report or a signal fails the test."""
        result = subprocess.run(
            [*self.prefix, *under, self.program, *words], cwd=self.path / "home", text=True,
            env=environment() | {"VINKACTL_ROOT": self.name(), **options.pop("env", {})},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            **{"stdin": subprocess.DEVNULL} | options)
        assert result.returncode in statuses, f"{words}: {result.returncode}\n{result.stdout}"
        return result

    def name(self):
        """The root's path, as the programs that run on it see it"""
        return str(self.path)

    def vinkactl(self, *words, **options):
        """What it printed. It must succeed."""
        result = self.run(*words, **options)
        assert result.returncode == 0, result.stdout
        return result.stdout

    def refusal(self, *words, **options):
        """What it printed. It must fail, and change nothing."""
        before = self.files()
        result = self.run(*words, **options)
        assert result.returncode == 1, result.stdout
        assert self.files() == before
        return result.stdout

    def show(self, tree):
        """Make this the running tree."""
        self.tree = tree
        for folder in ("sys", "run"):
            shutil.rmtree(self.path / folder, ignore_errors=True)
        (self.path / "run").mkdir()
        (self.path / "sys/kernel/debug/pinctrl").mkdir(parents=True)
        for path, node in paths(tree).items():
            folder = self.path / f"{TREE}{path}"
            folder.mkdir(parents=True)
            for name, value in node.properties.items():
                (folder / name).write_bytes(value)
        self.controllers = [path for path, node in paths(tree).items()
                            if "gpio-controller" in node.properties]
        for number, path in enumerate(self.controllers):
            self.show_controller(number, path)

    def show_controller(self, number, path):
        node, name, label = self.tree.at(path), f"gpiochip{number}", f"bank{number}"
        count, = node.cells("ngpios") or [288]
        names = node.properties.get("gpio-line-names", b"").split(b"\0") + [b""] * count
        taken = {offset: who for (chip, offset), who in self.taken.items() if chip == number}
        for display in self.displays().values():
            taken |= {offset: "vinka" for chip, offset, _ in self.pins(display).values()
                      if chip == path}

        info, muxes = struct.pack("32s32sI", name.encode(), label.encode(), count), ""
        for offset in range(count):
            info += struct.pack("32s32sIIQ176x", names[offset], taken.get(offset, "").encode(),
                                offset, 0, offset in taken)
            # A pin's number need not be its line's.
            pin, device = f"pin {offset + 7} (P{offset})", self.busy.get((number, offset))
            muxes += f"{pin}: {device} (GPIO UNCLAIMED) function f group g\n" if device else \
                f"{pin}: (MUX UNCLAIMED) (GPIO UNCLAIMED)\n"
        tables = f"sys/kernel/debug/pinctrl/pinctrl{number}"
        self.write({f"dev/{name}": info, f"{tables}/pinmux-pins": muxes, f"{tables}/gpio-ranges":
                    f"GPIO ranges handled:\n0: {label} GPIOS [512 - {511 + count}] "
                    f"PINS [7 - {6 + count}]\n"})
        self.add_device(f"gpio/devices/{name}", path)

    def add_device(self, device, path):
        (self.path / "sys/bus" / device).mkdir(parents=True)
        (self.path / "sys/bus" / device / "of_node").symlink_to(f"../../../../../{TREE}{path}")

    def displays(self):
        """The running tree's, by their paths"""
        return displays(self.tree)

    def pins(self, display):
        """Such as {"clk": ("/soc/gpio@0", 23, flags)}. Allwinner's banks count for 32 each."""
        found = {}
        for name in filter(lambda name: name.endswith("-gpios"), display.properties):
            phandle, *place, flags = display.cells(name)
            path, = (path for path, node in paths(self.tree).items()
                     if node.cells("phandle") == [phandle])
            assert self.tree.at(path).cells("#gpio-cells") == [len(place) + 1]
            found[name.removesuffix("-gpios")] = path, 32 * sum(place[:-1]) + place[-1], flags
        return found

    def bus_is_on(self, path):
        return bus_is_on(self.tree, path)

    def bind(self):
        """Give each display of the running tree a device that has a driver."""
        for path, node in self.displays().items():
            if self.bus_is_on(path):
                device = f"i2c/devices/{Path(path).parent.name}-{node.name}" \
                    if "reg" in node.properties else f"platform/devices/{node.name}"
                self.add_device(device, path)
                self.write({f"sys/bus/{device}/driver": ""})

    def update_kernel(self):
        kernel_updates.update(self)

    def next_boot(self):
        """The Boot that a reboot would make. Nothing changes."""
        return boot_loaders.boot(self.path, self.board)

    def boot_by_firmware(self):
        boot = boot_loaders.by_firmware(self.path, self.board)
        assert not boot.faults
        return boot.tree

    def reboot(self, overlays=None, strict=True):
        """Returns the displays. With `strict`, a complaint of the boot loader fails the test."""
        if overlays is None:
            boot = self.next_boot()
            assert not (strict and boot.faults), boot.faults
            self.show(boot.tree)
        else:
            self.show(pi_loader.parse(devicetree.merge(self.board, overlays)))
        return list(self.displays().values())
