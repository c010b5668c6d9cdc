# SPDX-License-Identifier: GPL-2.0-only
"""The long run of the parsers' fuzzer. Its short run is one of the KUnit suites."""

import pytest

from rig import kunit


@pytest.mark.soak
@pytest.mark.kernels("uml")
def test_a_million_cases(board):
    cases = kunit.run(board(fresh=True), "vinka-fuzz-test", "cases=1000000", "seed=2")
    assert cases and {case.outcome for case in cases} == {"passed"}, cases
