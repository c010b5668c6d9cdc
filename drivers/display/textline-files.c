// SPDX-License-Identifier: GPL-2.0-only
/* The files of a line of text: the kernel's linedisp interface, and a little more. */
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../panel/maps.h"
#include "textline.h"

/* One device has the files of several lines, so each file knows its own. */
struct vinka_line_file {
	struct device_attribute attr;
	struct vinka_textline *line;
};

static struct vinka_textline *to_line(struct device_attribute *attr)
{
	return container_of(attr, struct vinka_line_file, attr)->line;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t len = vinka_textline_get_message(to_line(attr), buf);

	buf[len] = '\n';

	return len + 1;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return vinka_textline_set_message(to_line(attr), buf, count) ?: count;
}

static int vinka_store_time(struct vinka_textline *line, u32 *time, const char *buf)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (!ret)
		vinka_textline_set_time(line, time, ms);

	return ret;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return vinka_store_time(to_line(attr), &to_line(attr)->step_ms, buf) ?: count;
}

static ssize_t scroll_pause_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->pause_ms));
}

static ssize_t scroll_pause_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return vinka_store_time(to_line(attr), &to_line(attr)->pause_ms, buf) ?: count;
}

static const char * const vinka_sides[] = { [false] = "left", [true] = "right" };

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vinka_sides[READ_ONCE(to_line(attr)->right)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	int side = sysfs_match_string(vinka_sides, buf);

	if (side < 0)
		return side;

	vinka_textline_set_right(to_line(attr), side);

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vinka_field_num_chars(to_line(attr)->field));
}

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t size = vinka_map_format(to_line(attr)->field)->size;

	vinka_textline_get_map(to_line(attr), buf, size);

	return size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	if (count != vinka_map_format(to_line(attr)->field)->size)
		return -EINVAL;

	vinka_textline_set_map(to_line(attr), buf, count);

	return count;
}

/* The map is last: it gets its format's name, and a matrix has none. */
static const struct device_attribute vinka_line_attrs[] = {
	__ATTR_RW(message),
	__ATTR_RW(scroll_step_ms),
	__ATTR_RW(scroll_pause_ms),
	__ATTR_RW(align),
	__ATTR_RO(num_chars),
	__ATTR_RW(map),
};

/**
 * struct vinka_line_folder - the files of one line
 * @line: the line
 * @group: the files, as they are added to the display's class device
 * @attrs: the list in @group
 * @files: what that list points to
 */
struct vinka_line_folder {
	struct vinka_textline *line;
	struct attribute_group group;
	struct attribute *attrs[ARRAY_SIZE(vinka_line_attrs) + 1];
	struct vinka_line_file files[ARRAY_SIZE(vinka_line_attrs)];
};

static void vinka_folder_fill(struct vinka_line_folder *folder, struct vinka_textline *line)
{
	const struct vinka_map_format *format = vinka_map_format(line->field);
	unsigned int count = ARRAY_SIZE(folder->files) - !format;

	for (unsigned int i = 0; i < count; i++) {
		folder->files[i] = (struct vinka_line_file){ vinka_line_attrs[i], line };
		folder->attrs[i] = &folder->files[i].attr.attr;
		sysfs_attr_init(folder->attrs[i]);
	}
	if (format)
		folder->attrs[count - 1]->name = format->file;

	folder->line = line;
	folder->group.name = line->field->node ? line->field->folder : NULL;
	folder->group.attrs = folder->attrs;
}

static int vinka_folder_add(struct vinka_textline *line, enum vinka_place place,
			    struct device *dev, const struct attribute_group *group)
{
	struct kernfs_node *dir;
	int ret;

	ret = device_add_group(dev, group);
	if (ret)
		return ret;

	dir = group->name ? sysfs_get_dirent(dev->kobj.sd, group->name) : sysfs_get(dev->kobj.sd);
	vinka_textline_watch(line, place, sysfs_get_dirent(dir, "message"));
	sysfs_put(dir);

	return 0;
}

static void vinka_folder_remove(void *data)
{
	struct vinka_line_folder *folder = data;

	device_remove_group(folder->line->display->led.dev, &folder->group);
}

/**
 * vinka_textline_add_files() - offer a line to user space
 * @line: a line of a display whose class device is registered
 *
 * All of it is undone when the device is unbound.
 *
 * Return: 0 or a negative errno.
 */
int vinka_textline_add_files(struct vinka_textline *line)
{
	struct vinka_display *display = line->display;
	struct vinka_line_folder *folder;
	struct device *linedisp;
	int ret;

	folder = devm_kzalloc(display->dev, sizeof(*folder), GFP_KERNEL);
	if (!folder)
		return -ENOMEM;

	vinka_folder_fill(folder, line);
	ret = vinka_folder_add(line, VINKA_PLACE_DISPLAY, display->led.dev, &folder->group) ?:
	      devm_add_action_or_reset(display->dev, vinka_folder_remove, folder);
	if (ret)
		return ret;

	linedisp = vinka_linedisp_create(display->dev, vinka_field_num_chars(line->field));
	if (IS_ERR_OR_NULL(linedisp))
		return PTR_ERR_OR_ZERO(linedisp);

	return vinka_folder_add(line, VINKA_PLACE_LINEDISP, linedisp,
				&(struct attribute_group){ .attrs = folder->attrs });
}
