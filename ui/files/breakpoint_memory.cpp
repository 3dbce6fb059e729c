#include "ui/files/breakpoint_memory.h"

#include "core/files/path.h"

#include <QCryptographicHash>
#include <QDir>
#include <QStandardPaths>

namespace backjump::ui {

BreakpointMemory::BreakpointMemory(Controller& controller, ProgramFile& file)
    : QObject(&file), controller_(controller), file_(file) {
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &BreakpointMemory::store);
    connect(&controller.breakpoints(), &BreakpointList::changed, &delay_, qOverload<>(&QTimer::start));
    connect(&file, &ProgramFile::leaving, this, &BreakpointMemory::store);
    connect(&file, &ProgramFile::saved, this, &BreakpointMemory::store);
    connect(&file, &ProgramFile::opened, this, &BreakpointMemory::recall);
}

QString BreakpointMemory::recordPath() const {
    if (file_.path().isEmpty() || file_.isWorkspace())
        return {};
    const QByteArray name = QCryptographicHash::hash(bytesFromText(file_.path()), QCryptographicHash::Sha1);
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/breakpoints/" +
           name.toHex() + "." + workspaceSuffix;
}

void BreakpointMemory::store() {
    delay_.stop();
    const QString path = recordPath();
    if (path.isEmpty())
        return;
    if (controller_.breakpoints().all().empty()) {
        // Edits that are never saved must not take the breakpoints of the saved text with them.
        if (!controller_.document().modified())
            QFile::remove(path);
        return;
    }
    // With the text, so that they can follow what another editor does to the file meanwhile.
    const Document& document = controller_.document();
    try {
        QDir().mkpath(QFileInfo(path).path());
        writeAtomically(
            path, serialise({document.text(), document.edition(), {}, controller_.breakpoints().saved()}));
    } catch (const FileError& error) {
        controller_.requests().complain(
            QString("The breakpoints will not be remembered. %1").arg(error.what()));
    }
}

void BreakpointMemory::recall() {
    const QString path = recordPath();
    if (path.isEmpty() || !QFile::exists(path))
        return;
    try {
        const Workspace record = readWorkspace(path);
        const std::string& text = controller_.document().text();
        controller_.breakpoints().restore(record.breakpoints);
        if (record.text != text)
            controller_.breakpoints().follow(TextChange::between(record.text, text), text);
    } catch (const FileError& error) {
        controller_.requests().complain(
            QString("This file's saved breakpoints cannot be read. %1").arg(error.what()));
    }
}

} // namespace backjump::ui
