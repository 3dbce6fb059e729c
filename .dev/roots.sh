# shellcheck shell=bash disable=SC2154
# Clean roots of Debian, for ./dev. They are kept, so that a later run builds only what has changed.

roots=${BACKJUMP_ROOTS:-/tmp/backjump-roots}

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1 | grep . ||
        fail "apt knows no mirror of Debian here. Run apt-get update, or name one in BACKJUMP_MIRROR."
}

# Sets `jail` to the root that RELEASE has for PURPOSE, and makes it if it is not there.
open_root() {
    local release=$1 purpose=$2 mirror
    [[ $release =~ ^[a-z]+$ ]] || fail "Name a release of Debian, such as bookworm or trixie."
    ((EUID == 0)) || fail "Only root can enter a clean root. Run this with sudo."
    mkdir -p "$roots"
    [[ -O $roots && ! -L $roots ]] || fail "$roots is not a folder of root's. Name another in BACKJUMP_ROOTS."
    local base=$roots/$release
    jail=$base-$purpose
    # Each is renamed only when whole, so one that was interrupted is made again.
    if [[ ! -d $base ]]; then
        need debootstrap debian-archive-keyring
        mirror=${BACKJUMP_MIRROR:-$(debian_mirror)}
        echo "Making a clean root of $release in $base" >&2
        rm -rf --one-file-system "$base.part"
        unshare --mount debootstrap --variant=minbase "$release" "$base.part" "$mirror" >"$base.log" 2>&1 ||
            fail "debootstrap failed: $(tail -n 3 "$base.log")"
        rm -f "$base.part"/var/cache/apt/archives/*.deb
        # A package must not start its service in here.
        printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$base.part/usr/sbin/policy-rc.d"
        echo force-unsafe-io >"$base.part/etc/dpkg/dpkg.cfg.d/no-sync"
        mv "$base.part" "$base"
    fi
    if [[ ! -d $jail ]]; then
        rm -rf --one-file-system "$jail.part"
        cp -a "$base" "$jail.part"
        mv "$jail.part" "$jail"
    fi
    cp -L /etc/resolv.conf /etc/hosts "$jail/etc"
}

# Runs a command in `jail`. Its mounts and processes are its own, so none outlives it.
# `container` tells packages such as procps not to apply their settings to the kernel, which is the host's.
inside() {
    local name passed=()
    for name in CI DISPLAY CMAKE_BUILD_PARALLEL_LEVEL http_proxy https_proxy; do
        [[ -z ${!name:-} ]] || passed+=("$name=${!name}")
    done
    # shellcheck disable=SC2016
    unshare --mount --pid --kill-child --mount-proc="$jail/proc" \
        sh -c 'mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' "$jail" \
        env -i container=chroot HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "${passed[@]}" "$@"
}

need_inside() {
    inside bash -c "$(declare -f installed need); need $*"
}

# Makes /backjump in `jail` a clone of what is committed here, but for its build folder.
clone_inside() {
    need git
    git init -q "$jail/backjump"
    git -c safe.directory='*' -C "$jail/backjump" fetch -q --depth 1 "$root" HEAD
    git -C "$jail/backjump" checkout -q --force --detach FETCH_HEAD
    git -C "$jail/backjump" clean -qdf
}

# Outside the root, so that the X server's libraries cannot stand in for any that ./dev forgets to install.
start_display() {
    need xvfb xdotool
    local number
    read -r number < <(exec Xvfb -displayfd 1 -screen 0 1366x768x24 -noreset 2>/dev/null) ||
        fail "Xvfb did not start."
    # shellcheck disable=SC2064
    trap "kill $!" EXIT
    export DISPLAY=:$number
}

# Runs a command in `jail`, waits for its window, and quits it from the keyboard.
open_and_quit() {
    inside "$@" &
    local program=$! window
    until window=$(xdotool search --onlyvisible --limit 1 --name Backjump); do
        kill -0 $program 2>/dev/null || fail "No window was opened by: $*"
        sleep 2
    done
    echo "Opened: $(xdotool getwindowname "$window")"
    xdotool windowfocus --sync "$window" sleep 1 key ctrl+q
    timeout 30 tail --pid=$program -f /dev/null || fail "The window did not quit."
    wait $program
}

try_readme() {
    open_root "${1:-}" readme
    clone_inside
    start_display
    export CI=true
    open_and_quit /backjump/dev run
    DISPLAY='' inside /backjump/dev test
    inside /backjump/dev build
    local line status
    grep '^\./backjump-cli ' "$jail/backjump/README.md" | while read -r line; do
        echo "$line"
        status=0
        inside bash -c "cd /backjump/build/release/bin && $line" </dev/null || status=$?
        # 1 is a finding, which some of the examples are there to show.
        ((status <= 1)) || fail "That ended with status $status."
    done
    echo "The README's commands work in a clean root of $1."
}
