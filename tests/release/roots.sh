# shellcheck shell=bash
# Minimal Debian roots, for the checks before a release. Source it after tap.sh. It needs root.
# shellcheck disable=SC2154 # tap.sh sets $build

[ "$(id -u)" = 0 ] || skip_all 'debootstrap and chroot need root'
# shellcheck disable=SC1091 # the machine's own file
suite=$(. /etc/os-release && echo "$VERSION_CODENAME")

# make_root FOLDER [OPTION...]: the packages are kept, since most of the time goes on fetching them.
make_root() {
    local folder=$1
    shift
    mkdir -p "$build/debs"
    debootstrap --variant=minbase --cache-dir="$build/debs" "$@" "$suite" "$folder" \
        ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} >"$folder.log" 2>&1 || { diag "$(tail "$folder.log")"; return 1; }
}

# in_root FOLDER COMMAND: runs a shell command there with a bare environment. The mounts are private
# to it, and end with it.
in_root() {
    # shellcheck disable=SC2016 # the inner shell expands them
    unshare --mount --propagation private sh -c 'mount -t proc proc "$1/proc" &&
        mount -t devpts -o newinstance,ptmxmode=666 devpts "$1/dev/pts" &&
        mount --bind "$1/dev/pts/ptmx" "$1/dev/ptmx" && exec chroot "$1" env -i HOME=/root \
        PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 TERM=xterm DEBIAN_FRONTEND=noninteractive bash -c "$2"' - "$@"
}
