/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Constants for the device-tree nodes of Vinka display controllers. */

#ifndef _DT_BINDINGS_VINKA_H
#define _DT_BINDINGS_VINKA_H

/* In place of a <grid segment> pair: the glass lacks this segment. */
#define VINKA_NC	0xff 0xff

#endif /* _DT_BINDINGS_VINKA_H */
