#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Run LCDd, and show its screen on a display.

message=/sys/class/leds/${1:?give the name of a display}/message
[ -w "$message" ] || { echo "cannot write $message" >&2; exit 1; }

# LCDd's driver "text" prints each screen in a frame, with the row between two bars.
stdbuf -oL /usr/sbin/LCDd -f -c /dev/stdin <<END |
[server]
Driver=text
DriverPath=$(echo /usr/lib/*/lcdproc/)
Bind=127.0.0.1
User=nobody
ServerScreen=blank
Heartbeat=off
GoodBye=""

[text]
Size=40x1
END
	while read -r row; do
		case $row in
		"|"*"|")
			row=${row#?}
			row=${row%?}
			row=${row#"${row%%[! ]*}"}
			row=${row%"${row##*[! ]}"}
			# A display that is gone for a while gets the next screen after its return.
			printf '%s\n' "${row:+$row }" 2>/dev/null > "$message" || true
			;;
		esac
	done

echo "LCDd has stopped" >&2
exit 1
