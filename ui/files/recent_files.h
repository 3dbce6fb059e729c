#pragma once

#include <QSettings>
#include <QStringList>

namespace backjump::ui {

/// Newest first.
inline QStringList recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

inline void setRecentFiles(const QStringList& paths) {
    constexpr int most = 8;
    QSettings().setValue("recentFiles", paths.mid(0, most));
}

} // namespace backjump::ui
