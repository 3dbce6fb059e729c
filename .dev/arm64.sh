# shellcheck shell=bash disable=SC2154
# The command line and core's tests on ARM64, for ./dev. A root keeps the foreign packages off this system.

open_arm64_root() {
    open_root "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" arm64
    local package packages=(g++-aarch64-linux-gnu qemu-user-static)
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
    inside cmake -S /backjump --preset arm64 --log-level=WARNING >/dev/null
    inside cmake --build $folder --parallel "$jobs" --target backjump-cli core_tests -- -k 0
    inside qemu-aarch64-static $folder/bin/backjump-cli check -e 'LMUL3(8)'
    # The command line's own suites need QProcess, whose kind of clone() QEMU 7 refuses.
    inside ctest --test-dir $folder --parallel "$jobs" --output-on-failure --no-tests=error -R '^core\.' "$@"
}
