# shellcheck shell=bash disable=SC2154
# The tarball that carries its own libraries, for ./dev.

# What every desktop has. The graphics driver and fontconfig are loaded into our process, and would break on
# copies of their own libraries that are older than they are: hence libstdc++, zlib, libpng and Expat.
system_libraries='^(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|X11|X11-xcb|xcb|wayland-(client|cursor|egl)'
system_libraries+='|GL|GLX|EGL|GLdispatch|fontconfig|freetype|z|png16|expat))\.so'
system_packages=(libx11-6 libx11-xcb1 xkb-data libwayland-client0 libwayland-cursor0 libwayland-egl1 libglx0 libegl1
    libfontconfig1 fonts-dejavu-core)
# Nothing is drawn with EGL, but without its plugin Qt gives a window on Wayland no title bar.
qt_plugins=(platforms/libq{xcb,wayland-generic,offscreen} iconengines/libqsvgicon imageformats/libqsvg
    platforminputcontexts/lib{compose,ibus}platforminputcontextplugin wayland-shell-integration/libxdg-shell
    wayland-decoration-client/libbradient wayland-graphics-integration-client/libqt-plugin-wayland-egl)
tarball_limit=$((40 << 20))

# Copies a library to a path in `stage`, with all that it needs, and adds its package to `carried`.
carry() {
    local from=$1 to=$stage/$2 real
    [[ ! -e $to ]] || return 0
    install -D -m 644 "$from" "$to"
    # The package may know the file by its name from before /lib was merged into /usr.
    real=$(realpath "$from")
    carried+=("$(dpkg-query -S "*${real#/usr}" | sed -n '1s/[:,].*//p')")
    carry_needs_of "$to"
}

carry_needs_of() {
    local file=$1 name path
    for name in $(patchelf --print-needed "$file"); do
        [[ ! $name =~ $system_libraries && ! -e $stage/lib/$name ]] || continue
        path=$(ldd "$file" | awk -v name="$name" '$1 == name { print $3 }')
        [[ -f $path ]] || fail "${file##*/} needs $name, which is not installed."
        carry "$path" "lib/$name"
    done
    patchelf --set-rpath "\$ORIGIN/$(realpath -m --relative-to="${file%/*}" "$stage/lib")" "$file"
}

write_notices() {
    local folder=$stage/share/doc/backjump/third-party package
    mkdir -p "$folder"
    cat >"$folder/README" <<END
Backjump carries the libraries of these packages of $(sed -n 's/^PRETTY_NAME="\(.*\)"/\1/p' /etc/os-release).
Only their search paths were changed, and you may replace those in lib and plugins with your own builds.
NAME.copyright is a package's notice. The licences that it finds in /usr/share/common-licenses are in
common-licenses here. On Debian, "apt-get source SOURCE=VERSION" fetches a package's source.

END
    for package in $(printf '%s\n' "$@" | sort -u); do
        cp "/usr/share/doc/$package/copyright" "$folder/$package.copyright"
        # shellcheck disable=SC2016
        dpkg-query -W -f='${Package;-32}${source:Package}=${source:Version}\n' "$package" | uniq >>"$folder/README"
    done
    cp -r /usr/share/common-licenses "$folder"
}

make_tarball() {
    local name stage plugins plugin program package carried=()
    name=backjump-$("$bin/backjump-cli" --version | cut -d ' ' -f 2)-linux-$(uname -m)
    stage=$root/build/package/$name
    rm -rf "$stage" "$root"/build/package/backjump-*.tar.xz
    cmake --install "$root/build/release" --strip --prefix "$stage" >/dev/null
    for program in "$stage"/bin/*; do
        carry_needs_of "$program"
    done
    plugins=$(qtpaths6 --query QT_INSTALL_PLUGINS)
    for plugin in "${qt_plugins[@]}"; do
        carry "$plugins/$plugin.so" "plugins/$plugin.so"
    done
    plugin=libgvplugin_dot_layout.so.$(pkgconf --variable=plugins libgvc)
    carry "$(pkgconf --variable=libdir libgvc)/graphviz/$plugin" "lib/$plugin"
    printf '[Paths]\nPrefix = ..\nPlugins = plugins\n' >"$stage/bin/qt.conf"
    # These are compiled into the programs, and the last few into the judge.
    for package in "${build_packages[@]}"; do
        [[ ! $package =~ ^lib(cli11|cadical)-dev$ ]] || carried+=("$package")
    done
    write_notices "${carried[@]}" "${judge_packages[@]}" libfmt-dev

    tar -C "${stage%/*}" --sort=name --owner=0 --group=0 --numeric-owner -cJf "$stage.tar.xz" "$name"
    rm -rf "$stage"
    (($(stat -c %s "$stage.tar.xz") < tarball_limit)) || fail "$name.tar.xz has outgrown $((tarball_limit >> 20)) MiB."
    du -h "$stage.tar.xz"
}

# The command must put a window on a headless Weston, and keep it open.
open_on_wayland() {
    need weston
    local folder=$jail/tmp/wayland status=0
    rm -rf "$folder"
    install -d -m 700 -o nobody "$folder"
    (umask 0 && XDG_RUNTIME_DIR=$folder exec timeout 60 weston --no-config --backend=headless-backend.so \
        --use-pixman --socket=display >"$folder/weston.log" 2>&1) &
    local weston=$!
    until [[ -S $folder/display ]]; do
        kill -0 $weston 2>/dev/null || fail "Weston did not start: see $folder/weston.log."
        sleep 1
    done
    DISPLAY='' inside env XDG_RUNTIME_DIR=/tmp/wayland XDG_SESSION_TYPE=wayland WAYLAND_DISPLAY=display \
        WAYLAND_DEBUG=client timeout 15 "$@" 2>"$folder/protocol.log" || status=$?
    kill $weston
    if ((status != 124)) || ! grep -q 'wl_surface.*\.enter(' "$folder/protocol.log"; then
        fail "No window stayed open on Wayland: see $folder/protocol.log."
    fi
    echo "Opened on Wayland."
}

# Every command and flag that --help names must be in the man page.
lint_man_pages() {
    local program word words command
    for program in backjump backjump-cli; do
        words=$("$bin/$program" --help | sed -n '/^Subcommands/I,/^Example/s/^  \([a-z]\+\) .*/\1/p')
        for command in '' $words; do
            words+=" $("$bin/$program" ${command:+"$command"} --help | grep -oE -- '--[a-z][a-z-]*')"
        done
        for word in $words; do
            grep -qE -- "(^|[ \"])${word//-/\\\\-}( |\"|$)" "$root/resources/desktop/$program.1" ||
                fail "resources/desktop/$program.1 says nothing of $word."
        done
    done
}

lint_deb() {
    lint_man_pages
    need lintian appstream desktop-file-utils
    appstreamcli validate --no-net "$root"/resources/desktop/*.metainfo.xml
    desktop-file-validate "$root/resources/desktop/backjump.desktop"
    # Backjump has no licence yet, so there is nothing to put in a copyright file.
    lintian --allow-root --suppress-tags no-copyright-file "$root"/build/package/*.deb
}

try_packages() {
    local tarball=("$root"/build/package/backjump-*.tar.xz) place='/tmp/any place'
    [[ -f ${tarball[0]} ]] || fail "There is no tarball yet. Run ./dev package."
    open_root "${1:-}" desktop
    need_inside "${system_packages[@]}"
    ! compgen -G "$jail/usr/lib/*/libQt*" >/dev/null || fail "$jail has Qt, so it would show nothing."
    rm -rf "$jail$place" "$jail/tmp/home"
    mkdir "$jail$place"
    install -d -o nobody "$jail/tmp/home"
    tar -C "$jail$place" --strip-components=1 -xf "${tarball[0]}"

    if inside find "$place" -name '*.so*' -exec ldd {} + | grep 'not found'; then
        fail "The tarball lacks those libraries."
    fi
    local user=(setpriv --reuid=nobody --regid=nogroup --clear-groups env -C /tmp/home HOME=/tmp/home)
    inside "${user[@]}" "$place/bin/backjump-cli" check -e 'LMUL3(4)'
    inside "${user[@]}" "$place/bin/backjump" --export window -o window.png
    inside "${user[@]}" "$place/bin/backjump" --export flow -o flow.svg
    # A box's label, which is drawn only once Graphviz has placed it.
    grep -q 'ADD(' "$jail/tmp/home/flow.svg" || fail "Flow drew no graph: see $jail/tmp/home/flow.svg."
    inside "${user[@]}" "$place/bin/backjump" --lesson exercises --export window -o lesson.html
    grep -q 'loadJudge' "$jail/tmp/home/lesson.html" || fail "The tarball has no judge for web pages."
    dpkg-deb --contents "$root"/build/package/*.deb | grep '/share/backjump/judge.wasm$' >/dev/null ||
        fail "The .deb has no judge for web pages."
    start_display
    open_and_quit "${user[@]}" "$place/bin/backjump"
    open_on_wayland "${user[@]}" "$place/bin/backjump"
    echo "The tarball works in a clean root of $1."
    lint_deb
}
