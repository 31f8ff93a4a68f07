#!/bin/sh
# Puts Debian's arm64 OpenBLAS and the Fortran library that it needs into a folder. apt keeps its state in a temporary
# folder, so this needs no root and the host gains no foreign architecture.
set -eu

mkdir -p "$1"
destination=$(cd "$1" && pwd)
if ! command -v apt-get >/dev/null; then
    echo "There is no apt here. For OpenBLAS on AArch64, give lame-llvm a --sysroot that holds it."
    exit 0
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial cache
touch status

private_apt() {
    apt-get -qq -o Dir::State::Lists="$work/lists" -o Dir::State::status="$work/status" -o Dir::Cache="$work/cache" \
        -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" "$@"
}

echo "Downloading OpenBLAS for arm64"
private_apt update || echo "Some of apt's sources did not answer; going on with the others." >&2
private_apt download libopenblas-pthread-dev libopenblas0-pthread libgfortran-12-dev libgfortran5
for archive in ./*.deb; do
    dpkg-deb --extract "$archive" root
done

libraries=root/usr/lib/aarch64-linux-gnu
cp -L "$libraries/libgfortran.so.5" "$libraries/openblas-pthread/libopenblas.so.0" \
    root/usr/lib/gcc/aarch64-linux-gnu/12/libgfortran.a "$libraries/openblas-pthread/libopenblas.a" "$destination"
cp root/usr/share/doc/libopenblas0-pthread/copyright "$destination/openblas-copyright"
