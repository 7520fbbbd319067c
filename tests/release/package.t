#!/bin/bash
# The Debian package: lintian's verdict, and installing and playing it in a minimal root.
. tests/support/tap.sh
. tests/release/roots.sh
root=$scratch/root
package=$(echo "$build"/deb/fractone_*.deb)

is 'lintian misses only the licence' "$(lintian "$package" 2>&1 | grep '^[EW]:')" \
    'E: fractone: no-copyright-file'
ok 'a minimal root' make_root "$root" || done_testing
cp "$package" "$root/fractone.deb"
quietly() { in_root "$root" "$1" >"$scratch/log" 2>&1 || { diag "$(tail "$scratch/log")"; false; }; }
ok 'apt installs it' quietly 'apt-get update && apt-get install -y --no-install-recommends /fractone.deb'
for file in man/man1/fractone.1.gz man/man7/fractone-tutorial.7.gz bash-completion/completions/fractone; do
    ok "with $file" test -s "$root/usr/share/$file"
done
ok 'it plays' quietly 'fractone play homeward --seconds 3 --stream /live.wav'
between 'and there is sound' "$(sox -V1 "$root/live.wav" -n stats 2>&1 | awk '/^RMS lev/ { print $4 }')" -50 -10
is 'with the notes that it has here' "$(in_root "$root" 'fractone notes homeward')" "$("$fractone" notes homeward)"
ok 'apt removes it' quietly 'apt-get purge -y fractone'
is 'and leaves nothing' "$(find "$root/usr" -name '*fractone*')" ''

done_testing
