// SPDX-License-Identifier: GPL-2.0-only
/* Reads a matrix from the device tree: as grids by segments, or pixel by pixel. */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_USUAL_ROWS	8
#define VINKA_MAX_ROWS		16	/* in vinka,segments */

/*
 * Puts the segment of each row in @rows, and returns the number of rows or an errno.
 * By default the rows are those of the first eight segments that have a pin.
 */
static int vinka_parse_rows(struct vinka_parser *p, const struct fwnode_handle *node,
			    unsigned int grids, u32 *rows)
{
	unsigned int size = vinka_property_size(node, "vinka,segments");
	unsigned int count = size / sizeof(u32);

	if (!fwnode_property_present(node, "vinka,segments")) {
		unsigned long segments = vinka_segments_with(p->outputs, grids);
		unsigned int segment;

		for_each_set_bit(segment, &segments, VINKA_USUAL_ROWS)
			rows[count++] = segment;
		return count;
	}

	if (!count || count > VINKA_MAX_ROWS)
		return vinka_refuse(p->dev, node,
				    "vinka,segments has %u bytes; it must have 1 to %u cells of 4",
				    size, VINKA_MAX_ROWS);

	return vinka_property_cells(p->dev, node, "vinka,segments", rows, count) ?: count;
}

static u16 *vinka_alloc_pixels(struct vinka_parser *p, struct vinka_matrix *matrix,
			       unsigned int width, unsigned int height)
{
	u16 *pixels = devm_kzalloc(p->dev, width * height * sizeof(*pixels), GFP_KERNEL);

	matrix->width = width;
	matrix->height = height;
	matrix->pixels = pixels;

	return pixels;
}

/* Reads a matrix whose columns are the grids from 0, and whose rows are segments. */
static int vinka_parse_regular(struct vinka_parser *p, const struct fwnode_handle *node,
			       struct vinka_matrix *matrix)
{
	u32 grids = p->grid_limit, rows[VINKA_MAX_ROWS];
	int height, ret;
	u16 *pixels;

	if (p->outputs->lcd)
		return vinka_refuse(p->dev, node,
				    "vinka,pixels is missing; glass has no usual wiring, so it must list every pixel");
	if (fwnode_property_present(node, "vinka,width"))
		return vinka_refuse(p->dev, node,
				    "has vinka,width but no vinka,pixels; it must have both or neither");

	ret = vinka_property_u32(p->dev, node, "vinka,num-grids", 1, p->grid_limit, &grids);
	if (ret)
		return ret;

	height = vinka_parse_rows(p, node, max_t(u32, grids, p->layout->grids), rows);
	if (height < 0)
		return height;

	pixels = vinka_alloc_pixels(p, matrix, grids, height);
	if (!pixels)
		return -ENOMEM;

	for (unsigned int x = 0; x < grids; x++) {
		for (int y = 0; y < height; y++) {
			ret = vinka_claim(p, node, "vinka,segments", x, rows[y], VINKA_USE_SEGMENT);
			if (ret < 0)
				return ret;
			pixels[y * grids + x] = ret;
		}
	}

	return 0;
}

/* Reads a matrix that lists the coordinate of every pixel. */
static int vinka_parse_pixels(struct vinka_parser *p, const struct fwnode_handle *node,
			      struct vinka_matrix *matrix)
{
	bool has_grids = fwnode_property_present(node, "vinka,num-grids");
	int count, ret;
	u16 *pixels;
	u32 width;

	if (has_grids || fwnode_property_present(node, "vinka,segments"))
		return vinka_refuse(p->dev, node, "has vinka,pixels and %s; keep only one of them",
				    has_grids ? "vinka,num-grids" : "vinka,segments");

	count = vinka_count_pairs(p, node, "vinka,pixels", VINKA_MAX_PIXELS);
	if (count < 0)
		return count;

	ret = vinka_property_cells(p->dev, node, "vinka,width", &width, 1) ?:
	      vinka_property_cells(p->dev, node, "vinka,pixels", p->cells, 2 * count);
	if (ret)
		return ret;
	if (!width || count % width)
		return vinka_refuse(p->dev, node,
				    "vinka,width is %u; it must divide the %d pairs of vinka,pixels into whole rows",
				    width, count);

	pixels = vinka_alloc_pixels(p, matrix, width, count / width);
	if (!pixels)
		return -ENOMEM;

	for (int i = 0; i < count; i++) {
		ret = vinka_claim(p, node, "vinka,pixels", p->cells[2 * i], p->cells[2 * i + 1],
				  VINKA_USE_SEGMENT);
		if (ret < 0)
			return ret;
		pixels[i] = ret;
	}

	return 0;
}

static int vinka_parse_orientation(struct vinka_parser *p, const struct fwnode_handle *node,
				   struct vinka_matrix *matrix)
{
	u32 rotation = 0;
	int ret;

	ret = vinka_property_u32(p->dev, node, "rotation", 0, U32_MAX, &rotation);
	if (ret)
		return ret;
	if (rotation % 90 || rotation > 270)
		return vinka_refuse(p->dev, node, "rotation is %u; it must be 0, 90, 180 or 270",
				    rotation);

	matrix->rotation = rotation;
	matrix->mirror = fwnode_property_present(node, "vinka,mirror");
	if (rotation % 180)
		swap(matrix->width, matrix->height);

	return 0;
}

static int vinka_parse_font(struct vinka_parser *p, const struct fwnode_handle *node,
			    struct vinka_matrix *matrix)
{
	const char *name = vinka_font_names[VINKA_FONT_8X8];
	int ret;

	ret = vinka_property_string(p->dev, node, "vinka,font", &name);
	if (ret)
		return ret;

	ret = match_string(vinka_font_names, VINKA_FONTS, name);
	if (ret < 0)
		return vinka_refuse(p->dev, node, "vinka,font is \"%s\"; it must be 8x8 or narrow",
				    name);
	matrix->font = ret;

	return 0;
}

/**
 * vinka_parse_matrix() - add a field that is a matrix
 * @p: the parser
 * @node: the matrix node
 *
 * Return: 0 or a negative errno.
 */
int vinka_parse_matrix(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct vinka_field *field = vinka_add_field(p, 0);
	int ret;

	if (!field)
		return -ENOMEM;

	if (fwnode_property_present(node, "vinka,pixels"))
		ret = vinka_parse_pixels(p, node, &field->matrix);
	else
		ret = vinka_parse_regular(p, node, &field->matrix);

	return ret ?: vinka_parse_orientation(p, node, &field->matrix) ?:
	       vinka_parse_font(p, node, &field->matrix);
}
