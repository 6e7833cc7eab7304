#!/usr/bin/env bash
# Usage: lint.sh [FOLDER...]
# Checks the format and lints the code in the folders: by default all of it.
set -euo pipefail
cd "$(dirname "$0")/../.."
folders=("${@:-.}")

# each_file PATTERN COMMAND...: runs the command on the files whose path matches, if there are any.
each_file() {
  git ls-files --cached --others --exclude-standard -- "${folders[@]}" | { grep -E "$1" || true; } | xargs -r "${@:2}"
}

/usr/bin/python3 tools/dev/check_rooms.py .
each_file '\.[ch]pp$' clang-format --dry-run --Werror
each_file '\.sh$|\.bash$|^\.ci/run$' shellcheck
each_file '\.py$' /usr/bin/python3 -m flake8 --max-line-length 110
each_file '^tools/.*\.py$' /usr/bin/python3 -m mypy --strict
# A Node.js that is not Debian's does not look for Debian's modules.
NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs each_file '\.js$' eslint --format unix
each_file '^tools/.*/[jt]sconfig\.json$' -n1 tsc --project

# Each room is linted as its one unity file, since the headers cost more than the code.
# Compiler warnings are for the build to judge, whichever way FISHBONE_WERROR was left.
# The programs of earlier releases include headers by their old paths.
cmake --preset default -DFISHBONE_TESTS=ON >/dev/null
/usr/bin/python3 tools/dev/lint_units.py build "${folders[@]}" |
  xargs -r -n1 -P "${FISHBONE_LINT_JOBS:-$(nproc)}" clang-tidy --quiet --config-file=.clang-tidy -p build \
    --extra-arg=-Wno-error --extra-arg=-idirafter"$PWD/tools/compat"
