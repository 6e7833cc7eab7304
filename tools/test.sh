#!/usr/bin/env bash
# Usage: test.sh [CTEST_OPTION...]
# Installs what is missing, builds, and runs the tests, except those that take minutes or need Slurm or Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."

tools/packages.sh build test
cmake --preset default -DFISHBONE_TESTS=ON
cmake --build --preset default -j "$(nproc)"
ctest --test-dir build -j "$(nproc)" --output-on-failure --no-tests=error --label-exclude ci_only "$@"
