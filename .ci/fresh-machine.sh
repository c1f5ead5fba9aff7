#!/usr/bin/env bash
# Runs the README's two commands in a bare Debian 12 root, made in the new folder $1.
set -euo pipefail
# shellcheck source=.ci/bare-root.sh
source "$(dirname "$0")/bare-root.sh"

make_root bookworm "$1"
copy_project "$1"
in_root "$1" 'cd /cycledg; ./cycledg solve instances/examples/cube.dat; ./cycledg test'
