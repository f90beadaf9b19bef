#!/usr/bin/env bash
# Finds out why a model has no solution, and repairs it.
# shellcheck source=examples/command-line/common.sh
. "$(dirname "$0")/common.sh"

# A clinic hires nurses before it knows how busy the winter will be. In an epidemic it needs 60,
# but the budget pays for 40 and an agency lends at most 15. Exit code 3 means INFEASIBLE.
expect 3 bqsolve solve clinic/clinic --quiet --report proof.json

# The report holds the proof, which can be checked like an optimum.
expect 0 bqsolve verify clinic/clinic proof.json

# Relax one of the limits that the explanation names.
sed 's/AGENCY    15/AGENCY    25/' clinic/clinic.cor >relaxed.cor
expect 0 bqsolve solve relaxed.cor clinic/clinic.tim clinic/clinic.sto --quiet
