// SPDX-License-Identifier: GPL-2.0-only
/* The files of a display as a whole. */
#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../panel/matrix.h"
#include "internal.h"

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(vinka_display_of_led(dev)->wanted.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && ms < VINKA_MIN_REFRESH_MS)
		return -EINVAL;

	vinka_set_refresh(vinka_display_of_led(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static const struct vinka_matrix *vinka_matrix_of_led(struct device *dev)
{
	return vinka_layout_matrix(&vinka_display_of_led(dev)->layout);
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vinka_matrix_of_led(dev)->width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vinka_matrix_of_led(dev)->height);
}
static DEVICE_ATTR_RO(height);

static ssize_t ram_read(struct file *file, struct kobject *kobj, vinka_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct vinka_display *display = vinka_display_of_led(kobj_to_dev(kobj));
	struct vinka_picture picture;

	vinka_get_picture(display, &picture);

	return memory_read_from_buffer(buf, count, &offset, picture.ram,
				       display->chip->outputs.ram_size);
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, vinka_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct vinka_display *display = vinka_display_of_led(kobj_to_dev(kobj));

	if (offset || count != display->chip->outputs.ram_size)
		return -EINVAL;

	vinka_set_ram(display, (const u8 *)buf);

	return count;
}

static ssize_t pixels_read(struct file *file, struct kobject *kobj, vinka_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct vinka_display *display = vinka_display_of_led(kobj_to_dev(kobj));
	const struct vinka_matrix *matrix = vinka_layout_matrix(&display->layout);
	unsigned int size = matrix->width * matrix->height;
	struct vinka_picture picture;
	u8 pixels[VINKA_MAX_PIXELS];

	vinka_get_picture(display, &picture);
	for (unsigned int i = 0; i < size; i++)
		pixels[i] = vinka_ram_test(picture.ram, vinka_matrix_bit(matrix, i % matrix->width,
									 i / matrix->width));

	return memory_read_from_buffer(buf, count, &offset, pixels, size);
}

static ssize_t pixels_write(struct file *file, struct kobject *kobj, vinka_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct vinka_display *display = vinka_display_of_led(kobj_to_dev(kobj));
	const struct vinka_matrix *matrix = vinka_layout_matrix(&display->layout);
	u8 ram[VINKA_RAM_SIZE] = { };

	if (offset || count != matrix->width * matrix->height)
		return -EINVAL;

	for (unsigned int i = 0; i < count; i++)
		if (buf[i])
			vinka_ram_set(ram, vinka_matrix_bit(matrix, i % matrix->width,
							    i / matrix->width));
	vinka_set_ram(display, ram);

	return count;
}

static ssize_t layout_read(struct file *file, struct kobject *kobj, vinka_bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	return vinka_describe(vinka_display_of_led(kobj_to_dev(kobj)), buf, offset, count);
}

/* These files declare no size, or sysfs would cut a long write to fit, and it would be shown. */
static const BIN_ATTR_RW(ram, 0);
static const BIN_ATTR_RW(pixels, 0);
static const BIN_ATTR_RO(layout, 0);

static int vinka_sysfs_add_matrix(struct device *dev)
{
	if (!vinka_matrix_of_led(dev))
		return 0;

	return device_create_file(dev, &dev_attr_width) ?:
	       device_create_file(dev, &dev_attr_height) ?:
	       device_create_bin_file(dev, &bin_attr_pixels);
}

/* The layout file names the icons' class devices, so it must be removed before they are. */
static void vinka_sysfs_remove_layout(void *dev)
{
	device_remove_bin_file(dev, &bin_attr_layout);
}

/**
 * vinka_sysfs_add() - add the files to a display's class device
 * @display: a display whose icons are registered; the files go at unbind
 *
 * Return: 0 or a negative errno.
 */
int vinka_sysfs_add(struct vinka_display *display)
{
	struct device *dev = display->led.dev;

	return device_create_file(dev, &dev_attr_refresh_ms) ?:
	       device_create_bin_file(dev, &bin_attr_ram) ?:
	       vinka_sysfs_add_matrix(dev) ?:
	       device_create_bin_file(dev, &bin_attr_layout) ?:
	       devm_add_action_or_reset(display->dev, vinka_sysfs_remove_layout, dev);
}
