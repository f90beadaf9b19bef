#!/usr/bin/env bash
# Checks a solution without trusting the solver.
# shellcheck source=examples/command-line/common.sh
. "$(dirname "$0")/common.sh"

expect 0 bqsolve solve farmer/farmer --quiet --report farmer.json
expect 0 bqsolve verify farmer/farmer farmer.json

# A report with a better objective than its plan earns is rejected with exit code 6.
sed 's/"objective": .*/"objective": -110000,/' farmer.json >doctored.json
expect 6 bqsolve verify farmer/farmer doctored.json

# So is the solution of another model.
expect 6 bqsolve verify finance/finance farmer.json
