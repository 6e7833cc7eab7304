#!/usr/bin/env bash
# Runs the checks for which .ci/run has no time: the longest statistical tests, the includes of each file alone, and
# the unit tests under the sanitizers.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/packages.sh build test
cmake --preset default -DFISHBONE_TESTS=ON
cmake --build --preset default -j "$(nproc)"
ctest --test-dir build -j "$(nproc)" --output-on-failure --no-tests=error --label-regex long

cmake --preset dev
/usr/bin/python3 tools/dev/check_includes.py build-dev

cmake --preset sanitize
cmake --build --preset sanitize -j "$(nproc)"
# The long statistical runs would take a third of the time, and reach no code that the soak does not.
FISHBONE_SOAK_RUNS=20 ctest --test-dir build-sanitize -j "$(nproc)" --output-on-failure --no-tests=error --label-regex unit \
  --exclude-regex '^Queueing\.|^Traffic\.Co[ns]'
