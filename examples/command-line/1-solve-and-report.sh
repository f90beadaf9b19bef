#!/usr/bin/env bash
# Looks at a three-stage financial plan, solves it, and writes its reports.
# shellcheck source=examples/command-line/common.sh
. "$(dirname "$0")/common.sh"

# The stem names all three files: finance.cor, finance.tim and finance.sto.
expect 0 bqsolve info finance/finance

# The log goes to standard error, and the summary to standard output.
expect 0 bqsolve solve finance/finance --report plan.html --report plan.csv
expect 0 head -n 8 plan.csv

# For scripts, standard output can be one JSON object instead.
expect 0 bqsolve solve finance/finance --json --quiet
