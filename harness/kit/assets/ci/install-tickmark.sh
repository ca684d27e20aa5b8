#!/usr/bin/env bash
# Installs tickmark and this exam's compilers on Debian or Ubuntu, unless they are there already.
# install-tickmark.conf, beside this file, says where from.
set -euo pipefail

{ read -r origin && read -ra packages; } <"$(dirname "$0")/install-tickmark.conf"
prefix=${TICKMARK_PREFIX:-/usr/local}
as_root=()
((EUID == 0)) || as_root=(sudo)

install_missing() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

install_missing "${packages[@]}"
if [[ -z $origin ]] || command -v tickmark >/dev/null; then exit 0; fi

download=$(mktemp -d)
trap 'rm -rf "$download"' EXIT
if [[ $origin == *.deb ]]; then
  install_missing ca-certificates curl
  curl --fail --silent --show-error --location --output "$download/tickmark.deb" --url "$origin"
  install_missing "$download/tickmark.deb"
else
  install_missing ca-certificates git
  branch=()
  [[ $origin != *'#'* ]] || branch=(--branch "${origin##*#}")
  git clone --quiet --depth 1 "${branch[@]}" -- "${origin%#*}" "$download/source"
  "$download/source/scripts/build" --no-languages
  if mkdir -p "$prefix" 2>/dev/null && [[ -w $prefix ]]; then as_root=(); fi
  "${as_root[@]}" cmake --install "$download/source/build" --prefix "$prefix" >/dev/null
fi
