#!/bin/sh
# Runs the program on the libraries beside it, so that it needs none of the system's.
bundle=$(dirname "$(readlink -f "$0")")/bundle
exec "$bundle/loader" --library-path "$bundle" "$bundle/tickmark" "$@"
