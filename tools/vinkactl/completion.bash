# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Bash completion for vinkactl. The commands, options and overlays come from its --help, and the
# displays from its list, so this file has no copy of them.

# Offer those lines of standard input that start with the word $1, quoted for the shell.
_vinkactl_offer() {
	local choice quoted

	while IFS= read -r choice; do
		printf -v quoted %q "$choice"
		if [[ $1 == [\"\']* ]]; then
			[[ $choice == "${1:1}"* ]] && COMPREPLY+=("$choice")
		elif [[ $quoted == "$1"* ]]; then
			COMPREPLY+=("$quoted")
		fi
	done
	return 0
}

# Let bash complete a file's name, if nothing else was offered.
_vinkactl_files() {
	compopt -o default 2>/dev/null || true
}

# Print the displays that the program $1 lists, and their lines if the usage $2 allows one.
_vinkactl_displays() {
	local lines=

	[[ $2 == */LINE* ]] && lines='s/^  line //'
	"$1" list 2>/dev/null | sed -n -e "$lines" -e 's/^\([^ ].*\): [^:]*$/\1/p'
}

_vinkactl() {
	local program=${1/#\~\//$HOME/} word=$2 command=${COMP_WORDS[1]}
	local help usage argument operands=0 options_ended='' i

	COMPREPLY=()
	if ((COMP_CWORD == 1)) || [[ $command == help && $COMP_CWORD == 2 ]]; then
		help=$("$program" --help 2>/dev/null)
		if [[ $word == -* ]]; then
			_vinkactl_offer "$word" < <(sed -n 's/^  -., \(--[a-z]*\).*/\1/p' <<<"$help")
		else
			_vinkactl_offer "$word" < <(sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p' <<<"$help")
		fi
		return
	fi

	help=$("$program" "$command" --help 2>/dev/null)
	usage=${help%%$'\n'*}
	[[ $usage == "Usage: vinkactl $command"* ]] || return 0

	for ((i = 2; i < COMP_CWORD; i++)); do
		case $options_ended${COMP_WORDS[i]} in
		--)
			options_ended=yes
			;;
		--[a-z]*)
			argument=$(sed -n "s/^ *${COMP_WORDS[i]//[^a-z-]/} \([A-Z]*\).*/\1/p" <<<"$help")
			[[ $argument ]] || continue
			# Bash makes a word of the = in --file=NAME.
			[[ ${COMP_WORDS[i + 1]} == = ]] && ((++i))
			((++i < COMP_CWORD)) && continue
			[[ $argument == FILE ]] && _vinkactl_files
			return 0
			;;
		*)
			((++operands))
			;;
		esac
	done

	if [[ $word == -* && ! $options_ended ]]; then
		_vinkactl_offer "$word" < <(sed -n 's/^ *\(-., \)\{0,1\}\(--[a-z][a-z-]*\) .*/\2/p' <<<"$help")
	elif ((operands)); then
		return 0
	elif [[ $usage == *OVERLAY* ]]; then
		_vinkactl_offer "$word" < <(sed '1,/^Shipped overlays:/d' <<<"$help" | grep -o '[^ ,]*')
		_vinkactl_files
	elif [[ $usage == *NAME* ]]; then
		_vinkactl_offer "$word" < <(_vinkactl_displays "$program" "$usage")
	fi
}

complete -F _vinkactl vinkactl
