#!/usr/bin/env bash
# Calls cycledg from Pyomo, beside conda-forge's Ipopt 3.14 on the same models. It installs both in
# the folder $1, and needs micromamba.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
conda=$(realpath "$1")/pyomo
[ -d "$conda" ] ||
  micromamba create -y -q -p "$conda" --override-channels -c conda-forge ipopt=3.14 pyomo

# Pyomo gives a solver a few seconds to print its version, so the build comes first.
"$root/cycledg" -v
PATH=$root:$PATH "$conda/bin/python" "$root/.ci/pyomo_check.py" "$conda/bin/ipopt"
