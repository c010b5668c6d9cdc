# SPDX-License-Identifier: GPL-2.0-only
"""The demo: the real drivers on simulated chips, drawn in the terminal."""
