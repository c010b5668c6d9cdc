# SPDX-License-Identifier: GPL-2.0-only
"""Shipped overlays on QEMU's Raspberry Pi 3, with Debian's tree and the real bcm2835 GPIO driver.

No chip model is there. The text is decoded from the kernel's trace of the pins.
"""

import base64
import io
import re
import subprocess
import tarfile
import threading

import pytest

from demo import build
from helpers import pi_loader, systems, trees
from rig import initramfs, modules, stock, suites
from rig.machine import PATIENCE

pytestmark = [pytest.mark.slow, pytest.mark.kernels("stock-6.1", "stock-6.12"),
              pytest.mark.packages(*trees.PACKAGES, "qemu-system-arm")]

CONFIG = """
dtoverlay=vk1640,clk=23,data=24,digits=16
dtoverlay=vk1640,clk=5,data=6,brightness=3,message=42
dtoverlay=vk1q68d-dvd,label=front
dtoverlay=vk1620-pdc6x1,clk=12,data=13,cs=16
"""

START = """#!/bin/sh
busybox mount -t proc proc /proc
busybox --install -s /bin
mount -t sysfs sysfs /sys
mount -t tracefs tracefs /sys/kernel/tracing
mount -t devtmpfs devtmpfs /dev
exec >/dev/ttyS1 2>&1
echo # The UART sends a stray character as it opens.
%s
echo finished
sleep 1000
"""

TRACED = """
echo 1 >/sys/kernel/tracing/events/gpio/gpio_value/enable
for alias in $(cat /sys/bus/platform/devices/vk*/modalias); do modprobe "$alias"; done

cd /sys/class/leds
for led in *; do echo "led $led"; done
%s
sleep 1

# Stopping the trace in the middle of a refresh leaves a frame with no end, which is not decoded.
echo 0 >/sys/kernel/tracing/tracing_on
for chip in /sys/class/gpio/gpiochip*; do echo "base $(cat $chip/label) $(cat $chip/base)"; done
grep -o 'gpio_value: .* set .*' /sys/kernel/tracing/trace | cut -c 13-
dmesg | grep -iE 'vk1|vinka|WARNING:|BUG:' | sed 's/^/log /'
"""

WRITE_DIGITS = """
for display in vk1640*/; do
    [ "$(cat "$display/num_chars")" = 16 ] && echo 3.141592653589793 >"$display/message"
done
"""

WRITE_PANELS = """
echo 1:23:45 >front/message
echo 1 >front::play/brightness
echo 1234.56 >vk1620/message
"""

# The UART that the guest talks through is on GPIO 14 and 15, and the SD card's on 48 to 53.
SET_UP = f"""
export PATH=/usr/bin:/bin
vinkactl boot-overlays install {systems.SHARE}
vinkactl add vk1640 clk=23 data=24
mount -t debugfs debugfs /sys/kernel/debug
vinkactl add vk1640 clk=14 data=24
vinkactl add vk1640 clk=23 data=SD_CMD_R
echo $(($(cat $(dirname $(grep -l bcm2835 /sys/class/gpio/*/label))/base) + 25)) \\
    >/sys/class/gpio/export
vinkactl add vk1640 clk=25 data=24
vinkactl add vk1640 clk=23 data=24 digits=16
vinkactl add vk1640 clk=GPIO5 data=pinctrl-bcm2835:6 label=second 'message=4 2'
tar -cz boot | base64 | sed 's/^/tar /'
"""

GLYPHS = dict(zip((0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0), "0123456789 "))


def board_tree(series):
    return next(stock.image(series, "arm64").glob("usr/lib/**/bcm2837-rpi-3-b.dtb")).read_bytes()


