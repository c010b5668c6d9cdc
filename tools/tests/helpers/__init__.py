# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of more than one file share."""
