#!/usr/bin/env bash
# Shows what the tree's structure saves, and hands a model to other solvers.
# shellcheck source=examples/command-line/common.sh
. "$(dirname "$0")/common.sh"

# The same loop, with the factorization along the tree and with one that is blind to it.
expect 0 bqsolve compare hydro/hydro --quiet --backends bq,ldl

# The deterministic equivalent is a plain LP, which any solver reads.
expect 0 bqsolve convert farmer/farmer --output farmer-flat.mps.gz
expect 0 bqsolve solve farmer-flat.mps.gz --quiet
