#!/usr/bin/env bash
# Runs the checks for which .ci/run has no time: each file's includes, and the unit tests under the sanitizers.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools/packages.sh build test
cmake --preset dev
/usr/bin/python3 tools/dev/check_includes.py build-dev

cmake --preset sanitize
cmake --build --preset sanitize -j "$(nproc)"
# The long statistical runs would take a third of the time, and reach no code that the soak does not.
FISHBONE_SOAK_RUNS=20 ctest --test-dir build-sanitize -j "$(nproc)" --output-on-failure --no-tests=error --label-regex unit \
  --exclude-regex '^Queueing\.|^Traffic\.Co[ns]'
