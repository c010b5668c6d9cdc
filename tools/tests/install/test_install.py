# SPDX-License-Identifier: GPL-2.0-only
"""`make install` and the Debian packages, from staged files to text on a stock kernel."""

import os
import re
import shutil

import pytest

from demo import build
from helpers import sandbox, trees, udev_guest
from rig import chips, kernels, modules, suites, wiring
from rig.host import CHECKOUT, RigError, run
from rig.panel import Panel

pytestmark = pytest.mark.packages(*trees.PACKAGES, "gcc", "libfdt-dev")

SCRIPTS = CHECKOUT / "tools/install"
VERSION = re.search(r'PACKAGE_VERSION="(.*)"', (CHECKOUT / "dkms.conf").read_text())[1]
DTBOS = [f"{name}.dtbo" for name in trees.OVERLAYS]

PLAIN_DIGITS = wiring.digits([[(grid, segment) for segment in range(7)] for grid in range(4)])
ICON = wiring.icons({"usb": (3, 7)})


def names(folder, pattern="*"):
    return sorted(path.name for path in folder.glob(pattern))


def files(root):
    return {str(path.relative_to(root)): path.read_bytes()
            for path in root.rglob("*") if path.is_file()}


def create(root, *paths):
    for path in paths:
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text("the user's\n")


def test_the_package_has_the_drivers_version():
    assert (CHECKOUT / "debian/changelog").read_text().startswith(f"vinka ({VERSION}) ")


@pytest.mark.slow
@pytest.mark.parametrize("prefix, udev, compiler", [
    ("usr/local", "usr/local/lib", []), ("opt/vinka", "etc", ["CC=aarch64-linux-gnu-gcc"])])
@pytest.mark.packages("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross")
def test_destdir(tmp_path, prefix, udev, compiler):
    root = tmp_path / "a root"
    create(root, "boot/config.txt", "etc/apt/apt.conf.d/other")
    before = files(root)
    libfdt = [f"LDFLAGS=-static -L{build.libfdt('arm64')[1]}"] if compiler else []

    def make(target):
        run("make", target, f"DESTDIR={root}", f"PREFIX=/{prefix}", *compiler, *libfdt,
            "CFLAGS=-O0", f"VINKACTL={tmp_path}/vinkactl",
            f"OVERLAY_BUILD={trees.overlay_folder()}", cwd=CHECKOUT)

    make("install")
    assert set(files(root)) >= {
        f"usr/src/vinka-{VERSION}/dkms.conf", f"usr/src/vinka-{VERSION}/drivers/chips/vk1640.c",
        f"{udev}/udev/rules.d/60-vinka.rules", f"{prefix}/bin/vinkactl",
        f"{udev}/systemd/system/vinkactl-clock@.service",
        f"{prefix}/share/bash-completion/completions/vinkactl",
        f"{udev}/systemd/system/armbian-led-state.service.d/vinka.conf",
        f"{prefix}/share/vinka/vinka.h", "boot/overlays/vk1640.dtbo"}
    for settings in (f"{udev}/udev/rules.d/60-vinka.rules", "etc/apt/apt.conf.d/60vinka-dkms"):
        scripts = set(re.findall(r"""["']/(.*?)["']""", (root / settings).read_text()))
        assert [os.access(root / script, os.X_OK) for script in scripts] == [True]
    make("uninstall")
    assert files(root) == before


def for_real(test):
    return pytest.mark.slow(pytest.mark.packages(*sandbox.PACKAGES)(test))


@pytest.fixture
def system(tmp_path):
    with sandbox.with_a_clone(tmp_path / "system") as system:
        yield system


def check_in_a_guest(board, kernel, system, udev):
    """Boot with the modules and the index that DKMS installed. Only udev loads anything."""
    folder = system.modules / kernel.release
    theirs = {f"lib/modules/{kernel.release}/{path.relative_to(folder)}": path
              for pattern in ("modules.*.bin", "updates/dkms/*", "kernel/**/*.ko*")
              for path in folder.glob(pattern)}
    guest = board(
        *(wiring.one_chip(chip, PLAIN_DIGITS + ICON, name=chip) for chip in chips.FIVE),
        built=[path for path in modules.build(kernel) if path.name == "vinka-sim.ko"],
        files=theirs | udev_guest.files("arm64") | {
            f"{udev}/{name}": system.changes / udev / name
            for name in ("rules.d/60-vinka.rules", "vinka-permissions")})
    guest.log.allow("module verification failed|taint")
    assert guest.glob("/sys/module/vk*") == []
    udev_guest.start(guest)

    for chip in chips.FIVE:
        panel = Panel(guest, chip)
        assert udev_guest.may_write(guest, "member", f"{panel.path}/message", "1234"), chip
        assert udev_guest.may_write(guest, "member", f"{panel.path}::usb/brightness", 1), chip
        assert not udev_guest.may_write(guest, "stranger", f"{panel.path}/message", "8888"), chip
        guest.wait_for(lambda: panel.model.lit[:4] == [0x06, 0x5b, 0x4f, 0xe6])

    assert not udev_guest.may_write(guest, "member", f"{panel.path}/uevent", "add")
    assert udev_guest.may_write(guest, "member", f"{panel.path}::usb/trigger", "timer")
    guest.run("udevadm", "settle")
    assert udev_guest.may_write(guest, "member", f"{panel.path}::usb/delay_on", 100)


