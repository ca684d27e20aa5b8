# shellcheck shell=bash
# The Debian packages that each script needs, and the function that installs the missing ones.

BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config binutils libfmt-dev libyaml-cpp-dev libcli11-dev nlohmann-json3-dev libseccomp-dev
  libarchive-dev libgmp-dev libssl-dev libpugixml-dev libutf8proc-dev libkainjow-mustache-dev libicu-dev libcctz-dev
  liblzma-dev tzdata libcpp-httplib-dev libre2-dev
)
LANGUAGE_PACKAGES=(gcc g++ ghc python3 libpython3-dev)
# The fuzzers need Clang 16 or later, and Debian 12's usual one is older.
CLANG_SUFFIX=
if grep -qsx VERSION_CODENAME=bookworm /etc/os-release; then CLANG_SUFFIX=-16; fi
TEST_PACKAGES=(
  libgtest-dev libgmock-dev librapidcheck-dev "clang$CLANG_SUFFIX" "libclang-rt$CLANG_SUFFIX-dev"
  python3-pytest python3-pytest-xdist python3-yaml python3-jsonschema util-linux procps git perl libxml2-utils
  chromium chromium-driver python3-selenium python3-numpy unzip groff-base
)
FULL_TEST_PACKAGES=(slurmctld slurmd slurm-client munge iproute2 parallel)
BENCH_PACKAGES=(check libgtest-dev util-linux)
PACKAGING_PACKAGES=(dpkg-dev file)
SYSTEM_PACKAGES=(debootstrap debian-archive-keyring rsync)
# eslint only recommends the modules with which it reads its settings and prints its findings.
LINT_PACKAGES=(
  clang-tidy-16 clang-format shellcheck flake8 mypy ccache eslint node-js-yaml node-chalk node-strip-ansi node-text-table
)
export BUILD_PACKAGES LANGUAGE_PACKAGES TEST_PACKAGES FULL_TEST_PACKAGES BENCH_PACKAGES PACKAGING_PACKAGES LINT_PACKAGES
export SYSTEM_PACKAGES

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. You need the equivalents of: $*" >&2
    return
  fi
  local package installed missing=() as_root=()
  installed=$'\n'$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)$'\n'
  for package in "$@"; do
    [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing Debian packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and sudo is absent. Run as root: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
  # Debian starts these on installing them, but the tests run their own. One that was there already is left alone.
  for package in slurmd slurmctld munge; do
    [[ " ${missing[*]} " == *" $package "* ]] || continue
    if [[ -d /run/systemd/system ]]; then
      "${as_root[@]}" systemctl disable --now "$package" >&2
    else
      "${as_root[@]}" invoke-rc.d --quiet "$package" stop >&2
      "${as_root[@]}" update-rc.d "$package" disable >&2
    fi
  done
}
