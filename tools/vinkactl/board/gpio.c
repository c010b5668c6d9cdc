// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO lines: their names, their place in a device tree, and who has them. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board.h"
#include "device.h"
#include "gpio.h"

#define GPIOCHIPS	"/sys/bus/gpio/devices/gpiochip*"
#define PINCTRL		"/sys/kernel/debug/pinctrl"

struct controller {
	const char *path;
	struct gpiochip_info info;
	int fd;
	struct controller *next;
};

static const char *unreadable;

static struct controller *controllers(void)
{
	static struct controller *first;
	static bool done;

	if (done)
		return first;
	done = true;
	for (const char **device = root_glob(GPIOCHIPS); *device; device++) {
		struct controller *new = resize(NULL, sizeof(*new));
		struct node *node = node_of_device(*device);
		char *file = format("/dev/%s", path_name(*device));

		new->fd = open(root_path(file), O_RDONLY | O_CLOEXEC);
		if (new->fd < 0 || ioctl(new->fd, GPIO_GET_CHIPINFO_IOCTL, &new->info)) {
			unreadable = format("%s cannot be read: %m", file);
		} else if (node) {
			new->path = node_path(node);
			new->next = first;
			first = new;
		}
	}
	return first;
}

static struct controller *controller_of(struct pin pin)
{
	for (struct controller *each = controllers(); each; each = each->next)
		if (!strcmp(each->path, pin.controller))
			return each;
	return NULL;
}

static struct gpio_v2_line_info line_info(struct pin pin)
{
	struct gpio_v2_line_info info = { .offset = pin.offset };
	struct controller *controller = controller_of(pin);

