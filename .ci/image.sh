#!/usr/bin/env bash
# Builds the image with buildah, on a base made in the new folder $1, and runs it.
# $2 is the folder with Table 1's files.
set -euo pipefail
# shellcheck source=.ci/bare-root.sh
source "$(dirname "$0")/bare-root.sh"
command -v buildah >/dev/null || apt-get install -y -q buildah

work=$(realpath "$1")
proteins=$(realpath "$2")
buildah() { command buildah --root "$work/storage" --storage-driver vfs "$@"; }
export BUILDAH_ISOLATION=chroot

make_root bookworm "$work/base"
base=$(buildah from scratch)
buildah add "$base" "$work/base" /
buildah commit --rm "$base" debian-base
copy_project "$work"
buildah bud --build-arg BASE=localhost/debian-base -t cycledg "$work/cycledg"

# As Docker would make it: owned by root, and closed to others.
mkdir -m 755 "$work/out"
container=$(buildah from localhost/cycledg)
run() { buildah run -v "$work/out:/out" -v "$proteins:/proteins:ro" "$container" -- /opt/cycledg/docker-entry "$@"; }
run reproduce --quick --instances /proteins
run solve /opt/cycledg/examples/cube.dat --method cycle -o cube.csv

test -s "$work/out/report.html" -a -s "$work/out/cube.csv"
# Nothing was written as root, and all can be changed by the host's user.
test -z "$(find "$work/out" -mindepth 1 \( -uid 0 -o ! -perm -o+rw \))"
echo "The image works."
