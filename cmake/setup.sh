# shellcheck shell=bash disable=SC2154
# The launcher's slow path: installs the tools, builds, tests. It uses the launcher's variables.

# shellcheck source=cmake/toolchain.sh
source "$root/cmake/toolchain.sh"

OLDEST_JAVA=17

say() { echo "cycledg: $*" >&2; }

# Each argument is COMMAND:PACKAGE or PATH:PACKAGE. Prints the packages of those that are missing.
missing_packages() {
  local need
  for need in "$@"; do
    command -v "${need%%:*}" >/dev/null || [ -e "/${need%%:*}" ] || printf ' %s' "${need##*:}"
  done
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

may_install() {
  command -v apt-get >/dev/null && [ -z "${CYCLEDG_NO_INSTALL:-}" ] && as_root true 2>/dev/null
}

# $1 is a list of packages, each after a blank.
install_packages() {
  say "installing the packages$1"
  # Java's packages fail to install where slim images have removed this folder.
  as_root mkdir -p /usr/share/man/man1
  local apt=(as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  # One broken third-party source fails the update, though the others have served.
  "${apt[@]}" update >&2 || true
  # shellcheck disable=SC2086 # one word a package
  "${apt[@]}" install -y --no-install-recommends $1 >&2
}

require() {
  local missing
  missing=$(missing_packages "$@")
  if [ -z "$missing" ]; then
    return
  elif ! command -v apt-get >/dev/null; then
    say "please install your system's equivalents of these Debian packages:$missing"
    exit 1
  elif ! may_install; then
    say "some packages are missing. Install them with this command, then run cycledg again:"
    echo "  sudo apt-get update && sudo apt-get install --no-install-recommends$missing" >&2
    exit 1
  elif ! install_packages "$missing"; then
    say "could not install$missing; apt's messages are above"
    exit 1
  fi
}

require_java() {
  # Ubuntu 22.04's default JDK is 11.
  local package=default-jdk-headless version
  if apt-cache show "openjdk-$OLDEST_JAVA-jdk-headless" >/dev/null 2>&1; then
    package=openjdk-$OLDEST_JAVA-jdk-headless
  fi
  require "${java}c:$package" mvn:maven
  version=$({ "$java" -version 2>&1 || true; } | sed -n -E 's/^[a-z]+ version "(1\.)?([0-9]+).*/\2/p')
  if [ "${version:-0}" -lt $OLDEST_JAVA ]; then
    say "$(command -v "$java") is ${version:+Java }${version:-no working Java}, and cycledg needs a JDK $OLDEST_JAVA or later." \
      "Install one, such as openjdk-$OLDEST_JAVA-jdk-headless, and name its folder in JAVA_HOME"
    exit 1
  fi
}

# Without the compilers the build goes on, and says what it has left out.
require_build_tools() {
  require_java
  local missing
  # shellcheck disable=SC2086 # one word a tool
  missing=$(missing_packages $NATIVE_TOOLS)
  if [ -n "$missing" ] && [ "${CYCLEDG_IPOPT:-bundled}" = bundled ] && can_bundle_ipopt && may_install; then
    install_packages "$missing" || true
  fi
}

# Two launchers must not build at once. The lock ends with the descriptor, so a killed build leaves none.
lock_target() {
  mkdir -p "$root/target"
  exec 9>"$root/target/lock"
  if command -v flock >/dev/null; then
    flock -n 9 || { say "waiting for another build" && flock 9; }
  elif command -v perl >/dev/null; then
    perl -MFcntl=:flock -e 'flock(STDOUT, LOCK_EX)' >&9
  fi
}

# Passes on our own messages, and each tenth of the compiler's progress.
show_progress() {
  local line last='' ours='(cycledg: [a-z].*)' tenth='^\[ *([0-9]*0)%\]'
  while IFS= read -r line; do
    if [[ $line =~ $ours ]]; then
      echo "${BASH_REMATCH[1]}"
    elif [[ $line =~ $tenth ]] && [ "${BASH_REMATCH[1]}" != "$last" ]; then
      last=${BASH_REMATCH[1]}
      echo "cycledg:   $last%"
    fi
  done
}

# Shows our own messages and the compiler's progress, and all the rest only after a failure.
maven_quietly() {
  local log=$root/target/build.log
  if ! (cd "$root" && mvn -B "-Dipopt=${CYCLEDG_IPOPT:-bundled}" "$@" 2>&1) | tee "$log" |
    show_progress; then
    tail -n 60 "$log"
    say "the build failed; its whole log is $log"
    exit 1
  fi
}

# Records the classes that a solve loads, which halves the JVM's start-up. Optional.
archive_classes() {
  rm -f "$classes"
  "$java" "${jvm[@]}" -XX:ArchiveClassesAtExit="$classes" -cp "$jar" \
    org.cycledg.cli.ClassTraining "$root/instances/examples" >/dev/null 2>&1 || rm -f "$classes"
}

build() {
  require_build_tools
  lock_target
  if is_stale; then
    say "building (the first build downloads and compiles for a few minutes)"
    setting >"$stamp.next"
    # A running solve keeps the jar that it has open.
    rm -f "$stamp" "$jar"
    maven_quietly -Dmaven.test.skip -Dcycledg.quick package
    archive_classes
    mv "$stamp.next" "$stamp"
  fi
  exec 9>&-
}

# Debian's own Ipopt and the AMPL Solver Library are an independent solver of .nl files.
require_debians_ipopt() {
  require usr/include/coin/IpTNLP.hpp:coinor-libipopt-dev usr/include/ampl-netlib-solvers:libamplsolver-dev \
    usr/lib/x86_64-linux-gnu/openblas-pthread:libopenblas0-pthread
}

run_tests() {
  export CYCLEDG_REQUIRE_IPOPT=1
  require_build_tools
  require shellcheck:shellcheck clang-format:clang-format chromium:chromium gemmi:gemmi \
    rsvg-convert:librsvg2-bin \
    usr/share/pymol/data/demo:pymol-data usr/bin/black:black pyflakes3:pyflakes3
  require_debians_ipopt
  build
  cd "$root" || exit
  shellcheck -x cycledg .ci/run .ci/*.sh cmake/*.sh cmake/build-natives cmake/docker-entry \
    src/cluster/*.sbatch
  clang-format --dry-run --Werror native/*.{c,cpp,h} src/bench/peers/*.cpp \
    src/main/resources/org/cycledg/report/*.js
  /usr/bin/black --check --quiet --line-length 100 src/bench/peers .ci
  pyflakes3 src/bench/peers .ci
  mvn -B -ntp "-Dipopt=${CYCLEDG_IPOPT:-bundled}" -Pchecks verify ${1+"$@"}
  archive_classes
  exit
}

install_library() {
  require_build_tools
  lock_target
  maven_quietly -Dmaven.test.skip install
  say "installed org.cycledg:cycledg in the local Maven repository"
  exit
}

run_benchmark() {
  require usr/bin/time:time
  if [[ " $* " =~ \ (proteins|surveys|noisy)\  ]]; then
    require usr/include/ceres:libceres-dev usr/lib/python3/dist-packages/scipy:python3-scipy \
      usr/lib/python3/dist-packages/sklearn:python3-sklearn
  fi
  if [[ " $* " =~ \ (nlp|formulations)\  ]]; then
    require_debians_ipopt
  fi
  build >&2
  maven_quietly test-compile >&2
  exec "$java" "${jvm[@]}" -Dcycledg.root="$root" -cp "$jar:$root/target/test-classes" \
    org.cycledg.bench.Benchmarks "$@"
}
