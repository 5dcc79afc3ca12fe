# Shared by every script: strict mode, the repository root, and small helpers.
# shellcheck shell=bash
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CALLER_DIR=$PWD
cd "$ROOT"
PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# A path as the person who ran the script meant it, since scripts work from the root.
from_caller() { case $1 in /*) echo "$1" ;; *) echo "$CALLER_DIR/$1" ;; esac; }

apt_install() {
  have apt-get || die "install these with your package manager, then run this again: $*"
  local sudo=()
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  say "Installing Debian packages: $*"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# `start NAME COMMAND...` runs a command in the background, with its output in target/NAME.log.
# `finish NAME` waits for it and prints that output. It ends the script if the command failed.
start() {
  local name=$1
  shift
  mkdir -p target
  say "Starting $name in the background (its output is in target/$name.log until it ends)"
  "$@" >"target/$name.log" 2>&1 &
  printf -v "pid_of_${name//-/_}" %s $!
  trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
}

finish() {
  local pid=pid_of_${1//-/_} status=0
  say "Waiting for $1"
  wait "${!pid}" || status=$?
  cat "target/$1.log"
  [ $status = 0 ] || die "$1 failed"
}
