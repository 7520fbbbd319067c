#!/bin/bash
# Cross-built for aarch64 and run under qemu-user, every patch gives the notes that it gives here.
. tests/support/tap.sh
apt=$build/aarch64/apt
root=$build/aarch64/root

# The libraries are only unpacked, through an apt of its own, so this machine's packages stay as they are.
fetch_libraries() {
    local options=(-qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "Dir::State=$apt"
        -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
    mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$root" && : >"$apt/status"
    apt-get "${options[@]}" update
    # shellcheck disable=SC2046 # one word a package
    apt-get "${options[@]}" install -y --download-only --no-install-recommends \
        $(awk '$1 == "build" && $2 ~ /-dev$/ { print $2 }' src/packages.sh) || return
    for deb in "$apt"/archives/*.deb; do dpkg-deb -x "$deb" "$root"; done
    # A link to /lib would lead out of the root.
    find "$root" -lname '/*' -printf '%l %p\n' | while read -r target link; do ln -sfn "$root$target" "$link"; done
}

cross_make() {
    PKG_CONFIG_LIBDIR=$root/usr/lib/aarch64-linux-gnu/pkgconfig PKG_CONFIG_SYSROOT_DIR=$root MAKEFLAGS='' \
        make -s -j"$(nproc)" BUILD="$build/aarch64" CC="aarch64-linux-gnu-gcc --sysroot=$root" \
        AR=aarch64-linux-gnu-ar CFLAGS=-O2 "$@" >/dev/null
}

arm() { qemu-aarch64 -L "$root" "$build/aarch64/$1" "${@:2}"; }

[ -e "$root/usr/include/portaudio.h" ] || fetch_libraries >&2
ok 'it builds' cross_make all "$build/aarch64/tests/unit/synth/oscillators" || done_testing
for patch in patches/*.frac tests/fixtures/*/*.frac; do
    is "$patch has the same notes and words" \
        "$({ arm fractone notes "$patch" --seconds 10m && arm fractone words "$patch"; } 2>&1 | cksum)" \
        "$({ "$fractone" notes "$patch" --seconds 10m && "$fractone" words "$patch"; } 2>&1 | cksum)"
done
for style in song ambient dance chorale; do
    is "a seed draws the same $style" "$(arm fractone new --style $style --seed 7)" \
        "$("$fractone" new --style $style --seed 7)"
done
has 'the NEON kernel passes its tests' "$(arm tests/unit/synth/oscillators; echo "status $?")" 'status 0'
arm fractone render homeward --seconds 5 --format float -o "$scratch/arm.wav"
"$fractone" render homeward --seconds 5 --format float -o "$scratch/here.wav"
between 'and the sound differs only in its last bits' "$(sox -V1 -m -v 1 "$scratch/arm.wav" -v -1 "$scratch/here.wav" -n stats 2>&1 |
    awk '/^Pk lev/ { print $4 == "-inf" ? -200 : $4 }')" -200 -80

done_testing
