#!/usr/bin/env bash
# Usage: packages.sh JOB...
# Installs the Debian packages that packages.txt lists for the jobs and that are missing. Without apt it lists them.
set -euo pipefail

missing=()
while read -r job package; do
  [[ " $* " == *" $job "* ]] || continue
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done <"$(dirname "$0")/packages.txt"
((${#missing[@]} > 0)) || exit 0

if ! command -v apt-get >/dev/null; then
  echo "There is no apt here, so nothing is installed. Fishbone needs what Debian calls: ${missing[*]}" >&2
  echo "Install the same with this system's package manager; docs/install.md has more." >&2
  # The build tells which libraries are lacking, if there is anything to build with.
  command -v cmake >/dev/null
  exit
fi

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing Debian packages${as_root[*]:+ with sudo}: ${missing[*]}" >&2
"${as_root[@]}" apt-get update >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2
