#!/usr/bin/env bash
# Runs a tickmark command on this autograder's exam.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

export XDG_CACHE_HOME=$here/cache
program=(tickmark)
# The bundle brings its own C library, because the image's may be older than the one that it was built with.
[[ ! -d $here/bundle ]] || program=("$here/bundle/loader" --library-path "$here/bundle" "$here/bundle/tickmark")
exec "${program[@]}" "$@" --spec "$here/exam/$(cat "$here/spec-path")"
