# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers together with their test modules. `make` builds drivers/ alone.

obj-m += drivers/ kunit/
