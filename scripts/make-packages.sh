#!/bin/sh
# Packs an installed tree as a relocatable tarball and, where dpkg is present, as a Debian package.
# Usage: make-packages.sh TREE OUTPUT_FOLDER
set -eu
umask 022

tree=$(cd "$1" && pwd)
output=$2
version=$("$tree/bin/lame-llvm" --version)
name=lame-llvm-$version-$(uname -m)-linux

# The same commit gives the same archives.
: "${SOURCE_DATE_EPOCH:=$(git log -1 --format=%ct 2>/dev/null || date +%s)}"
export SOURCE_DATE_EPOCH

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$output" "$work/deb/DEBIAN"
cp -R "$tree" "$work/$name"
chmod -R u=rwX,go=rX "$work"
tar --create --gzip --file "$output/$name.tar.gz" --directory "$work" --sort=name --owner=0 --group=0 --numeric-owner \
    --mtime="@$SOURCE_DATE_EPOCH" "$name"
echo "Wrote $output/$name.tar.gz"

if ! command -v dpkg-deb >/dev/null; then
    echo "There is no dpkg-deb here, so no Debian package was made."
    exit 0
fi

mv "$work/$name" "$work/deb/usr"
gzip -9n "$work/deb/usr/share/man/man1/lame-llvm.1"
architecture=$(dpkg --print-architecture)
size=$(du -sk --apparent-size "$work/deb/usr" | cut -f1)
glibc=$(getconf GNU_LIBC_VERSION | cut -d' ' -f2)
sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$architecture/" -e "s/@SIZE@/$size/" -e "s/@GLIBC@/$glibc/" \
    "$(dirname "$0")/../packaging/control" >"$work/deb/DEBIAN/control"
(cd "$work/deb" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
package=$output/lame-llvm_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zxz -z1 --build "$work/deb" "$package" >/dev/null
echo "Wrote $package"
