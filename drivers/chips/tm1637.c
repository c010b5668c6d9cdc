// SPDX-License-Identifier: GPL-2.0-only
/* Titan TM1637: 6 grids of 8 segments, and 16 keys, on two wires with an ACK. */
#include <linux/bitfield.h>

#include "ledcmd-driver.h"

/* The chip sends the code of one key, inverted. With no key down, the code is 0. */
#define TM1637_KEY_COLUMN	GENMASK(2, 0)
#define TM1637_KEY_K1		BIT(3)
#define TM1637_KEY_K2		BIT(4)

static int tm1637_scan(struct vinka_display *display, struct vinka_scan *scan)
{
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);
	struct vinka_read read = { .count = 1 };
	u8 code, row;
	int ret;

	/* Some chips are said to report a held key only once, unless another command follows. */
	ret = vinka_ledcmd_read_keys(ledcmd, &read, scan) ?: vinka_ledcmd_set_write_mode(ledcmd);
	if (ret)
		return ret;

	code = ~scan->bytes[0];
	row = code & ~TM1637_KEY_COLUMN;
	if (row == TM1637_KEY_K1 || row == TM1637_KEY_K2)
		scan->down = vinka_key(vinka_display_chip(display), row == TM1637_KEY_K2,
				       FIELD_GET(TM1637_KEY_COLUMN, code));
	else
		scan->invalid = code;

	return 0;
}

/* vinkactl doctor looks for these words in the log. */
static const char *tm1637_diagnose(struct vinka_ledcmd *ledcmd)
{
	if (vinka_ack_wire_is_swapped(vinka_ledcmd_wire(ledcmd), VINKA_LEDCMD_DATA_WRITE))
		return "the chip answers with clk and data swapped; swap the two wires";

	return "no answer from the chip; check its power and its wiring";
}

static const struct vinka_ledcmd_chip tm1637_chip = {
	.facts = {
		.name = "tm1637",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(7, 0),
			.min_grids = 6,
			.max_grids = 6,
			.grid_stride = 8,
			.segment_stride = 1,
			.ram_size = 6,
		},
		.key_rows = 2,		/* K1, K2 */
		.key_columns = 8,	/* SEG1 to SEG8 */
		.keys_need_light = true,
	},
	.protocol = &vinka_ack_wire,
	.diagnose = tm1637_diagnose,
	.scan = tm1637_scan,
};

static const struct of_device_id tm1637_of_match[] = {
	{ .compatible = "titanmec,tm1637" },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1637_of_match);

static struct vinka_ledcmd_driver tm1637_driver = {
	.chip = &tm1637_chip,
	.of_match = tm1637_of_match,
};
module_vinka_ledcmd_driver(tm1637_driver);

MODULE_DESCRIPTION("Titan TM1637 LED controller with keys");
MODULE_LICENSE("GPL");
