# SPDX-License-Identifier: GPL-2.0-only
"""The suites of Debian's archive that the rig reads, and the kernel series that they hold.

Nothing else names them. When Debian moves on, change them here.
"""

# The kernels of `make demo` and `make test` come from this suite, whatever the host runs.
STABLE = "trixie"
SERIES = "6.12"

# The oldest kernel that the drivers support, and dt-schema for a host that is as old
OLDSTABLE = "bookworm"
OLDEST_SERIES = "6.1"

# The oldest system that the installer supports, with a kernel from elsewhere
OLDOLDSTABLE = "bullseye"

# Its newest kernel is taken, whichever that is. It also has dt-schema, which STABLE lacks.
BACKPORTS = f"{STABLE}-backports"
NEWEST = "newest"

OF_SERIES = {SERIES: STABLE, OLDEST_SERIES: OLDSTABLE, NEWEST: BACKPORTS}
