// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into vinkactl with --wrap=ioctl, so that a plain file can stand for /dev/gpiochipN. The
 * file holds what the kernel would answer: the chip's information, and then each line's.
 */
#include <errno.h>
#include <linux/gpio.h>
#include <sys/syscall.h>
#include <unistd.h>

static int answer(int fd, void *to, size_t size, size_t from)
{
	errno = EINVAL;
	return pread(fd, to, size, from) == (ssize_t)size ? 0 : -1;
}

int __wrap_ioctl(int fd, unsigned long request, void *argument)
{
	struct gpio_v2_line_info *line = argument;

	if (request == GPIO_GET_CHIPINFO_IOCTL)
		return answer(fd, argument, sizeof(struct gpiochip_info), 0);
	if (request == GPIO_V2_GET_LINEINFO_IOCTL)
		return answer(fd, line, sizeof(*line),
			      sizeof(struct gpiochip_info) + line->offset * sizeof(*line));
	return syscall(SYS_ioctl, fd, request, argument);
}
