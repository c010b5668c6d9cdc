// SPDX-License-Identifier: GPL-2.0-only
/* The files of a line of text: the kernel's linedisp interface, and a little more. */
#include <linux/bitmap.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../panel/maps.h"
#include "internal.h"
#include "linedisp.h"
#include "textline.h"

/* One device has the files of several lines, so each file points to its line. */
struct vinka_line_file {
	struct device_attribute attr;
	struct vinka_textline *line;
};

static struct vinka_textline *to_line(struct device_attribute *attr)
{
	return container_of(attr, struct vinka_line_file, attr)->line;
}

static ssize_t vinka_emit_message(struct vinka_textline *line, const struct vinka_message *message,
				  char *buf)
{
	size_t len;

	/* The text may hold NULs, at which sysfs_emit() would stop. */
	spin_lock_irq(&line->display->lock);
	len = message->len;
	if (len)
		memcpy(buf, message->bytes, len);
	spin_unlock_irq(&line->display->lock);
	buf[len] = '\n';

	return len + 1;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vinka_emit_message(to_line(attr), &to_line(attr)->message, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return vinka_set_message(to_line(attr), buf, count) ?: count;
}

static ssize_t notice_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vinka_emit_message(to_line(attr), &to_line(attr)->notice, buf);
}

static ssize_t notice_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	struct vinka_message notice;
	int ret;

	ret = vinka_message_decode(&notice, buf, count);
	if (ret)
		return ret;

	vinka_line_lock(line);
	vinka_textline_set_notice(line, &notice);
	vinka_line_unlock(line);

	return count;
}

static ssize_t notice_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->notice_ms));
}

static ssize_t notice_ms_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;

	vinka_line_lock(line);
	line->notice_ms = ms;
	vinka_line_unlock(line);

	return count;
}

static int vinka_store_scroll_time(struct vinka_textline *line, u32 *time, const char *buf)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;

	vinka_line_lock(line);
	vinka_textline_set_scroll_time(line, time, ms);
	vinka_line_unlock(line);

	return 0;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return vinka_store_scroll_time(to_line(attr), &to_line(attr)->step_ms, buf) ?: count;
}

static ssize_t scroll_pause_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->pause_ms));
}

static ssize_t scroll_pause_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return vinka_store_scroll_time(to_line(attr), &to_line(attr)->pause_ms, buf) ?: count;
}

static ssize_t scroll_keep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_line(attr)->scroll_keep));
}

static ssize_t scroll_keep_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	static const char * const values[] = { "0", "1" };
	struct vinka_textline *line = to_line(attr);
	int keep = sysfs_match_string(values, buf);

	if (keep < 0)
		return keep;

	vinka_line_lock(line);
	line->scroll_keep = keep;
	vinka_line_unlock(line);

	return count;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vinka_sides[READ_ONCE(to_line(attr)->right)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	int side = sysfs_match_string(vinka_sides, buf);

	if (side < 0)
		return side;

	vinka_line_lock(line);
	vinka_textline_set_right(line, side);
	vinka_line_unlock(line);

	return count;
}

static unsigned int vinka_num_chars(const struct vinka_textline *line)
{
	return vinka_field_num_chars(line->field, READ_ONCE(line->font));
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vinka_num_chars(to_line(attr)));
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned long digits = READ_ONCE(to_line(attr)->blink);

	return sysfs_emit(buf, "%*pbl\n", to_line(attr)->field->num_digits, &digits);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	unsigned long digits;
	int ret;

	ret = bitmap_parselist(buf, &digits, line->field->num_digits);
	if (ret)
		return ret;

	vinka_line_lock(line);
	vinka_textline_set_blink(line, digits, line->blink_ms);
	vinka_line_unlock(line);

	return count;
}

static ssize_t blink_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_line(attr)->blink_ms));
}

