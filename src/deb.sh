#!/bin/sh
# deb.sh ROOT VERSION: makes a Debian package beside ROOT, of what "make install" has put there.
# DEBFULLNAME and DEBEMAIL name the maintainer, as for any Debian tool.
set -eu
umask 022
root=$(realpath "$1") version=$2
maintainer="${DEBFULLNAME:-fractone maintainers} <${DEBEMAIL:-maintainers@fractone.example}>"
docs=$root/usr/share/doc/fractone

strip --remove-section=.comment --remove-section=.note "$root/usr/bin/fractone"
mkdir -p "$docs"
sed '/^!\[/,+1d' README.md >"$docs/README.md" # without its picture
printf 'fractone (%s) unstable; urgency=medium\n\n  * Version %s.\n\n -- %s  %s\n' "$version" \
    "$version" "$maintainer" "$(date -R -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")" >"$docs/changelog"
gzip -9n "$docs"/* "$root"/usr/share/man/man*/*

# dpkg-shlibdeps works only in a source package, so it is given the least one.
depends=$(
    mkdir "$root/debian" && cd "$root" && : >debian/control
    dpkg-shlibdeps -O usr/bin/fractone 2>/dev/null | sed 's/^shlibs:Depends=//'
    rm -r debian
)
[ -n "$depends" ] || { echo "deb.sh: some library is not from a Debian package" >&2; exit 1; }

size=$(du -sk "$root" | cut -f 1)
mkdir "$root/DEBIAN"
(cd "$root" && find usr -type f | sort | xargs md5sum >DEBIAN/md5sums)
cat >"$root/DEBIAN/control" <<END
Package: fractone
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $size
Depends: $depends
Suggests: bash-completion, man-db, tmux
Section: sound
Priority: optional
Description: fractal music workstation for the terminal
 It composes tunes, chords, bass and drums from iterated function systems and
 L-systems, and plays them on its own instruments or on MIDI hardware. Pieces
 are kept as short text files, and exported as sound or MIDI files.
END
dpkg-deb --root-owner-group -Zxz --build "$root" "$(dirname "$root")"
