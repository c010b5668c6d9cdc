/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to the system's files: first all are planned, and then all are made, or none. */
#ifndef VINKACTL_CHANGE_H
#define VINKACTL_CHANGE_H

#include "base/root.h"

#define BACKUP_SUFFIX	".vinka-bak"

void change_lock(void);

void change_write(const char *path, struct blob content);
void change_write_program(const char *path, struct blob content);
void change_spare(const char *path, struct blob content);
void change_delete(const char *path);
struct blob change_planned(const char *path);
char *change_text(const char *path);
void change_edit(const char *path, const char *text);
void change_back_up(const char *path);

bool change_is_planned(void);
void change_print(bool made);
void change_ignore_signals(void);
void change_commit(void);
void change_revert(void);

#endif
