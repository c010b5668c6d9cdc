# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' life under the real dkms of Debian 11, 12 and 13.

The kernels' headers here are imitations that follow our Makefiles but compile nothing, so that a
build costs no time. test_install.py builds real modules with each dkms.
"""

import re
import shutil

import pytest

from helpers import sandbox, trees
from helpers.sandbox import MODULES
from rig import suites
from rig.host import CHECKOUT, RigError, run

pytestmark = [pytest.mark.slow,
              pytest.mark.packages(*sandbox.PACKAGES, *trees.PACKAGES, "gcc", "libfdt-dev")]

SUITES = (suites.OLDOLDSTABLE, suites.OLDSTABLE, suites.STABLE)
RELEASE_1_0_0 = "f09f738"
MODULES_1_0_0 = {"vinka-bitbang", "vinka-display", "vinka-ledcmd", "vk1620", "vk1620b", "vk1640",
                 "vk16d32", "vk1q68d"}
RUNNING, NEXT = "6.1.0-9-arm64", "6.1.0-10-arm64"
MODPOST = "scripts/mod/modpost"

KBUILD = r"""
.RECIPEPREFIX := >
include .config
KBUILD_EXTMOD := $(M)
include $(M)/Makefile
modules:
>   @test ! -e broken -a -e scripts/mod/modpost || { echo "error: imitated"; false; }
>   @for folder in $(filter %/,$(obj-m)); do $(MAKE) M=$(M)/$$folder modules; done
>   @for object in $(filter %.o,$(obj-m)); do \
        printf '.section .modinfo,"a"\n.asciz "depends=vinka-display"\n' | \
        as -o $(M)/$${object%.o}.ko; done
"""


@pytest.fixture(scope="module")
def tools(tmp_path_factory):
    """Variables for `make install`, with which the tests share one vinkactl."""
    folder = tmp_path_factory.mktemp("tools")
    run("make", "vinkactl", "overlays", f"VINKACTL={folder}/vinkactl", f"OVERLAY_BUILD={folder}",
        "CFLAGS=-O0", cwd=CHECKOUT)
    return folder


@pytest.fixture
def system(tmp_path, tools):
    with sandbox.with_a_clone(tmp_path / "system") as system:
        shutil.copytree(tools, system.home / "tools", copy_function=shutil.copy)
        system.sh("touch tools/*.dtbo tools/vinkactl")
        system.pretend_to_run(RUNNING)
        add_kernel(system, RUNNING)
        yield system


def make(system, target):
    return system.sh(f"make -C vinka {target} VINKACTL=../tools/vinkactl OVERLAY_BUILD=../tools")


def add_headers(system, release, options="LEDS_CLASS GPIOLIB I2C INPUT_MATRIXKMAP"):
    headers = system.modules / release / "build"
    (headers / "include").mkdir(parents=True, exist_ok=True)
    (headers / "include/version.h").touch()
    (headers / MODPOST).parent.mkdir(parents=True, exist_ok=True)
    (headers / MODPOST).touch()
    (headers / "Makefile").write_text(KBUILD)
    (headers / ".config").write_text("".join(f"CONFIG_{name}=y\n" for name in options.split()))


def add_kernel(system, release, *options):
    (system.modules / release / "kernel").mkdir(parents=True)
    (system.boot / f"config-{release}").touch()
    add_headers(system, release, *options)
    # dkms 3.2 deletes an index that is empty, so the kernel has a module of its own.
    system.sh(f"""cd /lib/modules/{release}; touch modules.order modules.builtin
                  as -o kernel/other.ko </dev/null; depmod {release}""")


def remove_headers(system, release):
    shutil.rmtree(system.modules / release / "build")


def remove_from_kernel(system, release):
    """What a kernel's package does as it is removed. Its index would go with it."""
    system.sh(f"/etc/kernel/prerm.d/dkms {release}; depmod {release}")
    assert system.installed_modules(release) == set()