static ssize_t blink_ms_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms < VINKA_MIN_BLINK_MS)
		return -EINVAL;

	vinka_line_lock(line);
	vinka_textline_set_blink(line, line->blink, ms);
	vinka_line_unlock(line);

	return count;
}

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vinka_textline *line = to_line(attr);
	size_t size = vinka_map_format(line->field)->size;

	spin_lock_irq(&line->display->lock);
	memcpy(buf, line->map, size);
	spin_unlock_irq(&line->display->lock);

	return size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);

	if (count != vinka_map_format(line->field)->size)
		return -EINVAL;

	vinka_line_lock(line);
	memcpy(line->map, buf, count);
	vinka_line_unlock(line);

	return count;
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vinka_font_names[READ_ONCE(to_line(attr)->font)]);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct vinka_textline *line = to_line(attr);
	int font = sysfs_match_string(vinka_font_names, buf);
	int ret;

	if (font < 0)
		return font;

	vinka_line_lock(line);
	ret = vinka_textline_set_font(line, font);
	vinka_line_unlock(line);

	return ret ?: count;
}

static const struct device_attribute vinka_common_attrs[] = {
	__ATTR_RW(message),
	__ATTR_RW(notice),
	__ATTR_RW(notice_ms),
	__ATTR_RW(scroll_step_ms),
	__ATTR_RW(scroll_pause_ms),
	__ATTR_RW(scroll_keep),
	__ATTR_RW(align),
	__ATTR_RO(num_chars),
};

/* The map must be last, because it is renamed to map_seg7 or map_seg14. */
static const struct device_attribute vinka_digits_attrs[] = {
	__ATTR_RW(blink),
	__ATTR_RW(blink_ms),
	__ATTR_RW(map),
};

static const struct device_attribute vinka_matrix_attrs[] = {
	__ATTR_RW(font),
};

#define VINKA_LINE_FILES	(ARRAY_SIZE(vinka_common_attrs) + ARRAY_SIZE(vinka_digits_attrs))

static_assert(ARRAY_SIZE(vinka_matrix_attrs) <= ARRAY_SIZE(vinka_digits_attrs));

/**
 * struct vinka_line_folder - the files of one line
 * @line: the line
 * @group: the files, as they are added to the display's class device
 * @count: the number of files
 * @attrs: the list in @group
 * @files: what that list points to
 */
struct vinka_line_folder {
	struct vinka_textline *line;
	struct attribute_group group;
	unsigned int count;
	struct attribute *attrs[VINKA_LINE_FILES + 1];
	struct vinka_line_file files[VINKA_LINE_FILES];
};

static void vinka_folder_append(struct vinka_line_folder *folder,
				const struct device_attribute *attrs, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		struct vinka_line_file *file = &folder->files[folder->count];

		*file = (struct vinka_line_file){ attrs[i], folder->line };
		sysfs_attr_init(&file->attr.attr);
		folder->attrs[folder->count++] = &file->attr.attr;
	}
}

static void vinka_folder_fill(struct vinka_line_folder *folder, struct vinka_textline *line)
{
	const struct vinka_map_format *format = vinka_map_format(line->field);

	folder->line = line;
	folder->group.name = line->field->node ? line->field->folder : NULL;
	folder->group.attrs = folder->attrs;

	vinka_folder_append(folder, vinka_common_attrs, ARRAY_SIZE(vinka_common_attrs));
	if (format) {
		vinka_folder_append(folder, vinka_digits_attrs, ARRAY_SIZE(vinka_digits_attrs));
		folder->attrs[folder->count - 1]->name = format->file;
	} else {
		vinka_folder_append(folder, vinka_matrix_attrs, ARRAY_SIZE(vinka_matrix_attrs));
	}
}

/* Adds a line's files to a device, and tells the line which of them may be polled. */
static int vinka_folder_add(struct vinka_textline *line, enum vinka_place place,
			    struct device *dev, const struct attribute_group *group)
{
	struct kernfs_node *dir, *message, *notice;
	int ret;

	ret = device_add_group(dev, group);
	if (ret)
		return ret;

	dir = group->name ? sysfs_get_dirent(dev->kobj.sd, group->name) : sysfs_get(dev->kobj.sd);
	message = sysfs_get_dirent(dir, "message");
	notice = sysfs_get_dirent(dir, "notice");
	sysfs_put(dir);

	vinka_line_lock(line);
	line->message.files[place] = message;
	line->notice.files[place] = notice;
	vinka_line_unlock(line);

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

	linedisp = vinka_linedisp_create(display->dev, vinka_num_chars(line));
	if (IS_ERR(linedisp))
		return PTR_ERR(linedisp);

	return vinka_folder_add(line, VINKA_PLACE_LINEDISP, linedisp,
				&(struct attribute_group){ .attrs = folder->attrs });
}
