/* SPDX-License-Identifier: GPL-2.0-only */
/* The text of the files that can be read. The caller holds the controller's lock. */
#ifndef VSIM_REPORT_H
#define VSIM_REPORT_H

#include <linux/seq_buf.h>

#include "bus.h"

void vsim_report_state(struct vsim_model *m, struct seq_buf *out);
void vsim_report_counters(struct vsim_model *m, struct seq_buf *out);
void vsim_report_frames(struct vsim_model *m, struct seq_buf *out);
void vsim_report_history(struct vsim_model *m, struct seq_buf *out);
void vsim_report_tally(const char *folder, const struct vsim_tally *tally, struct seq_buf *out);
void vsim_report_bus_counters(struct vsim_bus *bus, struct seq_buf *out);
void vsim_report_all_violations(struct vsim_bus *bus, struct seq_buf *out);

#endif
