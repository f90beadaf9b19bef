# shellcheck shell=bash
# Shared by the walk-throughs: a scratch folder, and a way to show a command and check its exit code.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
PATH=$root/bin:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "$root/smps-models/." "$root/examples/command-line/clinic" "$scratch"
cd "$scratch"

# expect CODE COMMAND...: runs the command, which must end with that exit code.
expect() {
  local wanted=$1 code=0
  shift
  printf '\n$ %s\n' "$*"
  "$@" || code=$?
  if [ "$code" != "$wanted" ]; then
    echo "expected exit code $wanted, not $code" >&2
    exit 1
  fi
}
