#pragma once

#include "core/course/lesson.h"
#include "core/course/moments.h"
#include "ui/files/program_file.h"
#include "ui/theme/theme.h"

#include <QSize>

namespace backjump::ui {

/// What the command line asks of the window.
struct Launch {
    std::optional<QString> reply; ///< To --help or --version: print it, and open nothing.
    OpenedFile file;              ///< With no path, unless it came from a file.
    std::vector<Diagnostic> warnings;
    std::optional<Lesson> lesson;
    QString lessonPath;
    std::optional<std::size_t> page; ///< Of the lesson, from 0
    bool isPlain = false;            ///< Nothing to open was named.
    bool presents = false;
    QString answersPath;
    bool studentCopy = false; ///< It is written to `output`, and no window opens.
    std::optional<Theme::Mode> theme;
    std::optional<QSize> size;
    std::optional<Radix> base;
    QString exportedPanel; ///< If not empty, it is written to `output`, and no window opens.
    QString output;
    bool whole = false;
    std::optional<MomentChoice> moments;
};

inline constexpr char handoutExport[] = "handout";

inline bool isWebPage(const QString& path) {
    return path.endsWith(".html", Qt::CaseInsensitive) || path.endsWith(".htm", Qt::CaseInsensitive);
}

/// Needs no display. Throws UsageError, FileError or CompileError.
Launch parseLaunch(const QStringList& arguments);

} // namespace backjump::ui
