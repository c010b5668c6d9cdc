// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a message from a file, in whatever encoding it was saved. glibc's
 * iconv() loads its converters at run time, which a static program cannot do.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "str.h"
#include "textfile.h"

#define MAX_FILE	65536
#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd

/* Where Windows-1252 differs from Latin-1: 0x80 to 0x9f */
static const uint16_t windows_1252[] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

static char *put_utf8(char *out, uint32_t code)
{
	static const unsigned char lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	*out++ = lead[more] | code >> 6 * more;
	while (more--)
		*out++ = 0x80 | (code >> 6 * more & 0x3f);
	return out;
}

static uint32_t unit_at(const char *in, bool big_endian)
{
	return (unsigned char)in[!big_endian] << 8 | (unsigned char)in[big_endian];
}

/*
 * Whether the bytes are UTF-16 in this byte order: they start with a byte-order mark, or
 * most of their 16-bit units have a high byte of 0, as Latin letters do.
 */
static bool is_utf16(const char *in, size_t len, bool big_endian)
{
	size_t latin = 0;

	if (len >= 2 && unit_at(in, big_endian) == BYTE_ORDER_MARK)
		return true;
	for (size_t i = 0; i + 1 < len; i += 2)
		latin += unit_at(in + i, big_endian) < 0x100;
	return len % 2 == 0 && latin > len / 4;
}

static char *from_utf16(char *out, const char *in, size_t len, bool big_endian)
{
	for (size_t i = 0; i + 1 < len; i += 2) {
		uint32_t code = unit_at(in + i, big_endian);
		uint32_t next = i + 3 < len ? unit_at(in + i + 2, big_endian) : 0;

		if ((code & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
			code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
			i += 2;
		} else if ((code & 0xf800) == 0xd800) {
			code = REPLACEMENT;
		}
		out = put_utf8(out, code);
	}
	return out;
}

/*
 * Whether the bytes are UTF-8 rather than Windows-1252. Either can look like the other in
 * places, so this asks whether there are more valid sequences than invalid bytes.
 */
static bool is_utf8(const char *in, size_t len)
{
	int balance = 0;

	for (size_t i = 0; i < len; i += utf8_length(in + i))
		if (in[i] & 0x80)
			balance += utf8_length(in + i) > 1 ? 1 : -1;
	return balance > 0 || after_prefix(in, "\xef\xbb\xbf");
}

static char *from_bytes(char *out, const char *in, size_t len)
{
	bool utf8 = is_utf8(in, len);

	for (size_t i = 0, size; i < len; i += size) {
		unsigned char byte = in[i];

		size = utf8 ? utf8_length(in + i) : 1;
		if (size > 1)
			out = mempcpy(out, in + i, size);
		else if (byte >= 0x80 && byte <= 0x9f)
			out = put_utf8(out, windows_1252[byte - 0x80]);
		else
			out = put_utf8(out, byte);
	}
	return out;
}

/* Turn each CRLF into LF, so that a line end inside a message takes one digit and not two. */
static void join_line_ends(char *text)
{
	char *out = text;

	for (const char *in = text; *in; in++)
		if (in[0] != '\r' || in[1] != '\n')
			*out++ = *in;
	*out = '\0';
}

/* The text of a file, or of standard input for "-", in UTF-8. The caller frees it. */
char *textfile_read(const char *path)
{
	bool piped = !strcmp(path, "-");
	const char *name = piped ? "standard input" : path;
	int fd = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	struct blob content = fd < 0 ? (struct blob){} : file_load_fd(fd, MAX_FILE);
	char *bytes = content.data, *text, *end;
	size_t len = content.size;

	if (!bytes && errno == EFBIG)
		die("%s is far too long for a message.", name);
	if (!bytes)
		die("cannot read %s: %m.", name);
	close(fd);

	/* No byte becomes more than three. */
	text = resize(NULL, 3 * len + 1);
	if (is_utf16(bytes, len, false))
		end = from_utf16(text, bytes, len, false);
	else if (is_utf16(bytes, len, true))
		end = from_utf16(text, bytes, len, true);
	else
		end = from_bytes(text, bytes, len);
	*end = '\0';
	free(bytes);

	if (text + strlen(text) != end)
		die("%s is not text in UTF-8, UTF-16 or Windows-1252.", name);
	join_line_ends(text);
	return text;
}
