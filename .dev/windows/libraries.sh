#!/usr/bin/env bash
# Cross-builds Backjump's libraries into /windows, from Debian's sources. It runs inside the root that
# `./dev windows` makes. A library is built again only when its recipe here changes.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
prefix=/windows
host=x86_64-w64-mingw32
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# Unpacks a source package into $prefix/source/NAME, without Debian's patches.
fetch() {
    local folder=$prefix/source/$1 uri name hash
    [[ ! -d $folder ]] || return 0
    rm -rf "$folder.part"
    install -d -o _apt "$folder.part/tarballs"
    # Some mirrors lack the .dsc files or Debian's patches, so only the original tarball is asked for.
    read -r uri name _ hash < <(apt-get source -qq --print-uris "$1" | grep -E '\.orig\.tar\.[a-z0-9]*z[a-z0-9]* ')
    /usr/lib/apt/apt-helper -qq download-file "${uri//\'/}" "$folder.part/tarballs/$name" "$hash"
    tar -C "$folder.part" --strip-components=1 -xf "$folder.part/tarballs/$name"
    mv "$folder.part" "$folder"
}

configure() {
    local from=$1 to=$2
    shift 2
    cmake -S "$from" -B "$to" -G Ninja --toolchain "$here/toolchain.cmake" -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_INSTALL_PREFIX=$prefix "$@"
}

# Qt is used from its build folder, so that only the parts which are carried have to be built.
configure_qt() {
    configure "$@" -DCMAKE_INSTALL_PREFIX=$prefix/qt -DQT_UNITY_BUILD=ON -DQT_GENERATE_SBOM=OFF \
        -DQT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS=ON -DCMAKE_C{,XX}_FLAGS_RELEASE='-O1 -DNDEBUG'
}

build_qt6-base() {
    # Debian removes the headers that tabletevent needs. Qt does not compile without direct2d or graphicsview.
    local unused=(network sql dbus xml concurrent printsupport vulkan tabletevent jpeg gif ico movie
        textodfwriter textmarkdownwriter sessionmanager systemtrayicon style_windowsvista style_windows11
        mdiarea wizard calendarwidget datetimeedit colordialog fontdialog fontcombobox columnview lcdnumber dial
        splashscreen toolbox commandlinkbutton keysequenceedit errormessage datawidgetmapper undocommand
        concatenatetablesproxymodel transposeproxymodel identityproxymodel androiddeployqt windeployqt
        future mimetype sharedmemory systemsemaphore {hijri,jalali,islamiccivil}calendar raster_fp imageformat_ppm
        graphicseffect scroller)
    unused=("${unused[@]/%/=OFF}")
    configure_qt . $prefix/qt -DINPUT_opengl=no "${unused[@]/#/-DFEATURE_}"
    cmake --build $prefix/qt --parallel "$jobs" --target Core EntryPointImplementation Test Gui Widgets \
        QWindowsIntegrationPlugin QOffscreenIntegrationPlugin -- -k 0
}

build_qt6-svg() {
    configure_qt . build
    cmake --build build --parallel "$jobs" --target Svg QSvgPlugin QSvgIconPlugin
}

build_gmp() {
    # Debian removes the manual, but configure still wants its makefile.
    mkdir -p doc
    echo 'all install:' >doc/Makefile.in
    # A fat build chooses its inner loops by the processor that it finds itself on.
    ./configure --host=$host --prefix=$prefix --enable-shared --disable-static --enable-cxx --enable-fat \
        CC=$host-gcc-posix CXX=$host-g++-posix CC_FOR_BUILD=gcc
    make -j "$jobs" install
}

build_libzip() {
    configure . build -DBUILD_{TOOLS,REGRESS,OSSFUZZ,EXAMPLES,DOC}=OFF \
        -DENABLE_{BZIP2,LZMA,ZSTD,OPENSSL,GNUTLS,MBEDTLS,WINDOWS_CRYPTO}=OFF
    cmake --build build --parallel "$jobs" --target install
}

build_fmtlib() {
    configure . build -DFMT_DOC=OFF -DFMT_TEST=OFF
    cmake --build build --parallel "$jobs" --target install
}

