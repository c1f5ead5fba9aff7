#!/usr/bin/env bash
# Runs the binding's and the formulations' tests against Debian 13's Ipopt 3.14, in a bare root made
# in the new folder $1.
set -euo pipefail
# shellcheck source=.ci/bare-root.sh
source "$(dirname "$0")/bare-root.sh"

[ -d "$1/usr" ] || make_root trixie "$1"
copy_project "$1"
in_root "$1" '
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends default-jdk-headless \
    maven cmake make g++ pkg-config coinor-libipopt-dev libopenblas-dev
  cd /cycledg
  pkg-config --modversion ipopt
  mvn -B -ntp -Dipopt=system -Dtest="org.cycledg.ipopt.**.*Test,FormulationTest,IpoptMethodsTest" test'
