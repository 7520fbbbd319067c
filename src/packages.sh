#!/bin/sh
# packages.sh GROUP...: installs what these groups need and the machine lacks.
# Each need is tested for itself, so a library that was built by hand counts.
set -eu

# A group, a Debian package, and how to tell that it is there.
needs='
build   gcc                  command  cc
build   libc6-dev            header   stdio.h
build   pkg-config           command  pkg-config
build   libncurses-dev       module   ncursesw
build   portaudio19-dev      module   portaudio-2.0
build   portaudio19-dev      module   jack
build   libportmidi-dev      header   portmidi.h
build   libasound2-dev       module   alsa
build   libsndfile1-dev      module   sndfile
build   libkissfft-dev       module   kissfft-float
test    perl                 command  prove
test    tmux                 command  tmux
test    sox                  command  sox
test    midicsv              command  midicsv
test    jq                   command  jq
test    procps               command  ps
lint    clang-format         command  clang-format
lint    clang-tidy           command  clang-tidy
lint    shellcheck           command  shellcheck
lint    mandoc               command  mandoc
lint    pyflakes3            command  pyflakes3
devices pulseaudio           command  pulseaudio
devices pulseaudio-utils     command  parec
devices libasound2-plugins   file     /usr/lib/*/alsa-lib/libasound_module_pcm_pulse.so
devices alsa-utils           command  aseqdump
devices qemu-system-x86      command  qemu-system-x86_64
devices busybox-static       package
devices cpio                 command  cpio
devices kmod                 command  kmod
bench   csound               command  csound
bench   fluidsynth           command  fluidsynth
bench   timgm6mb-soundfont   file     /usr/share/sounds/sf2/TimGM6mb.sf2
bench   time                 file     /usr/bin/time
bench   python3-scipy        file     /usr/lib/python3/dist-packages/scipy
bench   python3-mido         file     /usr/lib/python3/dist-packages/mido
bench   python3-soundfile    file     /usr/lib/python3/dist-packages/soundfile.py
bench   timidity             command  timidity
bench   fluid-soundfont-gm   package
bench   musescore-general-soundfont package
bench   freepats             package
bench   csound-soundfont     package
bench   denemo-data          package
bench   minuet-data          package
bench   openttd-openmsx      package
deb     dpkg-dev             command  dpkg-shlibdeps
deb     xz-utils             command  xz
release lintian              command  lintian
release debootstrap          file     /usr/sbin/debootstrap
release qemu-user            command  qemu-aarch64
release gcc-aarch64-linux-gnu command aarch64-linux-gnu-gcc
release libc6-dev-arm64-cross package
picture xvfb                 command  Xvfb
picture xterm                command  xterm
picture xdotool              command  xdotool
picture imagemagick          command  import
picture fonts-dejavu-core    package
fuzz    clang                command  clang
fuzz    libclang-rt-dev      file     /usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-*
'

is_present() {
    # shellcheck disable=SC2086 # a file is named by a pattern
    case $1 in
    command) command -v "$2" ;;
    module) pkg-config --exists "$2" ;;
    header) echo "#include <$2>" | ${CC:-cc} ${CPPFLAGS:-} -E - ;;
    file) ls -d $2 ;;
    package) dpkg-query -W -f '${Status}' "$2" | grep ' installed$' ;;
    esac >/dev/null 2>&1
}

missing=$(echo "$needs" | while read -r group package kind name; do
    case " $* " in
    *" $group "*) is_present "$kind" "${name:-$package}" || printf ' %s' "$package" ;;
    esac
done)
[ -n "$missing" ] || exit 0

give_up() {
    echo "fractone needs these packages, as Debian names them:$missing" >&2
    echo "$1" >&2
    exit 1
}

command -v apt-get >/dev/null || give_up "Please install your system's equivalents, then try again."
as_root=
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || give_up "There is no sudo here: please install them as root."
    as_root=sudo
fi

# Left to itself, apt would swap an installed JACK 2 for the JACK 1 that PortAudio names first.
case $missing in
*portaudio19-dev*) ! is_present package libjack-jackd2-0 || missing="$missing libjack-jackd2-dev" ;;
esac

echo "Installing with ${as_root:+$as_root }apt-get:$missing"
$as_root apt-get -qq update || echo "The package lists could not be updated; trying the old ones." >&2
# shellcheck disable=SC2086 # one word a package
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -q -y --no-install-recommends --no-remove install $missing ||
    give_up "The installation failed."
