#!/usr/bin/env bash
# Builds static release archives and their checksums. Needs Go, tar and zip.
# Usage: scripts/release.sh VERSION [DIRECTORY]
set -euo pipefail

version=${1:?give the version, such as v1.0.0}
mkdir -p "${2:-dist}"
out=$(cd "${2:-dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$(dirname "$0")/.."

for target in {linux,darwin,windows}/{amd64,arm64}; do
  name="rflint_${version}_${target/\//_}"
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} go build -trimpath \
    -ldflags "-s -w -X github.com/rflint/rflint/internal/frontend/cli.version=$version" -o "$stage/$name/" ./cmd/rflint
  cp -R README.md docs "$stage/$name"
  if [[ $target == windows/* ]]; then
    (cd "$stage" && zip -qr - "$name") >"$out/$name.zip"
  else
    tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
  fi
done

cd "$out"
sha256sum "rflint_${version}_"* >SHA256SUMS
