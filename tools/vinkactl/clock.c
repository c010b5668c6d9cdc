// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl clock */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "borrow.h"
#include "commands.h"
#include "text.h"
#include "util.h"
#include "wait.h"

#define TIME_SIZE	128
#define FACE_SIZE	(MAX_DIGITS + TIME_SIZE)
#define HALF_SECOND_NS	500000000L
#define LONGEST_SLEEP_S	600

/* The time as it goes to the display, in the two halves of a second. */
struct face {
	char first[FACE_SIZE];
	char second[FACE_SIZE];
};

static void format_time(const char *fmt, time_t when, char *text)
{
	struct tm tm;

	if (!strftime(text, TIME_SIZE, fmt, localtime_r(&when, &tm)))
		die("the format must give 1 to %d bytes. Try --format %%H:%%M.", TIME_SIZE - 1);
}

/*
 * Set @text after @blanks. Each ':' becomes the colon of the digit before it,
 * or else its dot, or else @spacer unless that is 0. Returns how good that
 * looks, or 0 if it does not fit.
 */
static int try_face(const struct display *display, const char *text, int blanks,
		    char spacer, struct face *face)
{
	const struct panel *panel = &display->panel;
	char *first = face->first + blanks, *second = face->second + blanks;
	int score = 1;

	memset(face, 0, sizeof(*face));
	memset(face->first, ' ', blanks);
	memset(face->second, ' ', blanks);

	for (; *text; text++) {
		int digit = text_end(panel, 0, face->first) - 1;
		char c = *text;

		if (c == ':' && panel_has(panel, digit, PART_COLON)) {
			*first++ = c;
			score += 4;
			continue;
		}
		if (c == ':' && panel_has(panel, digit, PART_DOT)) {
			c = '.';
			score += 2;
		} else if (c == ':') {
			c = spacer;
		}
		if (c) {
			*first++ = c;
			*second++ = c;
		}
	}
	if (text_end(panel, 0, face->first) > display_num_chars(display))
		return 0;
	return score + !!spacer;
}

/* Place @text where its colons meet the panel's. What fits nowhere scrolls, and cannot blink. */
static void make_face(const struct display *display, const char *text, struct face *best)
{
	char separator = display->panel.num_digits ? '-' : ':';
	int best_score = 0;
	struct face face;

	memcpy(best->first, text, strlen(text) + 1);
	memcpy(best->second, text, strlen(text) + 1);

	for (int blanks = 0; blanks < display_num_chars(display); blanks++) {
		for (int roomy = 0; roomy <= 1; roomy++) {
			int score = try_face(display, text, blanks, roomy ? separator : 0, &face);

			if (score > best_score) {
				best_score = score;
				*best = face;
			}
		}
	}
}

static time_t next_change(const char *fmt, time_t now, const char *text)
{
	char later[TIME_SIZE];
	time_t when = now;

	do {
		format_time(fmt, ++when, later);
	} while (when < now + LONGEST_SLEEP_S && !strcmp(later, text));
	return when;
}

/* Sleep until @when, or until the system's time is set. Returns false on a signal. */
static bool sleep_until(int timer, struct timespec when)
{
	struct itimerspec setting = { .it_value = when };

	if (timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting, NULL))
		return errno == ECANCELED;
	return wait_for(timer, -1, FOREVER) != WAKE_SIGNAL;
}

int cmd_clock(const struct args *args)
{
	const struct display *display = display_find(args->name);
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	const char *fmt = args->format ?: "%H:%M";
	char text[TIME_SIZE], shown[FACE_SIZE] = "";
	struct timespec now, wake;

	if (timer < 0)
		die("cannot make a timer: %s.", strerror(errno));
	display_need_text(display);
	display_need_access(display, "message");
	borrow_content(display);

	do {
		const char *wanted;
		struct face face;

		tzset();
		clock_gettime(CLOCK_REALTIME, &now);
		format_time(fmt, now.tv_sec, text);
		make_face(display, text, &face);

		wanted = now.tv_nsec < HALF_SECOND_NS ? face.first : face.second;
		if (strcmp(wanted, shown)) {
			display_write_message(display, wanted);
			memcpy(shown, wanted, sizeof(shown));
		}

		if (!strcmp(face.first, face.second))
			wake = (struct timespec){ .tv_sec = next_change(fmt, now.tv_sec, text) };
		else if (now.tv_nsec < HALF_SECOND_NS)
			wake = (struct timespec){ .tv_sec = now.tv_sec, .tv_nsec = HALF_SECOND_NS };
		else
			wake = (struct timespec){ .tv_sec = now.tv_sec + 1 };
	} while (sleep_until(timer, wake));

	if (!caught_signal())
		die("cannot set a timer: %s.", strerror(errno));
	return EXIT_SUCCESS;
}
