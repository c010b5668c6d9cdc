# SPDX-License-Identifier: GPL-2.0-only
"""Unpack Debian packages of any suite and architecture, without touching the host's set-up."""

import contextlib
import functools
import getpass
import os
import platform
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import cache, packages, suites
from .host import RigError, environment, run, step

PACKAGES = ("apt", "dpkg", "debian-archive-keyring")
LONGEST_LABEL = 200
WHAT_TO_CHANGE = "If Debian has moved on, name today's suites and series in tools/rig/suites.py."

# The host's settings stay, for the sake of its proxies, but for those that are about its own lists.
OVERRIDES = """
#clear APT::Architectures;
#clear APT::Default-Release;
#clear APT::Update;
Acquire::AllowInsecureRepositories false;
APT::Get::AllowUnauthenticated false;
Acquire::Languages none;
Acquire::Retries 3;
"""


def listed_sources(*conditions: str) -> list[str]:
    return run("apt-get", "indextargets", "--format", "$(REPO_URI)", *conditions).split()


def configured_mirror() -> str | None:
    """The Debian mirror that the host's apt uses, if it uses one."""
    if not listed_sources():
        # A container starts with no lists.
        with contextlib.suppress(RigError), cache.locked("apt/host"):
            packages.install()
    return next((uri for uri in listed_sources("Origin: Debian", "Label: Debian")
                 if not uri.startswith("cdrom:")), None)


def default_mirror() -> str:
    """Where debootstrap would look for Debian. It has no option that prints this."""
    packages.need("debootstrap")
    script = Path(shutil.which("debootstrap", path=environment()["PATH"]) or "").read_text()
    if not (match := re.search(r'^DEF_MIRROR="(.+)"$', script, re.MULTILINE)):
        raise RigError("neither apt nor debootstrap knows a Debian mirror: set VINKA_MIRROR to one")
    return match[1]


def mirror() -> str:
    return os.environ.get("VINKA_MIRROR") or configured_mirror() or default_mirror()


@functools.cache
def host_architecture() -> str:
    """Debian's name for it. dpkg knows best: a 32-bit system may run on a 64-bit kernel."""
    if shutil.which("dpkg"):
        return run("dpkg", "--print-architecture").strip()
    machine = platform.machine()
    return {"x86_64": "amd64", "aarch64": "arm64", "armv7l": "armhf"}.get(machine, machine)


@dataclass(frozen=True)
class Archive:
    """One suite of Debian's archive for one architecture, read by apt with private state."""

    architecture: str
    suite: str = suites.STABLE
    component: str = "main"

    @property
    def name(self) -> str:
        return f"apt/{self.suite}-{self.architecture}-{self.component}".removesuffix("-main")

    def version(self, package: str) -> str:
        return self.field(package, "Version")

    def dependency(self, package: str, pattern: str) -> str:
        """The name of the package's one dependency that starts with the pattern."""
        match = re.search(rf"(?:^|, )({pattern}[^\s,:]*)", self.field(package, "Depends"))
        if not match:
            raise RigError(f"in {self.suite}, {package} no longer depends on {pattern}*. "
                           + WHAT_TO_CHANGE)
        return match[1]

    def field(self, package: str, name: str) -> str:
        self.require(package)
        record = self.apt("apt-cache", "show", "--no-all-versions", package)
        match = re.search(rf"^{name}: (.*)$", record, re.MULTILINE)
        return match[1] if match else ""

    def require(self, *names: str) -> None:
        if missing := set(names) - set(self.names(os.path.commonprefix(names))):
            raise RigError(f"{self.suite} has no {', '.join(sorted(missing))} for "
                           f"{self.architecture}. {WHAT_TO_CHANGE}")

    def names(self, prefix: str) -> list[str]:
        return self.apt("apt-cache", "pkgnames", prefix).split()

    def unpack(self, into: Path, *names: str) -> None:
        """Unpack the packages' files under a folder. Their dependencies are not followed."""
        self.require(*names)
        with tempfile.TemporaryDirectory(dir=into) as downloads, \
                step(f"fetching {' '.join(names)} ({self.architecture})"):
            self.apt("apt-get", "download", *names, cwd=Path(downloads))
            for deb in Path(downloads).iterdir():
                run("dpkg-deb", "-x", deb, into)

    def unpacked(self, *names: str) -> Path:
        """A cached folder that holds the packages' files."""
        label = "+".join(names)
        if len(label) > LONGEST_LABEL:
            label = f"{names[0]}+{cache.digest(names)}"
        return cache.entry(f"packages/{label}-{self.suite}-{self.architecture}",
                           lambda folder: self.unpack(folder, *names))

    def apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        packages.need(*PACKAGES)
        with cache.locked(self.name, quiet=True) as state:
            if self not in UPDATED:
                self.update(state)
            return run(program, *self.options(state), *arguments, cwd=cwd)

    def update(self, state: Path) -> None:
        (state / "lists" / "partial").mkdir(parents=True, exist_ok=True)
        (state / "empty").mkdir(exist_ok=True)
        (state / "status").touch()
        (state / "apt.conf").write_text(OVERRIDES)
        uri = mirror()
        (state / "sources.list").write_text(
            f"deb [signed-by={packages.KEYRING}] {uri} {self.suite} {self.component}\n")
        try:
            with step(f"reading the index of {self.suite} ({self.architecture})"):
                run("apt-get", *self.options(state), "update", "--error-on=any")
        except RigError as error:
            raise RigError(f"{error.output}\n{self.advice(uri, error.output)}") from None
        UPDATED.add(self)

    def advice(self, uri: str, complaint: str) -> str:
        if "a Release file" in complaint:
            return f"{uri} has no suite {self.suite}. {WHAT_TO_CHANGE} " \
                "Or set VINKA_MIRROR to a mirror that has it."
        if re.search("not signed|no longer signed|signature", complaint):
            return f"{self.suite} at {uri} is not signed by a key in {packages.KEYRING}. " \
                "Update debian-archive-keyring, or set VINKA_MIRROR to a mirror of Debian."
        return f"Cannot read {self.suite} at {uri}. VINKA_MIRROR can name another mirror of Debian."

    def options(self, state: Path) -> list[str]:
        settings = {
            "APT::Architecture": self.architecture,
            "APT::Architectures": self.architecture,
            # The cache belongs to the user, so apt's own user could not write there.
            "APT::Sandbox::User": getpass.getuser(),
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::Preferences": state / "empty/none",
            "Dir::Etc::PreferencesParts": state / "empty",
            "Dir::Etc::SourceList": state / "sources.list",
            "Dir::Etc::SourceParts": state / "empty",
            "Dir::State::Lists": state / "lists",
            "Dir::State::Status": state / "status",
        }
        return [f"-c{state}/apt.conf", *(f"-o{name}={value}" for name, value in settings.items())]


# Exact versions leave the archive, so each run that fetches anything starts from a fresh index.
UPDATED: set[Archive] = set()
