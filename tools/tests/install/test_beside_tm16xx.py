# SPDX-License-Identifier: GPL-2.0-only
"""With the TM16xx driver installed too, it keeps its displays until the manual's step is taken.

A stand-in plays that driver. The host's kmod loads the modules, since BusyBox knows no softdep.
"""

import re
import shutil
from pathlib import Path, PurePosixPath

import pytest

from helpers import tv_boxes
from rig import cache, modules, panels
from rig.host import CHECKOUT
from rig.panel import Panel

pytestmark = [pytest.mark.slow, pytest.mark.kernels("uml"), pytest.mark.packages("kmod")]

SOURCE = CHECKOUT / "tools/tests/helpers/fake_tm16xx.c"
PAGE = (CHECKOUT / "Documentation/tv-boxes.rst").read_text()

LAYOUTS = {"left": panels.PLAIN["tm1650"], "right": panels.TV_BOX}
TREE = tv_boxes.on_i2c_gpio("tm1650", "fdhisi,fd650 titanmec,tm1650", LAYOUTS["left"].properties,
                            name="left") \
    + tv_boxes.on_spi_gpio("vk1q68d", "fdhisi,fd628 titanmec,tm1628", LAYOUTS["right"].properties,
                           name="right")


def stand_ins(kernel):
    def fill(folder):
        for name in ("tm16xx_i2c", "tm16xx_spi"):
            shutil.copy(SOURCE, folder / f"{name}.c")
        (folder / "Kbuild").write_text("obj-m := tm16xx_i2c.o tm16xx_spi.o\n"
                                       "CFLAGS_tm16xx_spi.o := -DON_SPI\n")
        modules.make(kernel, folder)

    key = cache.digest(kernel.build_folder(), SOURCE.read_bytes())
    return sorted(cache.entry(f"fake-tm16xx/{key}", fill).glob("*.ko"))


def boot(board, kernel, command="", arguments=""):
    """Our modules go into updates/, as DKMS puts them, which makes modprobe try them first."""
    guest = board(TREE, built=[*modules.build(kernel), *stand_ins(kernel)], load=False,
                  arguments=arguments)
    guest.put_host_program(Path(shutil.which("kmod")))
    guest.sh(f"""mkdir /etc/modprobe.d /kmod; ln -s /usr/bin/kmod /kmod/modprobe
                 ln -s /usr/bin/kmod /kmod/depmod
                 cd /lib/modules/*; mkdir updates zz; mv tm16xx* zz; mv *.ko updates; /kmod/depmod
                 {command.replace("sudo ", "")}""")
    tv_boxes.load_by_alias(guest, "/kmod/modprobe")
    return guest


def test_it_keeps_its_displays(board, kernel):
    guest = boot(board, kernel)
    assert guest.exists("/sys/module/tm1650") and guest.exists("/sys/module/vk1q68d")
    assert [PurePosixPath(guest.resolve(link)).name for pattern in ("i2c/devices/*-0024",
                                                                    "spi/devices/*")
            for link in guest.glob(f"/sys/bus/{pattern}/driver")] == ["tm16xx-i2c", "tm16xx-spi"]


@pytest.mark.parametrize("way, pattern", [("command", r"echo 'install .*"),
                                          ("arguments", r"initcall_blacklist=[\w,]+")])
def test_one_step_hands_them_over(board, kernel, way, pattern):
    guest = boot(board, kernel, **{way: re.search(pattern, PAGE)[0]})
    for name, layout in LAYOUTS.items():
        panel = Panel(guest, name)
        panel.show("1234")
        assert panel.model.lit_set == layout.lit("1234")
