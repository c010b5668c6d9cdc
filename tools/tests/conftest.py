# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures and the closing count. Documentation/development/testing.rst describes them."""

import collections
import contextlib
import functools
import tempfile
from pathlib import Path

import pytest

from helpers import roots
from rig import kernels, packages, plans, wiring
from rig.archive import host_architecture
from rig.boards import Boards
from rig.host import BUILD, RigError, Unavailable
from rig.panel import Panel

BOARDS = pytest.StashKey()
COUNTS = collections.Counter()
FIGURES = []


def pytest_addoption(parser):
    parser.addoption("--plan", choices=plans.PLANS, default="quick", help="which tests to run")
    parser.addoption("--kernel", action="append", choices=[*kernels.KERNELS, *kernels.ALIASES],
                     help="run on this kernel, not on the plan's; may be repeated")
    parser.addoption("--install-only", action="store_true",
                     help="install the packages that the tests need, and run none")


def pytest_configure(config):
    for name, meaning in plans.MARKERS.items():
        config.addinivalue_line("markers", f"{name}: {meaning}")
    config.stash[BOARDS] = Boards(gcov=config.option.plan == "coverage")


def marker_names(node):
    return {marker.name for marker in node.iter_markers()}


def full_names(names):
    return [kernels.get(name).name for name in names]


def pytest_generate_tests(metafunc):
    if "kernel" in metafunc.fixturenames:
        option, test = metafunc.config.option, metafunc.definition
        chosen = full_names(option.kernel or [])
        if only := test.get_closest_marker("kernels"):
            names = [name for name in full_names(only.args)
                     if (name in chosen if chosen else plans.allows(option.plan, name))]
        else:
            names = chosen or full_names(
                plans.kernel_names(option.plan, marker_names(test), test.path.parent.name))
        metafunc.parametrize("kernel", names or [None], indirect=True)


def is_wanted(item, plan):
    has_kernel = "kernel" not in item.fixturenames or item.callspec.params["kernel"]
    return has_kernel and plans.includes(plan, marker_names(item))


def packages_of(item):
    if "kernel" in item.fixturenames and kernels.get(item.callspec.params["kernel"]).obstacle():
        return []
    return [name for marker in item.iter_markers("packages") for name in marker.args]


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    items[:] = [item for item in items if is_wanted(item, config.option.plan)]
    if not config.option.collectonly:
        try:
            packages.need(*(name for item in items for name in packages_of(item)))
        except RigError as error:
            pytest.exit(str(error), pytest.ExitCode.USAGE_ERROR)


def pytest_runtestloop(session):
    """Any result but None takes the place of running the tests."""
    return session.config.option.install_only or None


@pytest.fixture
def kernel(request):
    """The kernel that this run of the test is for."""
    kernel = kernels.get(request.param)
    kernel.require()
    return kernel


@pytest.fixture
def board(request, kernel):
    """board(*overlays) is a Guest with those nodes. A second call replaces the first board."""
    boards = request.config.stash[BOARDS]
    yield functools.partial(boards.set_up, kernel)
    boards.abandon()


@pytest.fixture
def wire(board):
    """wire(chip, properties, ...) is the Panel of wiring.one_chip() with the same arguments."""
    def make(chip, properties="", fresh=False, **options):
        guest = board(wiring.one_chip(chip, properties, **options), fresh=fresh)
        return Panel(guest, options.get("name", "panel"))
    return make


@pytest.fixture
def clean_root():
    """clean_root(suite) is a new Chroot. It is too large for /tmp, which may be in memory."""
    with contextlib.ExitStack() as stack:
        def make(suite, architecture=None):
            BUILD.mkdir(parents=True, exist_ok=True)
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="root-", dir=BUILD))
            return roots.Chroot(Path(folder, "root"), suite, architecture or host_architecture())
        yield make


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item):
    """Runs after a test that passed, as a part of it: what the inspection finds fails the test."""
    item.config.stash[BOARDS].finish()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    if call.excinfo and call.excinfo.errisinstance(Unavailable):
        reason = str(call.excinfo.value)
        call.excinfo = pytest.CallInfo.from_call(lambda: pytest.skip(reason), call.when).excinfo
    report = (yield).get_result()
    if report.failed and (last_words := item.config.stash[BOARDS].abandon()):
        report.sections.append(("kernel log and violations", last_words))


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        # A test that ran KUnit cases counts as those cases.
        cases = collections.Counter(dict(report.user_properties).get("cases", {}))
        if report.when != "call" or not cases[report.outcome]:
            COUNTS[report.outcome] += 1
        if report.when == "call":
            COUNTS.update(cases)
            FIGURES.extend(f"{report.head_line}: {value}"
                           for name, value in report.user_properties if name == "figure")


def pytest_terminal_summary(terminalreporter):
    for line in FIGURES:
        terminalreporter.line(line)


def pytest_collectreport(report):
    if not report.passed:
        COUNTS[report.outcome] += 1


def pytest_sessionfinish(session):
    session.config.stash[BOARDS].close()


def pytest_unconfigure(config):
    ran = not (config.option.collectonly or config.option.help or config.option.install_only)
    if ran and not hasattr(config, "workerinput"):
        skipped = f", {COUNTS['skipped']} skipped" if COUNTS["skipped"] else ""
        print(f"{COUNTS['passed']} passed, {COUNTS['failed']} failed{skipped}")