def unpack_the_release(system):
    try:
        run("git", "archive", "--prefix=old/", "-o", system.home / "old.tar", RELEASE_1_0_0,
            cwd=CHECKOUT)
    except RigError:
        pytest.skip("this clone's history does not reach version 1.0.0")
    system.sh("tar -xf old.tar")


def assert_nothing_is_left(system):
    assert system.files_of_ours() == []
    assert not [path for path in system.modules.glob("*/modules.dep") if "vk1" in path.read_text()]


@pytest.mark.parametrize("suite", SUITES)
def test_install_rebuild_and_remove(system, suite):
    system.use_dkms(suite)
    assert "sudo vinkactl add" in make(system, "install")
    assert system.installed_modules(RUNNING) == MODULES

    add_kernel(system, NEXT, "LEDS_CLASS I2C")
    system.sh(f"/etc/kernel/postinst.d/dkms {NEXT}")
    assert system.installed_modules(NEXT) == {"vinka-display", "vk16d32", "tm1650"}

    # dkms itself must cope with headers that have gained an option, or gone.
    add_headers(system, NEXT)
    remove_from_kernel(system, NEXT)
    assert "Problem" not in make(system, "install")
    assert system.installed_modules(RUNNING) == system.installed_modules(NEXT) == MODULES
    remove_headers(system, NEXT)
    remove_from_kernel(system, NEXT)

    # The doctor's cure is a command that works.
    system.sh(f"rm /lib/modules/{RUNNING}/updates/dkms/vinka-display.ko")
    said = system.sh(f"! vinkactl doctor --kernel {RUNNING}")
    system.sh("\n".join(re.findall(r"sudo (dkms .*)", said)))
    assert system.sh(f"vinkactl doctor --kernel {RUNNING}") == ""

    make(system, "uninstall")
    assert_nothing_is_left(system)


@pytest.mark.parametrize("suite", SUITES)
def test_upgrade_from_the_release(system, suite):
    system.use_dkms(suite)
    unpack_the_release(system)
    add_kernel(system, NEXT)
    system.sh("make -C old install CFLAGS=-O0")
    before = system.files_of_ours()

    (system.modules / RUNNING / "build/broken").touch()
    with pytest.raises(RigError, match="did not build .* build/dkms.log"):
        make(system, "install")
    assert "error: imitated" in (system.home / "vinka/build/dkms.log").read_text()
    assert system.files_of_ours() == before
    (system.modules / RUNNING / "build/broken").unlink()

    remove_headers(system, NEXT)
    make(system, "install")
    assert system.installed_modules(RUNNING) == MODULES
    assert system.installed_modules(NEXT) == set()
    assert not [path for path in system.files_of_ours() if "1.0.0" in path]
    assert not list(system.dkms.glob("vinka/1.0.0"))

    # With its last kernel, an older dkms forgets the drivers.
    remove_from_kernel(system, RUNNING)
    make(system, "uninstall")
    assert_nothing_is_left(system)


@pytest.mark.parametrize("suite", SUITES)
def test_a_kernel_that_cannot_run_the_drivers(system, suite):
    system.use_dkms(suite)
    add_headers(system, RUNNING, "GPIOLIB I2C")
    with pytest.raises(RigError, match="need 6.1 or later, with CONFIG_LEDS_CLASS"):
        make(system, "install")
    assert_nothing_is_left(system)


def test_such_a_kernel_can_still_be_installed(system):
    """Only this dkms takes a kernel that is excluded for a failure."""
    system.use_dkms(suites.OLDSTABLE)
    make(system, "install")
    for release, options in ((NEXT, "GPIOLIB"), ("5.10.0-9-arm64", "LEDS_CLASS")):
        add_kernel(system, release, options)
        system.sh(f"/etc/kernel/postinst.d/dkms {release}")
        assert system.installed_modules(release) == set()


def after_apt(system):
    """Run what our file tells apt to run when it has finished."""
    settings = system.sh("apt-config dump --format '%v%n' DPkg::Post-Invoke")
    command, = (line for line in settings.splitlines() if "vinka" in line)
    return system.sh(command)


