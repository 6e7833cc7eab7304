#!/usr/bin/env bash
# Usage: run.sh [SECONDS [TARGET...]]
# Fuzzes each target (grids, rawsim, scenario, tables) under ASan and UBSan: by default all, for ten minutes each.
set -euo pipefail
cd "$(dirname "$0")/../../.."
seconds=${1:-600}
targets=("${@:2}")
[[ ${#targets[@]} -gt 0 ]] || targets=(grids rawsim scenario tables)

tools/packages.sh build fuzz
cmake --preset fuzz >/dev/null
for target in "${targets[@]}"; do
  cmake --build build-fuzz --target "fuzz_$target"
  mkdir -p "build-fuzz/corpus/$target"
  "build-fuzz/fuzz_$target" -max_total_time="$seconds" -timeout=10 -max_len=8192 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
    -dict="tools/dev/fuzz/$target.dict" -artifact_prefix=build-fuzz/ "build-fuzz/corpus/$target" "tools/dev/fuzz/seeds/$target"
done
