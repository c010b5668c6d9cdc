// SPDX-License-Identifier: GPL-2.0-only
/* Writing the wizard's two files, the overlay and the saved answers, whole or not at all. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "output.h"

/* Start a text in memory, and return the stream to print it to. */
FILE *output_open(struct output *output)
{
	output->stream = open_memstream(&output->text.data, &output->text.size);
	if (!output->stream)
		die("out of memory");
	return output->stream;
}

/* Close the stream, and put its text at @path. Dies with advice if that fails. */
void output_save(struct output *output, const char *path)
{
	if (fclose(output->stream) || !file_replace(path, output->text))
		die("cannot write %s: %s.\nChoose another place with --output.", path,
		    strerror(errno));
	free(output->text.data);
}
