#!/usr/bin/env bash
# Checks how bin/bqsolve starts Java: memory, the user's flags, shims and the choice of kernel.
# It works on a copy of the built jar. OTHER_JAVA_HOME may name a Java of another version.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
unset JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
[ -f "$root/target/bqsolve.jar" ] || "$root/bin/bqsolve" --version >/dev/null
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$root/bin" "$root/target/bqsolve.jar" "$root/target/lib" .
farmer=$root/smps-models/farmer/farmer
optimum='-108(389\.99|390)'

fail() {
  echo "FAILED: $*"
  tail -n 20 out
  exit 1
}

# check NAME PATTERN COMMAND...: the command succeeds, and its output matches.
check() {
  local name=$1 pattern=$2
  shift 2
  "$@" >out 2>&1 || fail "$name: exit code $?"
  grep -Eq -e "$pattern" out || fail "$name: expected '$pattern'"
  ! grep -Eq '\[warning|VM warning' out || fail "$name: Java warned"
  echo "ok: $name"
}

# flags [VARIABLE=VALUE]...: prints the flags that Java ends up with.
flags() {
  env JAVA_OPTS=-XX:+PrintFlagsFinal "$@" bin/bqsolve --version
}

# The value of a flag in the last output.
flag() {
  awk -v name="$1" '$2 == name { print $4 }' out
}

limited() (
  ulimit -d "$1"
  shift
  "$@"
)

# What must hold for every version of Java.
check_memory() {
  check "a solve under ulimit -d" "$optimum" limited 1000000 bin/bqsolve solve "$farmer"
  check "the heap's limit lies under it" MaxHeapSize limited 1000000 flags
  [ "$(flag MaxHeapSize)" -lt 800000000 ] || fail "the limit is $(flag MaxHeapSize)"
  check "the heap starts small" 'MaxRAMPercentage += 85\.' flags
  [ "$(flag InitialHeapSize)" -le $(($(flag MaxHeapSize) / 10)) ] ||
    [ "$(flag InitialHeapSize)" -le 200000000 ] || fail "it starts at $(flag InitialHeapSize)"
  [ "$(flag MaxNewSize)" -le 200000000 ] || fail "garbage may pile up to $(flag MaxNewSize)"
}

check_memory
for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS JAVA_OPTS; do
  check "MaxRAMPercentage in $variable" 'MaxRAMPercentage += 30\.' \
    flags "$variable=-XX:MaxRAMPercentage=30 -XX:+PrintFlagsFinal"
  check "-Xmx in $variable" 'MaxHeapSize += 67108864 ' \
    flags "$variable=-Xmx64m -XX:+PrintFlagsFinal"
done
check "a heap's limit in bytes" 'MaxHeapSize += 67108864 ' flags JAVA_TOOL_OPTIONS=-Xmx67108864
check "a heap's limit in kilobytes" 'MaxHeapSize += 67108864 ' flags JAVA_TOOL_OPTIONS=-Xmx65536k
echo -XX:MaxRAMPercentage=30 >mine
check "a flag in the user's file" 'MaxRAMPercentage += 30\.' flags JDK_JAVA_OPTIONS=@mine
check "any other flag" 'LoopUnrollLimit += 8 ' flags JAVA_TOOL_OPTIONS=-XX:LoopUnrollLimit=8
check "diagnostic flags of the user's own" 'UnlockDiagnosticVMOptions += true' \
  flags JAVA_OPTS='-XX:+UnlockDiagnosticVMOptions -XX:+PrintFlagsFinal'
check "another collector" 'UseSerialGC += true' flags JAVA_TOOL_OPTIONS=-XX:+UseSerialGC
check "a worker's collector" 'UseG1GC += true' \
  env JAVA_OPTS=-XX:+PrintFlagsFinal bin/bqsolve worker --help
check "a worker with the user's collector" 'UseCountedLoopSafepoints += false .*command line' \
  env JAVA_OPTS='-XX:+UseParallelGC -XX:+PrintFlagsFinal' bin/bqsolve worker --help
check "the log says why the kernel is scalar" 'scalar kernel: .*UseFMA' \
  env JAVA_TOOL_OPTIONS=-XX:-UseFMA bin/bqsolve solve "$farmer" --verbose

# A script named java that starts the Java in the file "current", as asdf's and jenv's do.
version_of() { "$1/bin/java" --full-version; }
this=${JAVA_HOME:-$(readlink -f "$(command -v java)")}
this=${this%/bin/java}
mkdir -p shim/bin
cat >shim/bin/java <<SHIM
#!/bin/sh
exec "\$(cat '$scratch/current')/bin/java" "\$@"
SHIM
chmod +x shim/bin/java
export JAVA_HOME=$scratch/shim
uses_archive() {
  check "$1" 'org.bqsolve.cli.Main source: shared objects file' \
    env JAVA_OPTS=-Xlog:class+load bin/bqsolve solve "$farmer"
}
echo "$this" >current
uses_archive "a shim gets an archive"

other=
for candidate in "${OTHER_JAVA_HOME:-}" /usr/lib/jvm/*; do
  if [ -z "$other" ] && [ -f "$candidate/lib/modules" ] &&
    grep -Eq '^JAVA_VERSION="(1[7-9]|[2-9][0-9])' "$candidate/release" 2>/dev/null &&
    [ "$(version_of "$candidate")" != "$(version_of "$this")" ]; then
    other=$candidate
  fi
done
if [ -z "$other" ]; then
  echo "skipped: a shim that moves, since there is no second Java; set OTHER_JAVA_HOME"
  exit 0
fi
echo "$other" >current
uses_archive "and another when it moves to $(version_of "$other")"
check_memory
echo "$this" >current
uses_archive "and the first when it moves back"
! grep -q archiving out || fail "the first archive was made again"
