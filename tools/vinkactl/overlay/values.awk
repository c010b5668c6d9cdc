# SPDX-License-Identifier: GPL-2.0-only
#
# Turn the schemas' limits on single values into rows for values.c. This reads the plain YAML that
# the schemas are written in, and only the properties of a chip's node and of the nodes just under
# it. A schema with no compatible string is for every chip.

FNR == 1 {
	chips = ""
	depth = 0
}

function row(kind, value) {
	gsub(/, +/, "|", value)
	gsub(/[][" ]/, "", value)
	if (property == "compatible")
		chips = chips (chips == "" ? "" : "|") value
	else
		printf "{ \"%s\", \"%s\", \"%s\", %s, \"%s\" },\n", chips, node, property, kind, value
}

/[^ ]/ && !/^ *#/ {
	sub(/ +#.*/, "")
	match($0, /^[ -]*/)
	indent = RLENGTH
	key = value = substr($0, indent + 1)
	gsub(/"|:.*/, "", key)
	if (!sub(/^[^:]*: */, "", value))
		key = "-"

	while (depth && indents[depth] >= indent)
		depth--
	indents[++depth] = indent
	keys[depth] = key

	first = keys[3] == "properties" && depth > 3 ? 3 : 1
	if (keys[1] != "properties" || depth < first + 2 || value == "")
		next
	node = first == 3 ? keys[2] : ""
	property = keys[first + 1]
	rest = ""
	for (i = first + 2; i <= depth; i++)
		rest = rest "/" keys[i]

	if (rest ~ /^(\/(any|one)Of)?\/minimum$/)
		row("LEAST", value)
	else if (rest ~ /^(\/(any|one)Of)?\/maximum$/)
		row("MOST", value)
	else if (rest ~ /^\/(const|enum|enum\/-|(any|one)Of\/const)$/)
		row("LISTED", value)
}
