# SPDX-License-Identifier: GPL-2.0-only
"""Unpack Debian packages of any suite and architecture, without touching the host's set-up."""

import functools
import getpass
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import cache, packages
from .host import RigError, run, step

STABLE = "bookworm"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def configured_mirrors() -> dict[str, str]:
    listing = run("apt-get", "indextargets", "--format", "$(LABEL)|$(REPO_URI)", "Origin: Debian")
    return dict(line.split("|", 1) for line in listing.splitlines() if "|" in line)


def mirrors() -> dict[str, str]:
    """The Debian mirrors that the host's apt uses, by their label."""
    if "Debian" not in configured_mirrors() and packages.is_debian():
        with cache.locked("apt/host"):
            packages.update()
    found = configured_mirrors()
    if "Debian" not in found:
        raise RigError("the kernels come from Debian's archive, and apt here has no Debian mirror")
    return found


@functools.cache
def host_architecture() -> str:
    packages.need("apt", "dpkg")
    return run("dpkg", "--print-architecture").strip()


@dataclass(frozen=True)
class Archive:
    """One suite of Debian's archive for one architecture, read by apt with private state."""

    architecture: str
    suite: str = STABLE

    @property
    def name(self) -> str:
        return f"apt/{self.suite}-{self.architecture}"

    def version(self, package: str) -> str:
        return self.field(package, "Version")

    def dependency(self, package: str, pattern: str) -> str:
        """The name of the package's one dependency that starts with the pattern."""
        match = re.search(rf"(?:^|, )({pattern}[^\s,:]*)", self.field(package, "Depends"))
        if not match:
            raise RigError(f"{package} no longer depends on {pattern}*")
        return match[1]

    def field(self, package: str, name: str) -> str:
        record = self.apt("apt-cache", "show", "--no-all-versions", package)
        match = re.search(rf"^{name}: (.*)$", record, re.MULTILINE)
        if not match:
            raise RigError(f"{self.suite} has no {package} for {self.architecture}")
        return match[1]

    def names(self, prefix: str) -> list[str]:
        return self.apt("apt-cache", "pkgnames", prefix).split()

    def unpack(self, into: Path, *names: str) -> None:
        """Unpack the packages' files under a folder. Their dependencies are not followed."""
        with tempfile.TemporaryDirectory(dir=into) as downloads, \
                step(f"fetching {' '.join(names)} ({self.architecture})"):
            self.apt("apt-get", "download", *names, cwd=Path(downloads))
            for deb in Path(downloads).iterdir():
                run("dpkg-deb", "-x", deb, into)

    def unpacked(self, *names: str) -> Path:
        """A cached folder that holds the packages' files."""
        return cache.entry(f"packages/{'+'.join(names)}-{self.suite}-{self.architecture}",
                           lambda folder: self.unpack(folder, *names))

    def apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        packages.need("apt", "dpkg")
        with cache.locked(self.name, quiet=True) as state:
            if self not in UPDATED:
                self.update(state)
            return run(program, *self.options(state), *arguments, cwd=cwd)

    def update(self, state: Path) -> None:
        (state / "lists" / "partial").mkdir(parents=True, exist_ok=True)
        (state / "empty").mkdir(exist_ok=True)
        (state / "status").touch()
        (state / "sources.list").write_text(self.sources())
        with step(f"reading the index of {self.suite} ({self.architecture})"):
            run("apt-get", *self.options(state), "update", "--error-on=any")
        UPDATED.add(self)

    def sources(self) -> str:
        found = mirrors()
        suites = {self.suite: found["Debian"]}
        if self.suite == STABLE and "Debian-Security" in found:
            suites[f"{STABLE}-security"] = found["Debian-Security"]
        return "".join(f"deb [signed-by={KEYRING}] {mirror} {suite} main\n"
                       for suite, mirror in suites.items())

    def options(self, state: Path) -> list[str]:
        settings = {
            "APT::Architecture": self.architecture,
            "APT::Architectures": self.architecture,
            # The cache belongs to the user, so apt's own user could not write there.
            "APT::Sandbox::User": getpass.getuser(),
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::SourceList": state / "sources.list",
            "Dir::Etc::SourceParts": state / "empty",
            "Dir::State::Lists": state / "lists",
            "Dir::State::Status": state / "status",
        }
        return [f"-o{name}={value}" for name, value in settings.items()]


# Exact versions leave the archive, so each run that fetches anything starts from a fresh index.
UPDATED: set[Archive] = set()