# Makes the static library NAME of the files on standard input, with the compiler and flags that follow.
archive() {
    local name=$1
    shift
    rm -rf objects "$prefix/lib/lib$name.a"
    mkdir objects
    # shellcheck disable=SC2016
    xargs -P "$jobs" -I FILE bash -c '"$@" -c "$0" -o "objects/${0//\//-}.o"' FILE "$@"
    $host-ar rcs "$prefix/lib/lib$name.a" objects/*.o
}

build_cadical() {
    # Its own configure has to run what it compiles. The two files that are left out are programs.
    find src -name '*.cpp' ! -name cadical.cpp ! -name mobical.cpp |
        archive cadical $host-g++-posix -O2 -DNDEBUG -DNBUILD -DNUNLOCKED -DQUIET
    cp src/cadical.hpp $prefix/include
}

# Graphviz's own builds do not cross-compile, so dot's layout and what it rests on become one static library.
build_graphviz() {
    local folders=(lib/{cdt,cgraph,common,gvc,label,pack,pathplan,xdot,dotgen} plugin/dot_layout) folder
    # Its headers declare data by __declspec in place of extern, which to GCC is a definition.
    find "${folders[@]}" -name '*.h' -exec sed -i 's/__declspec(dll..port)/extern/' {} +
    mkdir -p made
    cp "$here"/graphviz/*.h made
    echo '#define BUILDDATE ""' >made/builddate.h
    touch made/compat.h
    bison -d lib/cgraph/grammar.y -o made/grammar.c
    flex -o made/scan.c lib/cgraph/scan.l
    sed -i 's/yy/aag/g' made/{grammar.?,scan.c}
    bison -d lib/common/htmlparse.y -o made/htmlparse.c
    sed -i 's/yy/html/g' made/htmlparse.?
    LC_ALL=C sort lib/common/color_names | awk -f awk/colortbl.awk >made/colortbl.h
    (cd lib/common && cat ps_fontmap.txt && perl mksvgfonts.pl fontmap.cfg ps_font_equiv.txt | LC_ALL=C sort) \
        >made/ps_font_equiv.h
    for folder in "${folders[@]}"; do
        sed -En "s|^\s+([a-z_0-9.]+\.c)\s*$|$folder/\1|p" "$folder/CMakeLists.txt"
    done | cat - <(ls made/*.c) | archive gvc $host-gcc-posix -O2 -std=gnu11 -fcommon -fno-strict-aliasing \
        -fpermissive -DGVC_EXPORTS -DPATHPLAN_EXPORTS -Imade -Ilib/fdpgen "${folders[@]/#/-I}"
    mkdir -p $prefix/include/graphviz
    cp lib/{cdt/cdt,cgraph/cgraph,common/{arith,color,geom,textspan,types,usershape},pathplan/pathgeom}.h \
        lib/gvc/gv*.h $prefix/include/graphviz
    printf '%s\n' 'Name: libgvc' 'Description: Graphviz' 'Version: 2' "Libs: -L$prefix/lib -lgvc" \
        "Cflags: -I$prefix/include/graphviz" >$prefix/lib/pkgconfig/libgvc.pc
}

mkdir -p $prefix/{source,built,include,lib/pkgconfig,share/cmake}
# CLI11 is only headers. They are copied, as the rest of /usr/include is for Linux.
cp -ru /usr/include/CLI $prefix/include
cp -ru /usr/share/cmake/CLI11 $prefix/share/cmake
(($#)) || set -- fmtlib gmp libzip graphviz cadical qt6-base qt6-svg
for name in "$@"; do
    recipe=$(declare -f "build_$name")
    [[ $(cat "$prefix/built/$name" 2>/dev/null) != "$recipe" ]] || continue
    log=$prefix/built/$name.log
    echo "Building $name for Windows" >&2
    fetch "$name"
    trap 'tail -n 30 "$log" >&2' ERR
    (cd "$prefix/source/$name" && "build_$name") >"$log" 2>&1
    trap - ERR
    echo "$recipe" >"$prefix/built/$name"
done
