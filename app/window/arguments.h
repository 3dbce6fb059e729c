#pragma once

#include <QStringList>

namespace backjump::ui {

/// The command line, less the options that are Qt's own to read, such as `-platform offscreen`. Bytes that
/// are not UTF-8 are kept, as core/files/path.h describes. It needs a QCoreApplication.
QStringList ownArguments(int argc, char** argv);

/// Drops the warnings that say only that there is no display, and lets all others through.
void hushMissingDisplay();

} // namespace backjump::ui
