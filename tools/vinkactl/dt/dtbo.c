// SPDX-License-Identifier: GPL-2.0-only
/* Compiled overlays: the shipped ones, and the user's, which dtc compiles. */
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "chips.h"
#include "dtbo.h"

char *dtbo_path(const char *folder, const char *name)
{
	return format("%s/%s.dtbo", folder, name);
}

/* The names of the overlays in @folder, sorted. */
const char **dtbo_names_in(const char *folder)
{
	const char **names = NULL;
	int count = 0;

	for (const char **path = root_glob(format("%s/*.dtbo", folder)); *path; path++) {
		const char *name = strrchr(*path, '/') + 1;

		APPEND(names, count, strndup(name, strlen(name) - strlen(".dtbo")));
	}
	APPEND(names, count, NULL);
	return names;
}

/* The folder of the shipped overlays, or NULL. The one beside this program is tried first. */
static const char *shipped_folder(void)
{
	char *own = path_folder(realpath("/proc/self/exe", NULL) ?: format("/usr/bin/vinkactl"));
	const char **folders = WORDS(format("%s/../share/vinka/overlays", own),
				     format("%s/overlays", own), "/usr/local/share/vinka/overlays",
				     "/usr/share/vinka/overlays");

	for (; *folders; folders++)
		if (*dtbo_names_in(*folders))
			return *folders;
	return NULL;
}

bool dtbo_any_shipped(void)
{
	return shipped_folder();
}

const char **dtbo_shipped_names(void)
{
	if (!shipped_folder())
		die("the overlays are not installed. Run \"sudo make install\" first.");
	return dtbo_names_in(shipped_folder());
}

/* The shipped overlay of that @name. It has no data if there is none. */
struct blob dtbo_shipped(const char *name)
{
	const char *folder = shipped_folder();

	return folder ? root_read(dtbo_path(folder, name)) : (struct blob){};
}

static struct blob filter_or_die(const char * const *argv, struct blob input, const char *package)
{
	char *messages;
	struct blob output = tool_filter(argv, input, &messages);

	if (output.data)
		return output;
	if (starts_with(messages, CANNOT_RUN))
		die("%s. It is in the package %s.", messages, package);
	die("%s failed, and nothing was changed:\n%s", argv[0], messages);
}

/* Run the C preprocessor on a source, which may include our headers or the kernel's. */
static struct blob preprocess(const char *path)
{
	const char *ours = root_path(shipped_folder() ?: "/");
	const char *kernel = root_path(format("/lib/modules/%s", kernel_running()));

	return filter_or_die(WORDS("cpp", "-undef", "-x", "assembler-with-cpp", "-I", ours,
				   "-I", format("%s/..", ours),
				   "-I", format("%s/source/include", kernel),
				   "-idirafter", format("%s/build/include", kernel), path),
			     (struct blob){}, "cpp");
}

/* The user's overlay, compiled if it is a source. */
struct blob dtbo_from_file(const char *path)
{
	struct blob content = file_load(path);
	bool needs_cpp;

	if (!content.data)
		die("cannot read %s: %m.", path);
	if (ends_with(path, ".dtbo") || tree_parse(content))
		return content;

	if (*path == '-')
		path = format("./%s", path);
	needs_cpp = strstr(content.data, "#include") || strstr(content.data, "#define");
	return filter_or_die(WORDS("dtc", "-q", "-@", "-I", "dts", "-O", "dtb",
				   "-i", path_folder(path), needs_cpp ? "-" : path),
			     needs_cpp ? preprocess(path) : content, "device-tree-compiler");
}

/*
 * Whether an overlay concerns our displays: it makes one, targets a node that is named
 * after one of our chips, or has "vinka," anywhere in it.
 */
bool dtbo_is_ours(struct blob dtbo)
{
	for (struct node *node = tree_parse(dtbo); node; node = node_after(node)) {
		const char *target = path_name(property_string(node, "target-path") ?: "");

		if (node_is_display(node) || chip_by_marking(up_to(target, "-@")))
			return true;
	}
	return dtbo.data && memmem(dtbo.data, dtbo.size, "vinka,", strlen("vinka,"));
}
