#!/usr/bin/env bash
# Usage, as root: clean_root.sh RELEASE FOLDER
# Makes a clean Debian root of a release, such as trixie, in a new folder. In it, an ordinary user clones the last
# commit and runs the README's two commands, and the .deb built there is tried in a second root without a clone.
# FOLDER/figures.txt gets the rack moves and metres of some runs, to compare with those of another release.
set -euo pipefail
[[ $# == 2 && $EUID == 0 ]] || { sed -n '2,5s/^# //p' "$0" >&2; exit 2; }
release=$1
project=$(cd "$(dirname "$0")/../.." && pwd)
mkdir "$2"
folder=$(cd "$2" && pwd)

"$project/tools/packages.sh" root
# shellcheck disable=SC2016 # These are apt's variables.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p)
[[ -n $mirror ]] || { echo "apt knows no Debian mirror; run apt-get update" >&2; exit 1; }

# inside ROOT USER: runs the script on standard input there. Its mounts and processes end with it.
inside() {
  # shellcheck disable=SC2016 # The inner shell fills these in.
  unshare --mount --pid --fork --kill-child --mount-proc="$1/proc" sh -c '
    mount --rbind /dev "$0/dev" &&
      exec env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive chroot "$0" \
        runuser --login "$1" -c "export LANG=C.UTF-8; set -eux; $2" </dev/null' "$1" "$2" "$(cat)"
}

debootstrap --variant=minbase --include=sudo "$release" "$folder/build" "$mirror"
cp /etc/hosts /etc/resolv.conf "$folder/build/etc/"
apt-config dump | { grep -i '^Acquire::.*Proxy' || true; } >"$folder/build/etc/apt/apt.conf.d/proxy"
inside "$folder/build" root <<'END'
useradd --create-home --shell /bin/bash user
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
END
cp -a "$folder/build" "$folder/use"

git clone --quiet --bare --no-local "$project" "$folder/build/srv/fishbone.git"
inside "$folder/build" user <<'END'
sudo chown -R user /srv/fishbone.git
sudo DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends git
git clone file:///srv/fishbone.git
cd fishbone
tools/run.sh
tools/test.sh
for mode in tours pooled planned; do
  build/fishbone run scenarios/default.yaml --quiet --out "out/$mode" --set "control.mode=$mode" \
    --set 'slotting.methods=[coi, ts_sc, joint]' --set replications=2 --set stock.enabled=true >/dev/null
done
grep -E '"(rack_moves|distance_m)": *[0-9]' out/*/summary.json >../figures.txt
tools/packages.sh package
cpack --config build/CPackConfig.cmake -B build
END
cp "$folder/build/home/user/figures.txt" "$folder/"

cp "$folder"/build/home/user/fishbone/build/fishbone_*.deb "$folder/use/srv/"
inside "$folder/use" user <<'END'
sudo DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends /srv/fishbone_*.deb
{ echo 'Order No,SKU'; for line in $(seq 600); do echo "$((line / 3)),A$((line * line % 97))"; done; } >orders.csv
fishbone init orders.csv
fishbone run
test -s out/scenario/report.html
END
echo "The two commands and the package work on Debian $release."
