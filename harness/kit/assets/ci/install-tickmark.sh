#!/usr/bin/env bash
# Installs tickmark and this exam's compilers, unless they are there already.
# install-tickmark.conf, beside this file, says where from. Only on Debian or Ubuntu can it install a compiler.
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

# An archive needs neither root nor Debian, so that a student whose compiler came from elsewhere can still use it.
if [[ $origin == *.tar.gz ]] && ! { command -v apt-get >/dev/null && { ((EUID == 0)) || sudo -n true 2>/dev/null; }; }; then
  install_missing() { :; }
  prefix=${TICKMARK_PREFIX:-$HOME/.local}
fi
install_missing "${packages[@]}"
if [[ -z $origin ]] || command -v tickmark >/dev/null; then exit 0; fi

download=$(mktemp -d)
trap 'rm -rf "$download"' EXIT
fetch() {
  if [[ $origin == /* ]]; then
    cp "$origin" "$1"
  else
    install_missing ca-certificates curl
    curl --fail --silent --show-error --location --output "$1" --url "$origin"
  fi
}
own_prefix() { if mkdir -p "$prefix" 2>/dev/null && [[ -w $prefix ]]; then as_root=(); fi; }

if [[ $origin == *.tar.gz ]]; then
  fetch "$download/tickmark.tar.gz"
  own_prefix
  "${as_root[@]}" mkdir -p "$prefix/bin" "$prefix/lib"
  "${as_root[@]}" tar --extract --file "$download/tickmark.tar.gz" --directory "$prefix/lib"
  "${as_root[@]}" ln -sf ../lib/tickmark/tickmark "$prefix/bin/tickmark"
  command -v tickmark >/dev/null || echo "tickmark is in $prefix/bin; add that folder to PATH." >&2
elif [[ $origin == *.deb ]]; then
  fetch "$download/tickmark.deb"
  install_missing "$download/tickmark.deb"
else
  install_missing ca-certificates git
  branch=()
  [[ $origin != *'#'* ]] || branch=(--branch "${origin##*#}")
  git clone --quiet --depth 1 "${branch[@]}" -- "${origin%#*}" "$download/source"
  "$download/source/scripts/build" --no-languages
  own_prefix
  "${as_root[@]}" cmake --install "$download/source/build" --prefix "$prefix" >/dev/null
fi
