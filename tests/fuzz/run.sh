#!/bin/bash
# run.sh BUILD SECONDS READER...: fuzzes each reader from the inputs kept in tests/fuzz/READER.
# What it finds lands in BUILD/found-READER-*: mend the fault, then keep a small input for it.
set -eu
build=$1 seconds=$2
shift 2

for reader; do
    corpus=$build/corpus-$reader
    mkdir -p "$corpus"
    case $reader in
    patch | parse) cp patches/*.frac tests/fixtures/format-*/*.frac "$corpus" ;;
    config) cp --backup=numbered config.example tests/fixtures/format-*/config "$corpus" ;;
    esac
    echo "== $reader, for $seconds s"
    "$build/fuzz-$reader" -max_total_time="$seconds" -max_len=4096 -timeout=10 -rss_limit_mb=2048 \
        -malloc_limit_mb=512 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
        -artifact_prefix="$build/found-$reader-" "$corpus" "tests/fuzz/${reader/parse/patch}"
done
