# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark. Documentation/performance.rst has its method and its figures."""
