#!/bin/bash
# Makes a colour PNG of the real screen: the program in an xterm, on an X server with no display.
#
#     [SIZE=100x30] [THEME=dark|light|ascii] screenshot.sh OUT.png KEYS [ARGUMENT...]
#
# KEYS are typed one at a time, by their X names such as Tab, space or M. A number with an s, such as
# 5s, lets that many seconds pass. The arguments are fractone's. The README's picture is
#
#     tests/tools/screenshot.sh man/screen.png 'space 3s' open-road
set -eu
sh src/packages.sh picture

out=$1
read -ra keys <<<"$2"
shift 2
colors=(-bg '#121418' -fg '#d8dee9') terminal=(TERM=xterm-256color LC_ALL=C.UTF-8)
case ${THEME:-dark} in
light) colors=(-bg white -fg black) ;;
ascii) terminal=(TERM=vt100 LC_ALL=C) ;;
esac

home=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null; wait; rm -rf "$home"' EXIT
mkfifo "$home/display"
Xvfb -displayfd 3 -screen 0 2560x1600x24 -nolisten tcp 3>"$home/display" 2>/dev/null &
read -r number <"$home/display"
export DISPLAY=:$number XDG_CONFIG_HOME=$home XDG_STATE_HOME=$home LC_ALL=C.UTF-8

xterm -geometry "${SIZE:-100x30}+0+0" -fa 'DejaVu Sans Mono' -fs 11 -b 8 -bw 0 "${colors[@]}" \
    -xrm '*forceBoxChars: true' -e env "${terminal[@]}" "${BUILD:-build}/fractone" --audio none "$@" 2>/dev/null &
window=$(timeout 20 xdotool search --sync --onlyvisible --class xterm)
xdotool mousemove 1 1 sleep 0.5
for key in "${keys[@]}"; do
    if [[ $key == [0-9]*s ]]; then sleep "${key%s}"; else xdotool key "$key" sleep 0.05; fi
done
sleep 0.2
import -silent -window "$window" -depth 8 +dither -colors 128 -strip "PNG8:$out"
