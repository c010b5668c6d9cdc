#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Offer a display to Home Assistant over MQTT.

# A command that fails must not end the script, even under "sh -e".
set +e

display=/sys/class/leds/${1:?give the name of a display}
id=$(printf %s "$(hostname)-$1" | tr -c 'A-Za-z0-9-' _)
base=vinka/$id

# announce KIND NAME JSON
announce() {
	mosquitto_pub -r -t "homeassistant/$1/$id/$2/config" -m '{'"$3"',
		"device": {"identifiers": "vinka-'"$id"'", "name": "'"$id"'"}}'
}

# announce_file KIND FILE [JSON]
announce_file() {
	announce "$1" "$2" "${3-}"'"name": "'"$2"'", "unique_id": "vinka-'"$id-$2"'",
		"command_topic": "'"$base/$2"'/set", "availability_topic": "'"$base"'/status"'
}

report() {
	mosquitto_pub -r -t "$base/$1" -m "$(cat "$display/$1")"
}

keys() {
	set -- "$display"/device/input/input*/event*
	echo "/dev/input/${1##*/}"
}

# evtest lists the keys before it waits for events.
announce_keys() {
	[ -e "$(keys)" ] || return
	timeout 3 evtest "$(keys)" | sed -n 's/^ *Event code .*(\(KEY_.*\))$/\1/p' |
		while read -r key; do
			announce device_automation "$key" '"automation_type": "trigger",
				"type": "button_short_press", "subtype": "'"$key"'",
				"topic": "'"$base"'/key", "payload": "'"$key"'"'
		done
}

introduce() {
	announce_file text message '"state_topic": "'"$base"'/message",'
	announce_file notify notice
	announce_file number brightness '"state_topic": "'"$base"'/brightness",
		"min": 0, "max": '"$(cat "$display/max_brightness")"','
	announce_keys
	report message
	report brightness
	mosquitto_pub -r -t "$base/status" -m online
}

# The status is "offline" at the start and after a lost connection. A Mosquitto that has been
# restarted may have forgotten that, but it tells each new subscriber its version.
serve() {
	[ -e "$display/message" ] || { echo "$display takes no text" >&2; return; }
	mosquitto_pub -r -t "$base/status" -m offline || return
	mosquitto_sub -V 5 -F '%t %p' -t "$base/+/set" -t "$base/status" \
		-t homeassistant/status -t "\$SYS/broker/version" \
		--will-topic "$base/status" --will-payload offline --will-retain |
		while IFS= read -r line; do
			case $line in
			"$base/status offline" | "homeassistant/status online" | "\$SYS/"*)
				introduce
				continue ;;
			"$base/message/set "*) file=message ;;
			"$base/notice/set "*) file=notice ;;
			"$base/brightness/set "*) file=brightness ;;
			*) continue ;;
			esac
			printf '%s\n' "${line#* }" > "$display/$file"
			[ "$file" = notice ] || report "$file"
		done
}

watch_keys() {
	[ -e "$(keys)" ] || return
	evtest "$(keys)" | while read -r line; do
		key=${line##*(}
		case $key in
		KEY_*"), value 1") mosquitto_pub -t "$base/key" -m "${key%)*}" ;;
		esac
	done
}

again() {
	while true; do
		"$1"
		sleep 5
	done
}

# Nothing goes through this pipe. It runs both at once, so that Ctrl-C stops both.
again watch_keys | again serve
