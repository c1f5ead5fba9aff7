#!/usr/bin/env bash
# Shows that one dependency is enough: a new Maven project solves HS071 in a bare root that has only
# a JRE. It uses this checkout's package, then a fresh clone's. $1 is a new folder to work in.
set -euo pipefail
# shellcheck source=.ci/bare-root.sh
source "$(dirname "$0")/bare-root.sh"

project=$(realpath "$(dirname "$0")/..")
work=$(realpath "$1")
make_root bookworm "$work/root"
in_root "$work/root" 'apt-get update; apt-get install -y --no-install-recommends default-jre-headless'

mkdir -p "$work/app/src/main/java"
cp "$project/src/examples/java/Hs071.java" "$work/app/src/main/java"
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' "$project/pom.xml")
cat >"$work/app/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
  <properties>
    <maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.cycledg</groupId><artifactId>cycledg</artifactId><version>$version</version>
    </dependency>
  </dependencies>
</project>
POM

git clone -q "file://$project" "$work/clone"
for source in "$project" "$work/clone"; do
  "$source/cycledg" install
  rm -rf "$work/app/target" "$work/root/app"
  mvn -B -q -f "$work/app/pom.xml" compile \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies
  cp -r "$work/app/target" "$work/root/app"
  ls "$work/root/app/dependency"
  in_root "$work/root" 'java -cp "/app/classes:/app/dependency/*" Hs071' | grep '^17\.01401'
done
echo "One dependency is enough."
