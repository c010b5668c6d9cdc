# SPDX-License-Identifier: GPL-2.0-only
"""Run the manual's recipes for Buildroot, Yocto and OpenWrt, with the commands of those systems.

Each function builds the copy of the project in `source` for a kernel, and installs into `root`.
Debian's cross-compiler and libfdt stand in for the builder's. vinkactl is static, for the guest.
"""

import hashlib
import re

from demo import build
from rig import kernels
from rig.host import CHECKOUT, JOBS, run

RECIPES = CHECKOUT / "Documentation/examples/images"

# From package/pkg-kernel-module.mk and linux/linux.mk of Buildroot, as of August 2026
BUILDROOT = """
INSTALL = install
TARGET_CONFIGURE_OPTS = CC=$(CROSS)gcc LD=$(CROSS)ld CPPFLAGS= CFLAGS="$(USER_CFLAGS)" \
    LDFLAGS="$(USER_LDFLAGS)"
include $(RECIPES)/buildroot.mk

KBUILD = $(MAKE) -C $(KERNEL) HOSTCC="gcc -O2" ARCH=arm64 KCFLAGS=-Wno-attribute-alias \
    INSTALL_MOD_PATH=$(TARGET_DIR) CROSS_COMPILE="$(CROSS)" WERROR=0 REGENERATE_PARSERS=1 \
    DEPMOD=true INSTALL_MOD_STRIP=1 \
    PWD=$(@D)/$(VINKA_MODULE_SUBDIRS) M=$(@D)/$(VINKA_MODULE_SUBDIRS)

$(SOURCE)/.installed:
\t+$(VINKA_BUILD_CMDS)
\t+$(KBUILD) modules
\t$(VINKA_INSTALL_TARGET_CMDS)
\t+$(KBUILD) modules_install
"""

# From include/kernel.mk and include/package-defaults.mk of OpenWrt
OPENWRT = """
CP = cp -fpR
INSTALL_DIR = install -d
INSTALL_BIN = install
PKG_BUILD_DIR = $(TOPDIR)/build_dir
KERNEL_MAKE = $(MAKE) -C $(KERNEL) KCFLAGS="-fno-caller-saves" HOSTCFLAGS="-O2 -Wall" \
    CROSS_COMPILE="$(CROSS)" ARCH="arm64" KBUILD_HAVE_NLS=no KBUILD_BUILD_USER="" \
    KBUILD_BUILD_HOST="" KBUILD_BUILD_VERSION="0" CONFIG_SHELL="bash" V='' cmd_syscalls= \
    KBUILD_EXTRA_SYMBOLS="" CC="$(CROSS)gcc" KERNELRELEASE=$(RELEASE)
Build/Compile/Default = +CFLAGS="$(USER_CFLAGS)" LDFLAGS="$(USER_LDFLAGS)" \
    $(MAKE) -C $(PKG_BUILD_DIR) CC=$(CROSS)gcc CROSS="$(CROSS)" ARCH="aarch64" $(1)
KernelPackage = $(KernelPackage/$(1))
include $(RECIPES)/openwrt.mk

packages:
\t$(Build/Prepare)
\t$(Build/Compile)
\tmkdir -p $(TARGET_DIR)/lib/modules/$(RELEASE)
\tfor module in $(FILES); do $(CP) -L $$module $(TARGET_DIR)/lib/modules/$(RELEASE) || exit; done
\t$(call Package/vinkactl/install,$(TARGET_DIR))
"""

# From base.bbclass and module.bbclass of OpenEmbedded. BitBake expands ${...} before a task runs.
YOCTO = """
oe_runmake() { make -j${JOBS} KERNEL_SRC=${STAGING_KERNEL_DIR} "$@"; }
kernel_make() {
    oe_runmake CC="${CC} -fuse-ld=bfd" LD="${CROSS}ld.bfd" OBJCOPY=${CROSS}objcopy \\
        STRIP=${CROSS}strip O=${STAGING_KERNEL_BUILDDIR} KBUILD_EXTRA_SYMBOLS="" "$@"
}
oe_runmake clean
unset CFLAGS CPPFLAGS CXXFLAGS LDFLAGS
kernel_make KERNEL_PATH=${STAGING_KERNEL_DIR} KERNEL_VERSION=${KERNEL_VERSION} AR=${CROSS}ar
${do_compile}
kernel_make DEPMOD=echo MODLIB="${D}/lib/modules/${KERNEL_VERSION}" \\
    INSTALL_FW_PATH="${D}/lib/firmware" modules_install
grep -q vinka_ ${MODULES_MODULE_SYMVERS_LOCATION}/Module.symvers
${do_install}
"""


def toolchain():
    headers, library = build.libfdt("arm64")
    return {"CROSS": kernels.tool_prefix("arm64"), "USER_CFLAGS": f"-O0 -isystem {headers}",
            "USER_LDFLAGS": f"-static -L{library}"}


def make(text, kernel, source, root, **variables):
    """The variables go into the makefile, since make would pass a command line's on."""
    variables |= toolchain() | {"RECIPES": RECIPES, "KERNEL": kernel.build_folder(),
                                "RELEASE": kernel.release, "SOURCE": source, "TARGET_DIR": root}
    (source.parent / "Makefile").write_text(
        "".join(f"{name} = {value}\n" for name, value in variables.items()) + text)
    run("make", f"-j{JOBS}", cwd=source.parent)


def buildroot(kernel, source, root):
    make(BUILDROOT, kernel, source, root)


def openwrt(kernel, source, root):
    top = source.parent
    for name in "rules.mk", "kernel.mk", "package.mk":
        (top / name).touch()
    make(OPENWRT, kernel, source.rename(top / "src"), root, TOPDIR=top, INCLUDE_DIR=top)


def yocto(kernel, source, root):
    recipe, tools = (RECIPES / "yocto.bb").read_text(), toolchain()
    values = dict(re.findall(r'(?m)^(\w+) = "(.*)"$', recipe))
    licence = hashlib.md5((source / "LICENSE").read_bytes()).hexdigest()
    assert values["LIC_FILES_CHKSUM"] == f"file://LICENSE;md5={licence}"

    exported = {"ARCH": "arm64", "CROSS_COMPILE": tools["CROSS"], "CC": f"{tools['CROSS']}gcc",
                "CFLAGS": tools["USER_CFLAGS"], "LDFLAGS": tools["USER_LDFLAGS"],
                "KBUILD_OUTPUT": str(kernel.build_folder()), "KERNEL_VERSION": kernel.release}
    values |= tools | exported | dict(re.findall(r"(?ms)^(\w+):append\(\) {\n(.*?)^}", recipe)) | {
        "STAGING_KERNEL_DIR": next(kernel.build_folder().parent.glob("*-common")),
        "STAGING_KERNEL_BUILDDIR": kernel.build_folder(),
        "D": root, "bindir": "/usr/bin", "sbindir": "/usr/sbin", "JOBS": JOBS}

    def expand(text):
        return re.sub(r"\${(\w+)}", lambda match: expand(str(values[match[1]])), text)

    run("sh", "-ec", expand(YOCTO), cwd=source, env=exported)