def boot(kernel, folder, tree, script, files):
    """What the guest's script printed. This machine does not exit by itself."""
    (folder / "tree.dtb").write_bytes(pi_loader.flatten(tree))
    drivers = tuple(path for path in modules.build(kernel) if "sim" not in path.name)
    (folder / "initramfs").write_bytes(initramfs.build(kernel, drivers)
                                       + initramfs.archive({"init": START % script, **files}))
    lines = []
    with subprocess.Popen(
            ["qemu-system-aarch64", "-M", "raspi3b", "-nodefaults", "-display", "none",
             "-serial", "null", "-serial", "stdio", "-kernel", kernel.image(), "-dtb", "tree.dtb",
             "-initrd", "initramfs", "-append", "console=ttyS1 quiet cryptomgr.notests"],
            cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace") as qemu:
        timer = threading.Timer(PATIENCE, qemu.kill)
        timer.start()
        try:
            for line in qemu.stdout:
                if line == "finished\n":
                    return "".join(lines)
                lines.append(line)
        finally:
            timer.cancel()
            qemu.kill()
    pytest.fail("the guest did not finish:\n" + "".join(lines[-60:]))


def frames(edges, clk, data, select=None):
    """The bits of each whole frame. With no select, data moving under a high clock frames them."""
    levels, bits = {}, None
    for pin, level in edges:
        moved, levels[pin] = levels.get(pin, level) != level, level
        if moved and (pin == select if select else pin == data and levels.get(clk)):
            if level and bits:
                yield bits
            bits = None if level else []
        elif moved and pin == clk and level and bits is not None:
            bits.append(levels[data])


def number(bits):
    return sum(bit << place for place, bit in enumerate(bits))


def led_chip(frames):
    """The RAM and the display-control byte that an LED chip is left with"""
    ram, control = {}, None
    for bits in frames:
        command, *data = (number(bits[at:at + 8]) for at in range(0, len(bits) - 7, 8))
        if command >= 0xc0:
            ram.update(enumerate(data, command - 0xc0))
        elif command >= 0x80:
            control = command
    return [ram[address] for address in range(len(ram))], control


def lcd_chip(frames):
    ram = {}
    for bits in frames:
        if bits[:3] == [1, 0, 1]:
            nibbles = (number(bits[at:at + 4]) for at in range(9, len(bits), 4))
            ram.update(enumerate(nibbles, number(bits[8:2:-1])))
    return [ram[address] for address in range(32)]


def text(digits):
    return "".join(GLYPHS[digit & 0x7f] + "." * (digit >> 7) for digit in digits)


def edges_in(output):
    base = int(re.search(r"^base pinctrl-bcm2835 (\d+)", output, re.MULTILINE)[1])
    return [(int(gpio) - base, int(level))
            for gpio, level in re.findall(r"^(\d+) set (\d)", output, re.MULTILINE)]


def test_text_is_on_the_pins(kernel, tmp_path):
    # The trees of Debian's 6.1 were compiled without their labels.
    tree = pi_loader.boot(board_tree(suites.SERIES), trees.overlay_folder(), CONFIG)
    output = boot(kernel, tmp_path, tree, TRACED % (WRITE_DIGITS + WRITE_PANELS), {})
    assert {"vk1640", "vk1640_1", "front", "front::play", "vk1620", "vk1620::battery3"} \
        <= set(re.findall(r"^led (.*)", output, re.MULTILINE))
    assert [line for line in re.findall(r"^log .*", output, re.MULTILINE)
            if not re.search("taint|input: front|renamed to vk1640_1", line)] == []
    edges = edges_in(output)

    ram, control = led_chip(frames(edges, clk=23, data=24))
    assert (text(ram), control) == ("3.141592653589793", 0x8f)

    ram, control = led_chip(frames(edges, clk=5, data=6))
    assert (text(ram), control) == ("42".ljust(16), 0x8a)

    # The DVD panel: GRID1-7 are a-g, and each digit has a SEG line.
    ram, control = led_chip(frames(edges, clk=17, data=27, select=22))
    seg = {pin: number([ram[2 * grid + (pin - 1) // 8] >> (pin - 1) % 8 & 1 for grid in range(7)])
           for pin in range(1, 11)}
    assert (text(seg[pin] for pin in (1, 2, 8, 3, 4)), control) == ("12345", 0x8f)
    assert (seg[5], seg[9], seg[10]) == (0b0000010, 0b0100010, 0), "both colons, and play"

    # The PDC-6X1: from COM0 up, SEG n has a mark, c, b, a and SEG n+1 has d, e, g, f.
    ram = lcd_chip(frames(edges, clk=12, data=13, select=16))
    digits = [number([(ram[n] | ram[n + 1] << 4) >> bit & 1 for bit in (3, 2, 1, 4, 5, 7, 6)])
              for n in (10, 8, 6, 4, 2, 0)]
    assert text(digits) == "123456"
    assert [n for n in range(0, 12, 2) if ram[n] & 1] == [2], "the dot after the fourth digit"


def test_from_vinkactl_add_to_the_pins(kernel, tmp_path):
    """Each kernel has its own tree, so the older one's has no labels."""
    files = {
        **{f"{systems.SHARE}/{path.name}": path for path in trees.overlay_folder().glob("*.dtbo")},
        "usr/bin/vinkactl": build.vinkactl("arm64"), systems.CONFIG: "[pi4]\narm_boost=1",
    }
    board = board_tree(kernel.series)
    said = boot(kernel, tmp_path, pi_loader.parse(board), SET_UP, files)
    assert "cannot tell whether the pins are free" in said
    # The pin controller knows the UART. The SD card has no driver here, so only the tree does.
    assert re.findall(r"wanted for \S+ is in use by (\S+?)\.?\s", said) == \
        ["3f215040.serial", "/soc/mmc@7e202000", "sysfs"]

    with tarfile.open(fileobj=io.BytesIO(base64.b64decode(
            "".join(re.findall(r"^tar (.*)", said, re.MULTILINE))))) as tar:
        written = {each.name: tar.extractfile(each).read() for each in tar if each.isfile()}
    tree = systems.Root(tmp_path / "root", board, written, install=False).boot_by_firmware()
    edges = edges_in(boot(kernel, tmp_path, tree, TRACED % WRITE_DIGITS, {}))
    assert text(led_chip(frames(edges, clk=23, data=24))[0]) == "3.141592653589793"
    assert text(led_chip(frames(edges, clk=5, data=6))[0]) == "4 2".ljust(16)