	if (!controller || ioctl(controller->fd, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		memset(&info, 0, sizeof(info));
	return info;
}

bool pin_equal(struct pin a, struct pin b)
{
	return a.offset == b.offset && !strcmp(a.controller, b.controller);
}

/* The GPIO controller of a Raspberry Pi's header, or NULL on other boards. */
struct node *pin_pi_controller(void)
{
	for (const char **kind = split(PI_CONTROLLERS, "|"); board_is_pi() && *kind; kind++)
		for (struct node *node = tree_live(); node; node = node_after(node))
			if (node_is_compatible(node, *kind))
				return node;
	return NULL;
}

static bool is_offset(const char *text)
{
	return *text && strlen(text) < 6 && !text[strspn(text, "0123456789")];
}

/* Count the lines that @text could mean, and leave the last in @pin. */
static int look_up(const char *text, struct pin *pin)
{
	const char *colon = strrchr(text, ':');
	char *chip = colon && is_offset(colon + 1) ? strndup(text, colon - text) : NULL;
	int count = 0;

	for (struct controller *each = controllers(); each; each = each->next) {
		const struct gpiochip_info *info = &each->info;
		struct pin line = { each->path };

		if (chip && (!strcmp(chip, info->name) || !strcmp(chip, info->label))) {
			*pin = (struct pin){ each->path, atoi(colon + 1) };
			count++;
		}
		for (; *text && line.offset < info->lines; line.offset++) {
			if (!strcmp(line_info(line).name, text)) {
				*pin = line;
				count++;
			}
		}
	}
	return count;
}

/*
 * Find the pin that the user means by @text: a line's name, "controller:offset", or on a Pi
 * a GPIO number. @problem becomes NULL, or says why there is no such pin.
 */
struct pin pin_parse(const char *text, const char **problem)
{
	struct node *header = pin_pi_controller();
	struct pin pin = {};
	int count = 1;

	if (header && is_offset(text))
		pin = (struct pin){ node_path(header), atoi(text) };
	else
		count = is_offset(text) ? 0 : look_up(text, &pin);

	if (!count && unreadable)
		*problem = format("%s. Use sudo", unreadable);
	else if (!count)
		*problem = format("there is no such line. Give %sa line's name or %s, %s",
				  header ? "a GPIO number, " : "", "a controller and an offset",
				  "such as gpiochip1:5, as gpioinfo shows them");
	else if (count > 1)
		*problem = "several lines have that name. Give a controller and an offset";
	else if (controller_of(pin) && !pin_exists(pin))
		*problem = format("%s has only the lines 0 to %u", controller_of(pin)->info.name,
				  controller_of(pin)->info.lines - 1);
	else
		*problem = NULL;
	return pin;
}

/* The name of @pin for a message, such as "gpiochip0:23 (GPIO23)". */
char *pin_name(struct pin pin)
{
	struct controller *controller = controller_of(pin);
	struct gpio_v2_line_info info = line_info(pin);

	return format("%s:%u%s", controller ? controller->info.name : pin.controller, pin.offset,
		      *info.name ? format(" (%s)", info.name) : "");
}

/*
 * Whether @pin is within its controller's lines. True as well if the controller has no
 * driver yet, since its size is then unknown.
 */
bool pin_exists(struct pin pin)
{
	return !controller_of(pin) || pin.offset < controller_of(pin)->info.lines;
}

/* How many cells name a line of @controller, between its phandle and the flags. 0 if unknown. */
int pin_number_cells(const struct node *controller)
{
	int cells = property_number(controller, "#gpio-cells", 0) - 1;

	return cells == 1 || (cells == 2 && node_is_compatible(controller, "allwinner,*")) ?
	       cells : 0;
}

/*
 * Fill @cells with the numbers that name @pin in a GPIO property, between the phandle and
 * the flags. Returns their count, or 0 if the numbering is not known.
 */
int pin_to_cells(struct pin pin, uint32_t cells[2])
{
	int count = pin_number_cells(node_at(tree_live(), pin.controller));

	/* Where one node makes several controllers, only their driver knows the numbering. */
	for (struct controller *each = controllers(); each; each = each->next)
		if (!strcmp(each->path, pin.controller) && each != controller_of(pin))
			return 0;
	cells[0] = count == 2 ? pin.offset / SUNXI_BANK : pin.offset;
	cells[1] = pin.offset % SUNXI_BANK;
	return count;
}

/* Why pin_function_holder() and pin_gpio_holder() cannot see all holders, or NULL if they can. */
const char *pin_blind_spot(void)
{
	const char **tables = root_glob(PINCTRL "/*/pinmux-pins");

	controllers();
	if (unreadable)
		return unreadable;
	if (access(root_path(PINCTRL), R_OK))
		return format(PINCTRL " cannot be read: %m");
	for (; *tables; tables++)
		if (!root_read(*tables).data)
			return format("%s cannot be read: %m", *tables);
	return NULL;
}

/* The rows of a table in debugfs. */
static const char **table(const char *folder, const char *name)
{
	return split(root_read(format("%s/%s", folder, name)).data ?: "", "\n");
}

/* The holder that a row of pinmux-pins names after "pin 23 (gpio23): ", or NULL. */
static char *mux_owner(const char *row)
{
	const char *rest = strstr(row, "): "), *function = strstr(row, " function ");
	const char **words = split(rest ? rest + 3 : "", " ");

	/* A strict controller's rows say "device NAME", and the others' begin with the name. */
	if (!function || !words[0] || !words[1])
		return NULL;
	/*
	 * In mainline's trees for the Pi, the pin controller itself holds the idle header
	 * pins, to give them a default state. Such a pin is still free.
	 */
	if (strstr(row, "(HOG)") && board_is_pi())
		return NULL;
	return format("%s (function %s)", words[!strcmp(words[0], "device")],
		      split(function, " ")[1] ?: "unknown");
}

/*
 * The pin controller's own number for line @offset of @chip, if this @row of gpio-ranges
 * covers it, or else -1. A row is "0: LABEL GPIOS [512 - 565] PINS [0 - 53]", or it ends
 * with a list such as "PINS {4, 9}". The table "pins" would be simpler to use, but on a
 * Raspberry Pi it gives a GPIO line only for the first pin.
 */
static long number_in_range(const char *row, const struct gpiochip_info *chip, unsigned int offset)
{
	const char *rest = strstr(row, format(": %s GPIOS ", chip->label));
	unsigned int start = strtoul(row, NULL, 10), first, last;
	const char *pins = strstr(row, " PINS ");

	if (!rest || !pins || sscanf(strchr(rest, '['), "[%u - %u]", &first, &last) != 2)
		return -1;
	/*
	 * A row starts with the range's first line, but some drivers put a bank's number
	 * there. A range that covers the whole controller must start at 0.
	 */
	if (last - first + 1 == chip->lines)
		start = 0;
	if (offset < start || offset - start > last - first)
		return -1;

	pins += strlen(" PINS ");
	if (*pins == '[')
		return strtol(pins + 1, NULL, 10) + offset - start;
	for (; pins && start < offset; start++)
		pins = strchr(pins + 1, ',');
	return pins ? strtol(pins + 1, NULL, 10) : -1;
}

/* The device for which the pin controller has set @pin up, or NULL */
char *pin_function_holder(struct pin pin)
{
	struct controller *controller = controller_of(pin);

	for (const char **folder = root_glob(PINCTRL "/*"); controller && *folder; folder++) {
		for (const char **row = table(*folder, "gpio-ranges"); *row; row++) {
			long number = number_in_range(*row, &controller->info, pin.offset);

			if (number < 0)
				continue;
			for (const char **mux = table(*folder, "pinmux-pins"); *mux; mux++)
				if (starts_with(*mux, format("pin %ld (", number)))
					return mux_owner(*mux);
		}
	}
	return NULL;
}

/* The driver or program that has @pin as a GPIO, or NULL */
char *pin_gpio_holder(struct pin pin)
{
	struct gpio_v2_line_info info = line_info(pin);

	if (!(info.flags & GPIO_V2_LINE_FLAG_USED))
		return NULL;
	return format("%s", *info.consumer ? info.consumer : "the kernel");
}