@pytest.mark.parametrize("suite, replaces", [(suites.OLDOLDSTABLE, True), (suites.OLDSTABLE, True),
                                             (suites.OLDSTABLE, False), (suites.STABLE, True)])
def test_headers_that_are_configured_after_their_kernel(system, suite, replaces):
    """Armbian's kernel package stops if DKMS fails, and its headers' package calls no DKMS."""
    system.use_dkms(suite)
    make(system, "install")
    assert after_apt(system) == ""
    if replaces:
        remove_from_kernel(system, RUNNING)
        shutil.rmtree(system.modules / RUNNING)

    add_kernel(system, NEXT)
    (system.modules / NEXT / "build" / MODPOST).unlink()
    assert "imitated" not in system.sh(f"""/etc/kernel/postinst.d/dkms {NEXT}
                                           cat /var/lib/dkms/vinka/*/build/make.log || true""")
    assert after_apt(system) == "" and system.installed_modules(NEXT) == set()

    # A build that fails is tried once.
    add_headers(system, NEXT)
    (system.modules / NEXT / "build/broken").touch()
    assert f"No drivers for Linux {NEXT}" in after_apt(system)
    assert after_apt(system) == ""

    (system.modules / NEXT / "build/broken").unlink()
    add_headers(system, NEXT)
    after_apt(system)
    assert system.installed_modules(NEXT) == MODULES
    make(system, "uninstall")
    assert_nothing_is_left(system)


def test_install_names_headers_that_are_not_ready(system):
    system.use_dkms(suites.STABLE)
    (system.modules / RUNNING / "build" / MODPOST).unlink()
    with pytest.raises(RigError, match="not ready. First: sudo dpkg --configure -a"):
        make(system, "install")
    assert_nothing_is_left(system)


def test_uninstall_takes_only_what_is_ours(system):
    system.use_dkms(suites.STABLE)
    make(system, "install")
    system.sh(f"""cp -r vinka /usr/src/vinka-0
                  cd /lib/modules/{RUNNING}; cp kernel/other.ko updates/dkms/vk9.ko""")
    with pytest.raises(RigError, match="needs root"):
        system.sh("setpriv --reuid=65534 make -C vinka uninstall")
    with pytest.raises(RigError, match="Move it first"):
        system.sh("make -C /usr/src/vinka-0 uninstall")
    with pytest.raises(RigError, match="is a clone"):
        system.sh("mkdir -p /usr/src/vinka-0/.git; make -C vinka uninstall")
    system.sh("rm -rf /usr/src/vinka-0/.git")

    # dkms refuses to remove a version whose source has gone.
    system.sh("rm -r /usr/src/vinka-1*")
    make(system, "uninstall")
    assert system.installed_modules(RUNNING) == {"vk9"}
    system.sh("rm -r /usr/src/vinka-0")
    assert_nothing_is_left(system)


@pytest.mark.packages("build-essential", "debhelper", "dh-dkms")
def test_the_package_upgrades_the_releases(system):
    unpack_the_release(system)
    add_kernel(system, NEXT)
    system.sh("""export DEB_BUILD_OPTIONS="noopt nostrip"; make -C old deb; make -C vinka deb""")
    (system.boot / "armbianEnv.txt").write_text("user_overlays=vk1640\n")
    for suite in SUITES:
        system.use_dkms(suite)
        add_headers(system, NEXT)
        system.sh("dpkg -i --force-depends old/build/deb/*.deb")
        assert system.installed_modules(NEXT) == MODULES_1_0_0, suite

        remove_headers(system, NEXT)
        said = system.sh("dpkg -i --force-depends vinka/build/deb/*.deb")
        assert "sudo vinkactl add" in said and "Problem" not in said
        assert "names a Raspberry Pi's pins" in said
        assert [path.name for path in system.boot.glob("overlay-user/*")] == ["vk1640.dtbo"]
        assert system.installed_modules(RUNNING) == MODULES, suite
        assert system.installed_modules(NEXT) == set(), suite

        system.sh("dpkg --purge vinka-dkms vinkactl")
        assert_nothing_is_left(system)
