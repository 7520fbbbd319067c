#!/bin/bash
# run.sh BUILD SECONDS READER...: fuzzes each reader from the inputs kept in tests/fuzz/READER.
# What it finds lands in BUILD/found-READER-*: mend the fault, then keep a small input for it.
set -eu
build=$1 seconds=$2
shift 2

for reader; do
    corpus=$build/corpus-$reader
    mkdir -p "$corpus"
    longest=4096
    case $reader in
    patch) cp patches/*.frac tests/fixtures/format-*/*.frac "$corpus" ;;
    parse) # Each row under its heading is an input, since short ones run faster.
        longest=256
        awk -v to="$corpus" '/^\[/ { heading = $0 }
            /^[a-z]/ { file = to "/" NR; print heading "\n" $0 >file; close(file) }' tests/fixtures/format-*/*.frac
        ;;
    config) cp --backup=numbered config.example tests/fixtures/format-*/config "$corpus" ;;
    esac
    echo "== $reader, for $seconds s"
    "$build/fuzz-$reader" -max_total_time="$seconds" -max_len="$longest" -timeout=10 -rss_limit_mb=2048 \
        -malloc_limit_mb=512 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
        -artifact_prefix="$build/found-$reader-" "$corpus" "tests/fuzz/${reader/parse/patch}"
done