@for_real
@pytest.mark.kernels("stock-6.1")
def test_make_install_from_a_clone(board, kernel, system):
    create(system.boot, "firmware/config.txt")
    boot_files = files(system.boot)
    system.use_dkms(suites.STABLE)

    system.pretend_to_run("6.1.0-0-gone")
    with pytest.raises(RigError, match="in the package linux-headers-6.1.0-0-gone"):
        system.sh("make -C vinka install")
    assert system.files_of_ours() == []

    system.add_kernel(kernel)
    system.pretend_to_run(kernel.release)
    said = system.sh("make -C vinka install")
    assert "sudo vinkactl add vk1640 clk=23 data=24" in said
    assert system.installed_modules(kernel.release) == sandbox.MODULES
    assert names(system.boot / "firmware/overlays") == sorted(DTBOS)
    assert VERSION in system.sh("vinkactl --version")
    assert system.sh("git -C vinka status --porcelain") == ""
    check_in_a_guest(board, kernel, system, "usr/local/lib/udev")

    # What a kernel's package does as it is installed
    later = kernels.get("stock-6.12")
    system.add_kernel(later)
    system.sh(f"/etc/kernel/postinst.d/dkms {later.release}")
    assert system.installed_modules(later.release) == sandbox.MODULES

    system.sh("make -C vinka uninstall")
    assert system.files_of_ours() == []
    assert files(system.boot) == boot_files


@for_real
@pytest.mark.kernels("stock-6.12")
@pytest.mark.packages("build-essential", "debhelper", "dh-dkms", "lintian")
def test_debian_packages(board, kernel, system):
    create(system.boot, "armbianEnv.txt")
    boot_files = files(system.boot)
    system.add_kernel(kernel)
    system.pretend_to_run(kernel.release)

    system.sh("make -C vinka deb; lintian --allow-root --fail-on error vinka/build/deb/*.changes")
    said = system.sh("""mv vinka/build/deb/*.deb .; apt-get update || true
                        apt-get install -y --no-install-recommends ./vinka-dkms_* ./vinkactl_*""")
    assert "sudo vinkactl add vk1640 clk=LINE" in said
    assert system.installed_modules(kernel.release) == sandbox.MODULES
    assert files(system.boot) == boot_files
    assert VERSION in system.sh("/usr/bin/vinkactl --version")
    assert "/usr/share/bash-completion/completions/vinkactl" in system.sh("dpkg -L vinkactl")
    assert not list(system.changes.glob("etc/systemd/**/vinka*")), "the clock was enabled"
    check_in_a_guest(board, kernel, system, "usr/lib/udev")

    for target in ("install", "uninstall"):
        with pytest.raises(RigError, match="apt remove vinka-dkms"):
            system.sh(f"make -C vinka {target}")

    system.sh("apt-get purge -y vinka-dkms vinkactl")
    assert system.files_of_ours() == []
    assert files(system.boot) == boot_files


def headers_without(kernel, copy, options, symbols):
    """Debian's headers, as they would be had the kernel been built without those parts"""
    shutil.copytree(kernel.build_folder(), copy, symlinks=True)
    for link in ("scripts", "tools"):
        (copy / link).unlink()
        (copy / link).symlink_to((kernel.build_folder() / link).resolve())
    option = rf"\bCONFIG_({options})(_MODULE)?[ =]"
    for name, pattern in ((".config", option), ("include/config/auto.conf", option),
                          ("include/generated/autoconf.h", option),
                          ("Module.symvers", rf"\t(devm_)?({symbols})")):
        lines = (copy / name).read_text().splitlines(keepends=True)
        kept = [line for line in lines if not re.search(pattern, line)]
        assert len(kept) < len(lines)
        (copy / name).write_text("".join(kept))


@for_real
def test_kernels_that_lack_parts(system):
    system.use_dkms(suites.OLDOLDSTABLE)
    running, later = kernels.get("stock-6.1"), kernels.get("stock-6.12")
    headers_without(running, system.home / "running",
                    r"I2C|WATCHDOG_CORE|INPUT_MATRIXKMAP|FONT_\w+",
                    "i2c_|watchdog_|matrix_keypad_|find_font")
    headers_without(later, system.home / "later", "GPIOLIB", "gpiod_")
    system.add_kernel(running, headers="/mnt/running")
    system.add_kernel(later, headers="/mnt/later")

    system.pretend_to_run(running.release)
    system.sh("make -C vinka install")
    on_i2c = {"vk16d32", "tm1650"}
    assert system.installed_modules(running.release) == sandbox.MODULES - on_i2c - {"vinka-keys"}
    assert system.installed_modules(later.release) == {"vinka-display", "vinka-keys", *on_i2c}
