# shellcheck shell=bash
# Helpers for checks in a bare Debian root. They need root, and use this machine's own mirror.

# make_root SUITE FOLDER
make_root() {
  command -v debootstrap >/dev/null || apt-get install -y -q debootstrap
  local mirror file
  # shellcheck disable=SC2016 # apt expands these names, not the shell
  mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk '$1 !~ /-/ && !found { print $2; found = 1 }')
  debootstrap --variant=minbase --include=ca-certificates "$1" "$2" "$mirror"
  # The way to the network is this machine's: its names, proxies, certificates and Maven mirror.
  for file in /etc/hosts /etc/resolv.conf /etc/apt/apt.conf.d/*prox* /root/.m2/settings.xml \
    /usr/local/share/ca-certificates/*; do
    [ ! -e "$file" ] || cp -rL --parents "$file" "$2"
  done
  chroot "$2" update-ca-certificates
}

# in_root FOLDER COMMAND: runs a shell command there, with /proc and /dev, and nothing left mounted.
in_root() {
  # shellcheck disable=SC2016 # the inner shell expands these
  env -u JAVA_HOME -u JAVA_TOOL_OPTIONS HOME=/root unshare --mount bash -ec \
    'mount --rbind /proc "$1/proc"; mount --rbind /dev "$1/dev"; chroot "$1" bash -ec "$2"' - "$1" "$2"
}

# copy_project FOLDER: the committed files, as /cycledg.
copy_project() {
  mkdir -p "$1/cycledg"
  git -C "$(dirname "${BASH_SOURCE[0]}")/.." archive HEAD | tar -x -C "$1/cycledg"
}
