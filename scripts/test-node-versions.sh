#!/usr/bin/env bash
# Runs the references, the cases, the loading tests and the menu test on other Node versions,
# which it takes from npm. Linux only. Usage: scripts/test-node-versions.sh [VERSION...]
set -euo pipefail
cd "$(dirname "$0")/.."

versions=("$@")
[ $# -gt 0 ] || versions=(22 24 26)
arch=$(node -p process.arch)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

for version in "${versions[@]}"; do
  npm install --prefix "$folder/$version" --no-save --no-bin-links "node-linux-$arch@$version"
  node="$folder/$version/node_modules/node-linux-$arch/bin/node"
  "$node" --version
  "$node" scripts/test.mjs references.test cases.test loading.test menu.test
done
