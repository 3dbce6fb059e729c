#include "app/platform.h"

#include "core/files/binary_stream.h"
#include "core/files/path.h"

#include <QDir>
#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

namespace backjump::platform {

#ifdef Q_OS_WIN
namespace {

bool leadsSomewhere(std::FILE* stream) {
    return _fileno(stream) >= 0 && _get_osfhandle(_fileno(stream)) >= 0;
}

/// The files that a path names, which may have wildcards in any of its parts.
QStringList matchesOf(const QString& path) {
    const qsizetype wildcard = std::max(path.lastIndexOf('*'), path.lastIndexOf('?'));
    if (wildcard < 0)
        return QFileInfo::exists(path) ? QStringList{path} : QStringList{};
    const qsizetype start = path.lastIndexOf('/', wildcard) + 1;
    const QString part = path.sliced(start).section('/', 0, 0);
    const QString rest = path.sliced(start + part.size());
    // Windows allows brackets in a name, and to Qt they would be a set of letters.
    const QStringList pattern{QString(part).replace('[', "[[]")};
    QStringList paths;
    for (const QString& folder : start == 0 ? QStringList{""} : matchesOf(path.first(start))) {
        for (const QString& name : QDir(folder).entryList(pattern, QDir::AllEntries | QDir::NoDotAndDotDot))
            paths << matchesOf(folder + name + rest);
    }
    return paths;
}

UINT earlierCodePage = 0; ///< It is put back, as the console outlives the program.

} // namespace

void useConsole() {
    const bool attached = AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    for (std::FILE* stream : {stdout, stderr}) {
        if (attached && !leadsSomewhere(stream))
            std::freopen("CONOUT$", "w+", stream);
        // In text mode, the C library may take each byte for a letter.
        if (leadsSomewhere(stream))
            makeBinary(stream);
    }
    std::setvbuf(stderr, nullptr, _IONBF, 0); // Otherwise it goes out byte by byte, which splits letters.
    earlierCodePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit(leaveConsole);
}

void leaveConsole() {
    std::fflush(nullptr);
    SetConsoleOutputCP(earlierCodePage);
    FreeConsole();
}

std::vector<std::string> arguments(int argc, char** argv) {
    std::vector<std::string> all;
    for (int i = 1; i < argc; ++i) {
        const bool isProgram = std::string_view(argv[i - 1]) == "-e";
        const QStringList paths =
            isProgram ? QStringList{} : matchesOf(QDir::fromNativeSeparators(textFromBytes(argv[i])));
        // As in a Unix shell, a pattern that matches nothing stays as it is.
        if (paths.isEmpty())
            all.emplace_back(argv[i]);
        for (const QString& path : paths)
            all.push_back(bytesFromText(path).toStdString());
    }
    return all;
}
#else
void useConsole() {}
void leaveConsole() {}

std::vector<std::string> arguments(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}
#endif

void reportFailure(const std::string& message) {
    std::fputs((message + '\n').c_str(), stderr);
#ifdef Q_OS_WIN
    if (!leadsSomewhere(stderr))
        MessageBoxA(nullptr, message.c_str(), "Backjump", MB_ICONERROR);
#endif
}

} // namespace backjump::platform
