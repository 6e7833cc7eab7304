#!/usr/bin/env bash
# Usage: run.sh [SCENARIO [OPTION...]]
# Installs what is missing, builds, and runs a scenario: by default scenarios/default.yaml.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/tools/packages.sh" build
if [[ ! -f $root/build/build.ninja ]]; then
  cmake -S "$root" --preset default -DFISHBONE_TESTS=OFF >&2
fi
cmake --build "$root/build" --target fishbone -j "$(nproc)" >&2

[[ $# -gt 0 && $1 != -* ]] || set -- "$root/scenarios/default.yaml" "$@"
exec "$root/build/fishbone" run "$@"
