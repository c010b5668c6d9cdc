// SPDX-License-Identifier: GPL-2.0-only
/* What the rig needs of a test kernel and cannot do from user space, as files in debugfs. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "uml-host.h"

#define POLL_US		500
#define PATIENCE_S	30

static bool kernel_thread_is_busy(void)
{
	struct task_struct *task;
	bool busy = false;

	rcu_read_lock();
	for_each_process(task) {
		char state = task_state_to_char(task);

		/* A worker that sleeps in the middle of a job is D; one with no job is I. */
		if (task->flags & PF_KTHREAD && (state == 'R' || state == 'D'))
			busy = true;
	}
	rcu_read_unlock();

	return busy;
}

/* Return once the kernel's threads have been idle for that long. */
static int settle(void *unused, u64 quiet_us)
{
	unsigned long deadline = jiffies + PATIENCE_S * HZ;
	u64 idle_us = 0;

	while (idle_us < quiet_us) {
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;
		usleep_range(POLL_US, POLL_US + 1);
		idle_us = kernel_thread_is_busy() ? 0 : idle_us + POLL_US;
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(settle_fops, NULL, settle, "%llu\n");

/* Faults on demand, to show that the rig notices them */
static int leak(void *unused, u64 count)
{
	while (count--) {
		void *block = kzalloc(64, GFP_KERNEL);

		OPTIMIZER_HIDE_VAR(block);
		if (!block)
			return -ENOMEM;
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(leak_fops, NULL, leak, "%llu\n");

static int peek(void *unused, u64 offset)
{
	u8 *block = kzalloc(8, GFP_KERNEL);

	if (!block)
		return -ENOMEM;
	OPTIMIZER_HIDE_VAR(block);
	READ_ONCE(block[offset & 15]);
	kfree(block);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(peek_fops, NULL, peek, "%llu\n");

#ifdef CONFIG_OF_OVERLAY
static int overlays[16];
static unsigned int overlay_count;

static ssize_t overlay_push(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	int *id = &overlays[overlay_count];
	void *blob;
	int ret;

	if (overlay_count == ARRAY_SIZE(overlays))
		return -ENOSPC;

	blob = memdup_user(data, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = of_overlay_fdt_apply(blob, size, id, NULL);
	kfree(blob);
	if (ret) {
		of_overlay_remove(id);
		return ret;
	}

	overlay_count++;
	return size;
}

static ssize_t overlay_pop(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	if (!overlay_count)
		return -ENOENT;

	return of_overlay_remove(&overlays[--overlay_count]) ?: size;
}

static const struct file_operations push_fops = { .write = overlay_push };
static const struct file_operations pop_fops = { .write = overlay_pop };
#endif

#ifdef CONFIG_UML
/*
 * A socket of the host. Reading it blocks the whole user-mode kernel, which a console would
 * not: so virtual time stands still while the guest waits for a request.
 */
static int host_fd = -1;
module_param(host_fd, int, 0444);

static char bounce[16384];

static ssize_t host_read(struct file *file, char __user *data, size_t size, loff_t *pos)
{
	int ret;

	do {
		ret = os_read_file(host_fd, bounce, min(size, sizeof(bounce)));
	} while (ret == -EINTR);

	return ret > 0 && copy_to_user(data, bounce, ret) ? -EFAULT : ret;
}

static ssize_t host_write(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	int ret;

	size = min(size, sizeof(bounce));
	if (copy_from_user(bounce, data, size))
		return -EFAULT;

	do {
		ret = os_write_file(host_fd, bounce, size);
	} while (ret == -EINTR);

	return ret;
}

static const struct file_operations host_fops = { .read = host_read, .write = host_write };
#endif

static int __init rig_init(void)
{
	struct dentry *folder = debugfs_create_dir("vinka-rig", NULL);

	debugfs_create_file_unsafe("settle", 0200, folder, NULL, &settle_fops);
	debugfs_create_file_unsafe("leak", 0200, folder, NULL, &leak_fops);
	debugfs_create_file_unsafe("peek", 0200, folder, NULL, &peek_fops);
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay-push", 0200, folder, NULL, &push_fops);
	debugfs_create_file("overlay-pop", 0200, folder, NULL, &pop_fops);
#endif
#ifdef CONFIG_UML
	debugfs_create_file("host", 0600, folder, NULL, &host_fops);
#endif

	return 0;
}
module_init(rig_init);

MODULE_DESCRIPTION("The test rig's hands in the kernel");
MODULE_LICENSE("GPL");
