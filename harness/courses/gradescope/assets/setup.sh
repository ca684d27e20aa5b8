#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the autograder's image.
set -euo pipefail
cd "$(dirname "$0")"

bash install-tickmark.sh
[[ ! -d bundle ]] || chmod +x bundle/*
# Marking the starter shows now if anything is amiss, and leaves the shared work in the cache.
bash tickmark.sh check starter/* --min-mark 0 >/dev/null
