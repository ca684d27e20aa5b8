#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the autograder's image.
set -euo pipefail
cd "$(dirname "$0")"

bash install-tickmark.sh
[[ ! -d bundle ]] || chmod +x bundle/*
# Marking each language's starter shows now if anything is amiss, and leaves the shared work in the cache.
for starter in starter/*; do
  if ! said=$(bash tickmark.sh check "$starter" --min-mark 0); then
    printf 'This image cannot mark %s:\n%s\n' "${starter#*/}" "$said" >&2
    exit 1
  fi
done
