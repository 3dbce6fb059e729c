#pragma once

#include <QProcess>

namespace backjump::test {

struct Exit {
    int status = -1;
    QString errors;
    QByteArray output;
};

/// Runs a program to its end, with no display.
inline Exit runProgram(const QString& program, const QStringList& arguments, const QString& folder = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"})
        environment.remove(name);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    const bool ended = process.waitForFinished(180'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardError(), process.readAllStandardOutput()};
}

inline Exit runWindow(const QStringList& arguments, const QString& folder = {}) {
    return runProgram(WINDOW_PATH, arguments, folder);
}

/// The text of each page, as Poppler reads it.
inline QStringList pdfPages(const QString& path) {
    return QString::fromUtf8(runProgram("pdftotext", {"-layout", path, "-"}).output)
        .split('\f', Qt::SkipEmptyParts);
}

} // namespace backjump::test
