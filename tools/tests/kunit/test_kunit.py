# SPDX-License-Identifier: GPL-2.0-only
"""Each KUnit module, in a kernel with the sanitizers on."""

import collections

import pytest

from rig import kunit


@pytest.mark.parametrize("module", kunit.module_names())
def test_kunit(board, module, record_property):
    guest = board()
    # The suites provoke error messages on purpose. The checkers' reports still count.
    guest.log.allow("")
    cases = kunit.run(guest, module)
    record_property("cases", dict(collections.Counter(case.outcome for case in cases)))
    assert cases
    assert [case.name for case in cases if case.outcome == "failed"] == []
