/* SPDX-License-Identifier: GPL-2.0-only */
/* Making the boot files agree with a list of entries. */
#ifndef VINKACTL_COMMIT_H
#define VINKACTL_COMMIT_H

#include "entry.h"

const struct boot *commit_begin(void);
const char *entry_bad_file(const struct entry *entry);
bool commit_entries(struct entry *entries, bool dry_run);

#endif
