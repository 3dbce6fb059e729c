# shellcheck shell=bash disable=SC2154
# The packages for Windows, for ./dev. They are cross-built in a root of Debian 13, which has Qt 6.8.

open_windows_root() {
    open_root trixie windows
    need_inside g++-mingw-w64-x86-64-posix libz-mingw-w64-dev cmake ninja-build ccache make m4 bison flex perl pkgconf \
        qt6-base-dev qt6-svg-dev xz-utils bzip2 gcc libc6-dev libcli11-dev librsvg2-bin icoutils \
        fonts-dejavu-core fonts-dejavu-mono nsis zip
    if [[ ! -f $jail/etc/apt/sources.list.d/source.list ]]; then
        sed -n 's/^deb /deb-src /p' "$jail/etc/apt/sources.list" >"$jail/etc/apt/sources.list.d/source.list"
        inside apt-get update -qq
    fi
    clone_inside
}

package_for_windows() {
    open_windows_root
    inside /backjump/.dev/windows/libraries.sh
    build_judge
    local judge=$jail/backjump/build/judge package
    mkdir -p "$judge" "$root/build/package"
    cp "$root"/build/judge/judge.{js,wasm} "$judge"
    for package in "${judge_packages[@]}"; do
        cp "/usr/share/doc/$package/copyright" "$judge/$package.copyright"
    done
    inside /backjump/.dev/windows/package.sh
    rm -f "$root"/build/package/backjump-*-windows-*
    cp "$jail"/backjump/build/package/backjump-*-windows-*.{zip,exe} "$root/build/package"
    du -h "$root"/build/package/backjump-*-windows-*
}

try_on_windows() {
    open_windows_root
    compgen -G "$jail/backjump/build/package/*.exe" >/dev/null || fail "There is no package yet. Run ./dev windows."
    # The last three read our PDF, SVG and AIGER back.
    need_inside wine wine64 xdotool scrot unzip poppler-utils librsvg2-bin yosys-abc
    start_display
    local status=0 folder=$root/build/try-windows
    inside /backjump/.dev/windows/try.sh "$@" || status=$?
    rm -rf "$folder"
    cp -r "$jail/backjump/build/try-windows" "$folder"
    echo "The logs and screenshots are in $folder."
    return $status
}
