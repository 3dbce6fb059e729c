#!/usr/bin/env bash
# Cross-builds Backjump, and makes the zip and the installer. It runs inside the root, after libraries.sh.
set -euo pipefail
cd /backjump

host=x86_64-w64-mingw32
zip_limit=$((30 << 20))
dll_folders=(/windows/qt/bin /windows/bin "/usr/$host/lib" "$(dirname "$($host-g++-posix -print-libgcc-file-name)")")

# Copies a program or a library to a path in `stage`, with the DLLs that it needs and Windows lacks.
carry() {
    local from=$1 to=$stage/$2 name folder
    [[ ! -e $to ]] || return 0
    install -D -s --strip-program=$host-strip "$from" "$to"
    for name in $($host-objdump -p "$to" | sed -n 's/.*DLL Name: //p'); do
        for folder in "${dll_folders[@]}"; do
            [[ ! -f $folder/$name ]] || carry "$folder/$name" "$name"
        done
    done
}

write_notices() {
    local folder=$stage/third-party source package tarball
    mkdir "$folder"
    cat >"$folder/README.txt" <<'END'
Backjump carries these libraries, built from the sources that Debian 13 has. Each one's notices are here
under its name. Qt and GMP are DLLs, which you may replace with your own builds. On Debian,
"apt-get source NAME" fetches a library's source, and .dev/windows/libraries.sh in Backjump's source builds it.

END
    for source in /windows/source/*; do
        tarball=("$source"/tarballs/*.orig.tar.*z*)
        echo "${tarball[0]##*/}" >>"$folder/README.txt"
        mkdir "$folder/${source##*/}"
        find "$source" -maxdepth 1 \( -name 'LICENSE*' -o -name 'COPYING*' \) -exec cp -rLt "$folder/${source##*/}" {} +
    done
    # The first names the authors of what Qt itself carries. The rest are used as Debian built them.
    for package in qt6-base-dev libcli11-dev libz-mingw-w64 mingw-w64-common gcc-mingw-w64-base fonts-dejavu-core; do
        cp "/usr/share/doc/$package/copyright" "$folder/$package.copyright"
    done
    cp build/judge/*.copyright "$folder"
    cp -rL /usr/share/common-licenses "$folder"
}

cmake --preset windows --log-level=WARNING --no-warn-unused-cli >/dev/null
cmake --build build/windows --target backjump backjump-cli -- -k 0

version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' build/windows/CMakeCache.txt)
name=backjump-$version-windows-x86_64
stage=$PWD/build/package/$name
rm -rf build/package
for program in backjump backjump-cli; do
    carry build/windows/bin/$program.exe $program.exe
done
for plugin in platforms/q{windows,offscreen} iconengines/qsvgicon imageformats/qsvg; do
    carry "/windows/qt/plugins/$plugin.dll" "plugins/$plugin.dll"
done
# Exports are drawn by the offscreen platform, which knows only the fonts in Libraries/fonts.
printf '[Paths]\nPrefix = .\nPlugins = plugins\nLibraries = .\n' >"$stage/qt.conf"
install -D -m 644 -t "$stage/fonts" /usr/share/fonts/truetype/dejavu/DejaVuSans{,Mono}{,-Bold}.ttf
install -D -m 644 -t "$stage/judge" build/judge/judge.{js,wasm}
cp -r README.md docs resources/{examples,lessons} "$stage"
write_notices

cd build/package
zip -qr9 "$name.zip" "$name"
if (($(stat -c %s "$name.zip") >= zip_limit)); then
    echo "$name.zip has outgrown $((zip_limit >> 20)) MiB." >&2
    exit 1
fi
# The uninstaller removes these by name, so whatever a user has saved among them stays.
# shellcheck disable=SC2016
find "$name" -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' |
    tr / "\\\\" >remove.nsh
makensis -V2 -WX -NOCD -DVERSION="$version" -DNAME="$name" /backjump/resources/windows/installer.nsi
