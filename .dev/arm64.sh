# shellcheck shell=bash disable=SC2154
# The command line and its tests on ARM64, for ./dev. A root keeps the foreign packages off this system.

open_arm64_root() {
    open_root "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" arm64
    local package packages=(g++-aarch64-linux-gnu qemu-user-static gtkwave)
    for package in "${build_packages[@]}"; do
        case $package in
        g++ | libgraphviz-dev | qt6-svg-dev) ;;
        libcli11-dev) packages+=("$package") ;;
        lib* | qt6-* | pkgconf) packages+=("$package:arm64") ;;
        *) packages+=("$package") ;;
        esac
    done
    inside dpkg --add-architecture arm64
    need_inside "${packages[@]}"
}

test_on_arm64() {
    open_arm64_root
    clone_inside
    local folder=/backjump/build/arm64
    local program=$jail$folder/bin/backjump-cli
    [[ ! -f $program.arm64 ]] || mv "$program.arm64" "$program"
    inside cmake -S /backjump --preset arm64 --log-level=WARNING >/dev/null
    inside cmake --build $folder --parallel "$jobs" --target core_tests -- -k 0
    # The tests start the command line themselves, and the kernel may not know how to run it.
    mv "$program" "$program.arm64"
    # shellcheck disable=SC2016
    printf '#!/bin/sh\nexec qemu-aarch64-static "$0.arm64" "$@"\n' | install /dev/stdin "$program"
    inside ctest --test-dir $folder --parallel "$jobs" --output-on-failure --no-tests=error -R '^(core|cli)\.' "$@"
}
