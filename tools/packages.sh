#!/usr/bin/env bash
# Usage: packages.sh JOB...
# Installs the Debian packages that packages.txt lists for the jobs and that are missing.
set -euo pipefail

missing=()
while read -r job package; do
  [[ " $* " == *" $job "* ]] || continue
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done <"$(dirname "$0")/packages.txt"
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing Debian packages${as_root[*]:+ with sudo}: ${missing[*]}" >&2
"${as_root[@]}" apt-get update >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2
