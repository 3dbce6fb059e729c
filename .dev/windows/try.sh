#!/usr/bin/env bash
# Runs the test suites and the packages under Wine. It runs inside the root, after package.sh.
# usage: try.sh [tests [SUITE...] | packages]
set -euo pipefail

results=/backjump/build/try-windows
stage=$(echo /backjump/build/package/backjump-*-windows-x86_64)
export WINEPREFIX=/tmp/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
home=$WINEPREFIX/drive_c/users/root

fail() {
    echo "$*" >&2
    exit 1
}

# A message box that nobody answers would otherwise wait for ever.
wine() {
    timeout 600 wine "$@"
}

# Runs a command again and again until it succeeds, for a minute at most.
await() {
    local end=$((SECONDS + 60))
    until "$@" >/dev/null 2>&1; do
        ((SECONDS < end)) || { scrot -o "$results/failure.png"; fail "Waited in vain for: $*"; }
        sleep 0.5
    done
}

run_suites() {
    cmake --build /backjump/build/windows --target core_tests ui_tests -- -k 0
    local tools=/backjump/build/windows/tools tool
    mkdir -p $tools
    x86_64-w64-mingw32-gcc-posix -municode -o $tools/cmake.exe /backjump/.dev/windows/linux_tool.c
    for tool in yosys-abc pdfinfo pdftoppm pdftotext rsvg-convert; do
        cp $tools/cmake.exe $tools/$tool.exe
    done
    # The tests take their libraries and fonts from the package. Wine passes on QT_NAME only if given WINEQT_NAME.
    local -x WINEPATH="Z:$stage;Z:/windows/qt/bin;Z:$tools" WINEQT_FORCE_STDERR_LOGGING=1
    local -x WINEQT_PLUGIN_PATH=Z:$stage/plugins WINEQT_QPA_FONTDIR=Z:$stage/fonts QTEST_FUNCTION_TIMEOUT=120000
    local suites=("$@") suite program failed=()
    for program in bin tests; do
        ln -sfn "$stage/fonts" "/backjump/build/windows/$program/fonts"
    done
    cd /backjump/tests
    (($#)) || mapfile -t suites < <(printf '%s\n' {core,cli,ui}/*_test.cpp | sed 's|/|.|; s/_test.cpp//')
    cd /backjump/build/windows/tests
    for suite in "${suites[@]}"; do
        [[ $suite == ui.* ]] && program=ui_tests.exe || program=core_tests.exe
        wine $program "${suite#*.}" >"$results/$suite.log" 2>&1 || failed+=("$suite")
        echo "$suite: $(grep -a ^Totals "$results/$suite.log" || echo 'it did not finish')"
        grep -aE '^(SKIP|FAIL)' "$results/$suite.log" || true
    done
    ((${#failed[@]} == 0)) || fail "These suites failed: ${failed[*]}"
}

# Checks that a command, given to Windows's shell, shows a text on its console.
on_console() {
    script -qc "timeout 60 wine cmd /c $1" /dev/null </dev/null | sed 's/\x1b\[[?0-9]*[a-zA-Z]//g' >"$results/console.log"
    grep -aqF -- "$2" "$results/console.log" || fail "$1 did not show $2 on the console."
}

try_zip() {
    local place=$home/'Études de Иван'
    unzip -q "$stage.zip" -d "$place"
    cd "$place"/*
    echo 'LMUL3(4)' >José.pga
    wine backjump-cli.exe check José.pga
    cp José.pga Иван.pga
    wine backjump-cli.exe compare '*.pga'
    wine backjump-cli.exe check -e 'LMUL4(64)' --prove
    on_console 'backjump.exe --help' --export
    on_console 'backjump.exe Йосé.pga' Йосé.pga
    on_console 'backjump-cli.exe run Йосé.pga' Йосé.pga
    wine backjump.exe José.pga --input 13,11 --at 150 --export window -o "Z:$results/export.png"
    wine backjump.exe José.pga --export flow -o Иван.svg
    # A box's label, which is drawn only once Graphviz has placed it.
    grep -q 'ADD(' Иван.svg || fail "Flow drew no graph."
    wine backjump.exe --lesson exercises --export window -o lesson.html
    grep -q loadJudge lesson.html || fail "The zip has no judge for web pages."
    echo "The zip works."
}

focus() {
    await xdotool search --onlyvisible --name "$1"
    xdotool search --onlyvisible --limit 1 --name "$1" windowfocus --sync sleep 1
}

type_into() {
    focus "$1"
    xdotool type "$2"
    xdotool key Return
}

quit() {
    focus ' Backjump$'
    xdotool key ctrl+q
    await bash -c '! xdotool search --onlyvisible --name " Backjump$"'
}

# Prints the step that the window is at, by saving the workspace that it has open.
saved_step() {
    xdotool key ctrl+s sleep 1
    sed -n 's/.*"step": "\?\([0-9]*\).*/\1/p' "$1"
}

play_and_stop() {
    local file=$home/Documents/Иван.backjump stop
    echo '{"format": "backjump-workspace", "version": 1, "program": "LMUL3(4)", "inputs": ["13", "11"]}' >"$file"
    # As a double click does, by the file's type. Unlike Windows, Wine looks only among the machine's types.
    wine reg copy 'HKCU\Software\Classes' 'HKLM\Software\Classes' /s /f >/dev/null
    wine start /unix "$file"
    focus ' Backjump$'
    xdotool key ctrl+p sleep 4 key ctrl+p sleep 1
    scrot -o "$results/played.png"
    xdotool key F9 F11 sleep 1
    stop=$(saved_step "$file")
    ((stop > 1)) || fail "Play took no step."
    grep -q '"position"' "$file" || fail "F9 set no breakpoint."
    xdotool key ctrl+F5 sleep 1
    scrot -o "$results/breakpoint.png"
    (($(saved_step "$file") == stop - 1)) || fail "Run Back did not stop at the breakpoint."
    quit
}

save_an_answer() {
    wine start /unix "$home/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Backjump.lnk" --lesson exercises
    focus ' Backjump$'
    xdotool key ctrl+End Up Up type '+X.get; Y.set:1;'
    sleep 3
    scrot -o "$results/exercise.png"
    xdotool key ctrl+s
    type_into 'Your Name' Student
    type_into 'Save My Answers' ''
    await test -f "$home/Documents/$answers"
    quit
    wine "$installed/backjump-cli.exe" grade "Z:$installed/lessons/7-exercises.lesson" "Z:$home/Documents/*.answers" \
        >"$results/grade.log" || true
    grep '^correct' "$results/grade.log" || fail "The saved answer is not graded as correct."
}

show_dark_at_150() {
    wine reg add 'HKCU\Control Panel\Desktop' /v LogPixels /t REG_DWORD /d 144 /f >/dev/null
    wine reg add 'HKCU\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize' \
        /v AppsUseLightTheme /t REG_DWORD /d 0 /f >/dev/null
    # Wine reads the scale when it starts.
    wineserver --kill
    wineserver --wait
    wineserver --persistent
    wine start /unix "$home/Documents/Иван.backjump"
    focus ' Backjump$'
    scrot -o "$results/dark-150.png"
    quit
}

try_installer() {
    installed=$home/AppData/Local/Programs/Backjump
    answers='Exercises - Student.answers'
    wine "$stage-setup.exe" /S
    diff -r -x uninstall.exe "$stage" "$installed"
    play_and_stop
    save_an_answer
    show_dark_at_150
    cp "$home/Documents/$answers" "$results"
    cp "$home/Documents/$answers" "$installed"
    wine "$installed/uninstall.exe" /S
    await bash -c "! wine reg query 'HKCU\Software\Classes\.answers'"
    [[ $(ls "$installed") == "$answers" ]] || fail "The uninstaller should leave only the answers in $installed."
    [[ -z $(find "$home" -name Backjump.lnk) ]] || fail "The uninstaller left the Start menu entry."
    compgen -G "$home/AppData/Local/backjump/backjump/answers/*" >/dev/null || fail "The kept answers are gone."
    echo "The installer, the window and the uninstaller work."
}

rm -rf "$results" $WINEPREFIX
mkdir -p "$results"
# Wine would otherwise start again for each program.
mkdir $WINEPREFIX
wineserver --persistent
wineboot --init >"$results/wine.log" 2>&1
part=${1:-all}
[[ $part =~ ^(all|tests|packages)$ ]] || fail "The parts are tests and packages."
[[ $part == packages ]] || run_suites "${@:2}"
[[ $part == tests ]] || try_zip
[[ $part == tests ]] || try_installer
