# SPDX-License-Identifier: GPL-2.0-only
#
# Turn the schemas' limits on single values into rows for values.c. This reads the plain YAML that
# the schemas are written in, and only the properties of a chip's node and of the nodes just under
# it. A schema with no compatible string is for the chips whose schemas refer to it, or else for all.

FNR == 1 {
	schema = FILENAME
	sub(/.*\//, "", schema)
	depth = 0
}

function row(kind, value) {
	gsub(/, +/, "|", value)
	gsub(/[][" ]/, "", value)
	if (property == "compatible") {
		chips[schema] = chips[schema] "|" value
	} else {
		rows[++count] = sprintf("\"%s\", \"%s\", %s, \"%s\"", node, property, kind, value)
		schemas[count] = schema
	}
}

# The compatible strings that a schema is for, with a bar before each
function chips_of(name,    names, total, each, found) {
	found = chips[name]
	if (found == "")
		total = split(users[name], names)
	for (each = 1; each <= total; each++)
		found = found chips_of(names[each])
	return found
}

END {
	for (i = 1; i <= count; i++)
		printf "{ \"%s\", %s },\n", substr(chips_of(schemas[i]), 2), rows[i]
}

/^  - \$ref: vinka,/ {
	sub(/#$/, "", $3)
	users[$3] = users[$3] " " schema
	next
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
	else if (rest ~ /^\/(const|enum|enum\/-|(any|one)Of\/const)$/ ||
		 (property == "compatible" && rest ~ /\/(const|enum|enum\/-)$/))
		row("LISTED", value)
}
