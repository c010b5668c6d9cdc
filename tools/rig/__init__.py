# SPDX-License-Identifier: GPL-2.0-only
"""Fetch, build and boot the kernels behind the tests, the demo and the benchmark."""
