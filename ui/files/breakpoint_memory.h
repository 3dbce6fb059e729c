#pragma once

#include "ui/files/program_file.h"

namespace backjump::ui {

/// Remembers the breakpoints of plain programs, whose files have no place for them.
class BreakpointMemory : public QObject {
    Q_OBJECT

public:
    BreakpointMemory(Controller& controller, ProgramFile& file);

private:
    void store();
    void recall();
    /// Empty unless the window holds a program's file.
    QString recordPath() const;

    Controller& controller_;
    ProgramFile& file_;
    QTimer delay_;
};

} // namespace backjump::ui
