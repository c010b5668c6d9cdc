# SPDX-License-Identifier: GPL-2.0-only
"""A user who adds, changes and removes displays at random, and has mishaps in between.

The walker keeps its own list of the displays that it has asked for. After each step it boots the
scratch root with boot_loaders.py, compares the two, and does what the doctor says.
"""

import contextlib
import random
import re
import shlex
import signal

from helpers import boot_loaders, setups, systems
from helpers.setups import Display, same
from helpers.systems import ARMBIAN, CONFIG, CUSTOM, MENU

PINS = (5, 6, 12, 13, 16, 20, 21, 23, 24, 26)
BUSY_PIN = 14
OVERRIDE = 1
OVERRIDE_LINE = f"dtparam=brightness={OVERRIDE}"

# Someone else's overlay. It would take a dtparam that is left behind by a display of ours.
OTHER_OVERLAY = """/dts-v1/; /plugin/;
    &{/} { other: other { level = <0>; }; };
    / { __overrides__ { brightness = <&other>, "level:0"; }; };"""

RENAMED = ("bank@4b0", "gpio@4b0")


class Walker:
    """`board` is the source of the root's tree, and `displays` are those that it has already."""

    def __init__(self, root, board, seed, displays=()):
        self.root, self.board, self.random = root, board, random.Random(seed)
        self.wanted, self.log, self.hand_lines = list(displays), [], []
        self.on_a_pi = "raspberrypi," in board
        self.has_labels = b"__symbols__" in root.board
        self.users_file = next(name for name, mark in (
            ("boot/userconfig.txt", "boot/volumioconfig.txt"), (CONFIG, CONFIG), (ARMBIAN, ARMBIAN),
            ("etc/default/u-boot", MENU)) if (root.path / mark).exists())
        self.on_debian = CUSTOM in boot_loaders.text(root.path / systems.HOOK)
        self.rest = setups.the_rest(root.next_boot().tree)
        root.busy = {(0, BUSY_PIN): "serial"}

    def walk(self, steps):
        choices = {self.add: 5, self.change: 6, self.add_again: 1, self.add_panel: 3,
                   self.remove: 3, self.reboot: 3, self.update_kernel: 2, self.edit: 2,
                   self.override: 2, self.lose_a_file: 2, self.put_the_backup_back: 1,
                   self.save_with_crlf: 1, self.rename_a_node: 1, self.kill: 3,
                   self.lose_every_copy: 1}
        try:
            self.reboot()
            self.judge()
            while steps:
                step, = self.random.choices(list(choices), choices.values())
                # A step that does not fit the system or its state returns False.
                if step() is not False:
                    self.judge()
                    steps -= 1
            self.remove_all()
        except AssertionError as error:
            raise AssertionError("\n".join([*self.log, f"wanted: {self.wanted}",
                                            f"next boot: {self.booted()}", str(error)])) from error

    # Commands and judgements

    def note(self, text):
        self.log.append(f"# {text}")

    def run(self, *words):
        """A command that fails must change nothing."""
        before = self.root.files()
        self.log.append(f"$ vinkactl {shlex.join(words)}")
        result = self.root.run(*words)
        if words != ("doctor",) or result.returncode:
            self.log += [f"    {line}" for line in result.stdout.splitlines()]
        assert result.returncode != 2, "a wrong command line"
        if result.returncode or words[0] == "doctor":
            assert self.root.files() == before, "it changed files"
        return result

    def users_text(self):
        return boot_loaders.text(self.root.path / self.users_file)

    def booted(self):
        return list(setups.displays_in(self.root.next_boot().tree).values())

    def faults(self):
        """A dtparam of the user's stays when its display goes, and the firmware ignores it."""
        return [fault for fault in self.root.next_boot().faults
                if fault != "no parameter brightness"]

    def is_as_wanted(self):
        return same(self.booted(), self.wanted) and not self.faults()

    @contextlib.contextmanager
    def after_an_update(self):
        snapshot = self.root.snapshot()
        self.update_files()
        yield
        self.root.go_back_to(snapshot)

    def judge_the_boot(self):
        assert not self.faults(), f"the boot loader complains: {self.faults()}"
        assert same(self.booted(), self.wanted), "the next boot has other displays"
        rest = setups.the_rest(self.root.next_boot().tree)
        assert rest == self.rest, f"the tree has changed: {rest.items() ^ self.rest.items()}"
        lines = self.users_text().splitlines()
        assert all(lines.count(line) >= self.hand_lines.count(line) for line in self.hand_lines), \
            f"of the lines {self.hand_lines}, some are gone"

    def judge(self):
        self.judge_the_boot()
        running = list(setups.displays_in(self.root.tree).values())
        result = self.run("doctor")
        if any(display not in running for display in self.wanted):
            assert result.returncode and "reboot" in result.stdout, "the doctor asks for no reboot"
        elif self.wanted and same(running, self.wanted) and not self.cures(result):
            assert OVERRIDE_LINE in self.hand_lines or not result.returncode, "a false alarm"
        for display in running:
            assert all(re.search(rf"{role}\D.*\b{pin}\b", result.stdout)
                       for role, pin in display.wiring.items() if display.pins()), \
                f"the doctor does not print the pins of {display}:\n{result.stdout}"
        if any(display.overridden for display in self.ours()):
            assert "dtparam" in result.stdout, f"the doctor names no dtparam:\n{result.stdout}"
        if self.apply(self.cures(result)):
            self.judge_the_boot()

    def cures(self, result):
        """The doctor's commands, but for a reboot and for those that the user must complete"""
        commands = map(shlex.split, dict.fromkeys(re.findall(r"(?m)^ +sudo (.*)", result.stdout)))
        return [words for words in commands if words not in (["reboot"], ["vinkactl", "add"])
                and not any(re.search(r"\b(NAME|LINE|OVERLAY|VALUE|FILE)\b", word)
                            for word in words)]

    def apply(self, cures):
        for program, *words in cures:
            if program == "vinkactl":
                assert self.run(*words).returncode == 0, "the doctor's cure fails"
            elif program == "install":
                self.note(f"install {shlex.join(words)}")
                self.root.write({words[-1].lstrip("/"): self.root.path / words[-2].lstrip("/")})
            else:
                assert program == "u-boot-update", f"the walk does not know the cure {program}"
                self.note(program)
                self.root.sh(program)
        return cures

    # What the user asks for

    def new_display(self):
        pick = self.random.choice
        chip = pick(("vk1640", "vk1640", "vk1620b", "vk16d32"))
        if chip == "vk16d32":
            wiring = {"bus": pick((0, 1)) if "i2c0 =" in self.board else 1,
                      "addr": pick((0x42, 0x43)) if self.on_a_pi else 0x42}
        elif self.random.random() < 0.2:
            wiring = setups.DEFAULT_PINS[chip]
        else:
            pins = self.random.sample((*PINS, *PINS, 2, BUSY_PIN), 8)
            wiring = dict(zip(setups.DEFAULT_PINS[chip], dict.fromkeys(pins)))
        display = Display(chip, wiring, brightness=self.random.randint(2, 8))
        if chip == "vk1640" and self.has_labels and self.random.random() < 0.4:
            return display.but(file=pick(("hall/display.dts", "door/display.dts")))
        # A comma does not fit a line of config.txt.
        return display.but(label=pick(("", "", "top", "front door")),
                           message=pick(("", "", "12.34", "a,b")))

    def changed(self, old):
        """A display that keeps one of the things that identify the old one"""
        new, pins = self.new_display(), list(old.wiring.values())
        settings = {"brightness": new.brightness, "message": "" if old.file else new.message}
        elsewhere = dict(zip(old.wiring, self.random.sample(PINS, 3))) if old.pins() else old.wiring
        choices = [old.but(**settings)]
        if old.label or old.file:
            choices += [old.but(wiring=elsewhere, **settings)] * 2
        if old.pins():
            choices += [old.but(wiring=dict(zip(old.wiring, pins[1:] + pins[:1])))]
            if elsewhere["clk"] not in pins:
                choices += [old.but(wiring=old.wiring | {"clk": elsewhere["clk"]})]
        if not old.file:
            choices += [old.but(label=new.label)]
        return self.random.choice(choices).but(panel=0, by_hand=False, overridden=False)

    def pins_of(self, display):
        return display.pins() or (setups.BUS_PINS[display.wiring["bus"]] if self.on_a_pi else set())

    def clash(self, one, other):
        return bool((one.pins() or other.pins()) and self.pins_of(one) & self.pins_of(other))

    def outcome(self, new):
        """The displays after `add`, or None if it must refuse; and whether it may refuse."""
        old = [display for display in self.wanted if display.is_changed_by(new)]
        others = [display for display in self.wanted if not display.is_changed_by(new)]
        if BUSY_PIN in new.pins() or any(self.clash(new, other) for other in others):
            return None, True
        if len(old) == 1:
            new = new.but(panel=old[0].panel, by_hand=old[0].by_hand)
            # A source has no parameters.
            if old[0].overridden and not new.file:
                new = new.but(brightness=OVERRIDE, overridden=True)
        # A bus that a removed display has turned on keeps its pins until the next boot.
        bus_is_running = any(self.clash(new, running) for running in
                             setups.displays_in(self.root.tree).values() if not running.pins())
        return [*others, new], len(old) > 1 or bus_is_running or any(
            display.by_hand or display.panel and display.chip != new.chip for display in old)

    def ask_for(self, new):
        after, may_refuse = self.outcome(new)
        words = new.add_words(self.root, self.on_a_pi)
        if new.file:
            self.note(f"{new.file} has {new.wiring}, brightness {new.brightness}")
        result = self.run(*words)
        if result.returncode:
            assert may_refuse, "add refuses"
            return False
        assert after is not None, "add does not see the conflict"
        assert "Warning" not in result.stdout or self.on_debian, "add warns for no reason"
        if after[-1].overridden and not after[-1].by_hand:
            assert "dtparam" in result.stdout, "add names no dtparam"
        self.wanted = after
        return True

    def add(self):
        self.ask_for(self.new_display())

    def change(self):
        return bool(self.wanted) and (self.ask_for(self.changed(self.any_display())) or None)

    def any_display(self):
        return self.random.choice(self.wanted)

    def ours(self):
        return [display for display in self.wanted if not display.by_hand]

    def add_again(self):
        if not self.ours():
            return False
        self.ask_for(self.random.choice(self.ours()))

    def put_panel(self, tree, display):
        path, = (path for path, each in setups.displays_in(tree).items()
                 if each.wiring == display.wiring)
        self.note(f"panel.dts is for {path}, on grid {display.panel}")
        self.root.write({"home/panel.dts": setups.PANEL % (path, display.panel)})
        return self.run("add", "panel.dts")

    def add_panel(self):
        """The wizard maps a display that runs."""
        if not self.ours():
            return False
        old = self.random.choice(self.ours())
        self.reboot()
        new = old.but(panel=self.random.randint(1, 3))
        assert self.put_panel(self.root.tree, new).returncode == 0, "add refuses the panel"
        self.wanted[self.wanted.index(old)] = new

    def take_out(self, display):
        result = self.run(*display.remove_words(self.on_a_pi))
        assert result.returncode == 0 or display.by_hand, "remove refuses"
        if result.returncode == 0:
            self.wanted.remove(display)
        # On Debian, the user's own copy of the line lasts until config.txt is written anew.
        if display.by_hand and "by hand still enables it" in result.stdout:
            self.update_kernel()

    def remove(self):
        return bool(self.wanted) and self.take_out(self.any_display())

    def remove_all(self):
        for display in self.ours():
            self.take_out(display)
        self.judge_the_boot()
        left = [name for name, (content, _) in self.root.snapshot().items()
                if re.search(r"vinka-\d|\.vinka-new", name) or b"Added by vinkactl" in content
                and not name.endswith(".vinka-bak")]
        assert self.wanted or not left, f"remove leaves {left}"

    # What happens to the system

    def reboot(self):
        self.note("reboot")
        self.root.reboot(strict=False)
        self.root.bind()
        self.root.write({"sys/module/vinka_display": "", "dev/kmsg": ""})

    def update_files(self):
        self.root.update_kernel()
        if "dtoverlay=other" in self.hand_lines:
            self.install_the_other_overlay()

    def update_kernel(self):
        self.note("a kernel update")
        self.update_files()

    def install_the_other_overlay(self):
        """On a Pi it is one of the kernel's own, so each update brings it."""
        folder = next(self.root.path.glob("boot/**/overlays"))
        (folder / "other.dtbo").write_bytes(systems.compiled(OTHER_OVERLAY))

    def rewrite(self, edit):
        """Edit the user's boot file, and on Debian the one that it is made from too."""
        for name in [self.users_file] + [CUSTOM] * self.on_debian:
            self.root.write({name: edit(boot_loaders.text(self.root.path / name))})

    def append(self, *lines):
        self.note(f"append {lines} to {self.users_file}")
        self.rewrite(lambda text: text + "".join(f"{line}\n" for line in lines))
        self.hand_lines += lines

    def edit(self):
        choices = [("# mine",)]
        if self.on_a_pi:
            choices += [("[cm4]", "otg_mode=1"), ("[all]", "dtparam=watchdog=on")] \
                if "watchdog" in self.board else [("[cm4]", "otg_mode=1")]
            choices += [("[all]", "dtoverlay=other")] * (2 * self.has_labels)
        lines = self.random.choice(choices)
        if "dtoverlay=other" in lines:
            self.install_the_other_overlay()
        self.append(*lines)
        if self.users_file == ARMBIAN and "boot/overlay-user/a.dtbo" not in self.root.files():
            self.note("put the overlay a at the end of user_overlays")
            self.root.write({"boot/overlay-user/a.dtbo": systems.compiled(
                "/dts-v1/; /plugin/; &{/} { mine { level = <0>; }; };")})
            self.rewrite(lambda text: re.sub(r"(?m)^user_overlays=.*", r"\g<0> a", text)
                         if "user_overlays=" in text else f"{text}user_overlays=a\n")
        self.rest = setups.the_rest(self.root.next_boot().tree)

    def override(self):
        """Put a dtparam right below a line that names a shipped overlay."""
        lines = re.findall(r"(?m)^dtoverlay=vk\S*", self.users_text())
        if not lines:
            return False
        line = self.random.choice(lines)
        self.note(f"put {OVERRIDE_LINE} below {line}")
        self.rewrite(lambda text: re.sub(rf"{re.escape(line)}\r?\n", rf"\g<0>{OVERRIDE_LINE}\n",
                                         text))
        self.hand_lines.append(OVERRIDE_LINE)
        booted = self.booted()
        self.wanted = [display if display in booted else
                       display.but(brightness=OVERRIDE, overridden=True) for display in self.wanted]

    def lose_a_file(self):
        shipped = tuple(f"/{display.chip}.dtbo" for display in self.ours())
        names = [name for name in sorted(self.root.snapshot())
                 if re.search(r"/(zz+-)?vinka(-[^/]*)?$", name) or name.endswith(shipped)]
        if not (self.ours() and names):
            return False
        name = self.random.choice(names)
        content = (self.root.path / name).read_bytes()
        left = self.random.choice((None, content[:len(content) // 2], b"")) \
            if name.endswith(".dtbo") else None
        self.note(f"/{name} is {'gone' if left is None else f'cut to {len(left)} bytes'}")
        self.root.write({name: left})
        self.recover()

    def lose_every_copy(self):
        """Nothing then tells what the overlay was for, so only the doctor can help."""
        copies = sorted(filter(re.compile(r"vinka-\d.*dtbo$").search, self.root.snapshot()))
        if not copies:
            return False
        file = self.random.choice(copies).rpartition("/")[2]
        self.note(f"every {file} is gone")
        self.root.write({name: None for name in copies if name.endswith(f"/{file}")})
        assert self.run("doctor").returncode, "the doctor finds nothing wrong"
        # A display whose labels are lost can run on those of another, and yet is not sound.
        self.follow_the_doctor(may_lose=1, booting_is_sound="labels" not in file)
        # Until then, vinkactl may take the lost overlay's running node for the board's own.
        self.reboot()

    def put_the_backup_back(self):
        """Right after a display was added, so that the backup lacks nothing else."""
        new = self.new_display()
        name = self.users_file if self.users_file.startswith("boot") else MENU
        if any(display.is_changed_by(new) for display in self.wanted):
            return False
        backup = self.root.path / f"{name}.vinka-bak"
        if self.ask_for(new) and backup.exists():
            self.note(f"put {backup.name} back")
            self.root.write({name: backup})
            self.run("doctor")
            self.add_all_again()

    def save_with_crlf(self):
        # On Armbian it costs the last overlay, and only ours are for vinkactl to mend.
        spoils_the_users = re.search(r"(?m)^user_overlays=(.* )?(?!vinka-)\S+$", self.users_text())
        if spoils_the_users or not self.users_file.startswith("boot"):
            return False
        self.note(f"save {self.users_file} with CRLF")
        self.root.write({self.users_file: re.sub(r"\r?\n", "\r\n", self.users_text())})
        if self.users_file == ARMBIAN:
            self.recover()
            self.note("save it with LF")
            self.rewrite(lambda text: text.replace("\r", ""))

    def rename_a_node(self):
        if self.has_labels or self.on_a_pi:
            return False
        old, new = RENAMED if RENAMED[0] in self.board else reversed(RENAMED)
        self.note(f"a new kernel renames {old} to {new}")
        self.board = self.board.replace(old, new)
        self.rest = {(path.replace(old, new), name): value
                     for (path, name), value in self.rest.items()}
        self.root.board = systems.compiled(self.board, labels=False)
        self.update_files()
        self.reboot()
        self.recover(may_lose=len(self.wanted))

    def kill(self):
        """Each display is then as it was or as it should be, and the same command mends all."""
        if self.ours() and self.random.random() < 0.3:
            display = self.random.choice(self.ours())
            words, after = display.remove_words(self.on_a_pi), \
                [each for each in self.wanted if each != display]
        else:
            is_a_change = self.wanted and self.random.random() < 0.5
            display = self.changed(self.any_display()) if is_a_change else self.new_display()
            after, may_refuse = self.outcome(display)
            if may_refuse:
                return False
            words = display.add_words(self.root, self.on_a_pi)
        moment = (self.random.choice((signal.SIGKILL, signal.SIGINT)),
                  self.random.choice(("fsync", "/^rename", "/^unlink")), self.random.randint(1, 4))
        self.note(f"vinkactl {shlex.join(words)}, for {display}, is stopped by {moment}")
        self.root.interrupt(words, *moment)
        assert not self.faults(), f"the boot loader complains: {self.faults()}"
        is_done = same(self.booted(), after)
        assert is_done or same(self.booted(), self.wanted), "it is half done"
        assert self.run(*words).returncode == 0 or is_done and words[0] == "remove", "it is stuck"
        self.wanted = after

    # Mending

    def is_lasting(self):
        if not self.is_as_wanted():
            return False
        with self.after_an_update():
            return self.is_as_wanted()

    def recover(self, may_lose=0):
        if not self.is_lasting():
            assert self.run("doctor").returncode, "the doctor finds nothing wrong"
        if self.random.random() < 0.5:
            self.reboot()
        mend = self.random.choice((None, self.add_all_again, self.remove_ours))
        if mend:
            mend()
        if not mend or any(display.by_hand for display in self.wanted):
            self.follow_the_doctor(may_lose)
        assert self.is_lasting(), "it is not mended, or not past a kernel update"

    def follow_the_doctor(self, may_lose, booting_is_sound=True):
        """If the only record of a display or a panel is lost, the cure may be to remove it."""
        unharmed = [each for each in self.wanted if booting_is_sound and each in self.booted()]
        for _ in range(len(self.wanted) + 2):
            if not self.apply(self.cures(self.run("doctor"))):
                break
        else:
            assert False, "the doctor's cures do not cure"
        booted = self.booted()
        assert all(display in booted for display in unharmed), "a cure costs a sound display"
        assert sum(display not in booted for display in self.wanted) <= may_lose, "too much is lost"
        left = [display if display in booted else display.but(panel=0) for display in self.wanted]
        self.wanted = [display for display in left if display in booted]

    def add_all_again(self):
        """One display that is broken may keep `add` from another, so there are two rounds."""
        waiting = self.ours()
        for _ in range(2):
            waiting = [display for display in waiting if not self.add_as_it_was(display)]
        assert not waiting, "adding them again does not mend them"
        for display in self.ours():
            if display.panel and display not in self.booted():
                assert self.put_panel(self.root.next_boot().tree, display).returncode == 0

    def add_as_it_was(self, display):
        if self.run(*display.add_words(self.root, self.on_a_pi)).returncode:
            return False
        assert display.but(panel=0) in [each.but(panel=0) for each in self.booted()], \
            "add succeeds, and the next boot lacks the display"
        return True

    def remove_ours(self):
        for display in self.ours():
            self.take_out(display)
