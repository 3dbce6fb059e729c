#pragma once

#include "core/files/workspace.h"

#include <QObject>

namespace backjump::ui {

/// In the order of panelTable().
enum class PanelId : std::uint8_t {
    Sequence,
    Source,
    Flow,
    Formula,
    Registers,
    Loop,
    Multiplication,
    Explanation,
    Timeline,
    Breakpoints,
    Cases,
    Why
};
enum class AnalysisId : std::uint8_t { Check, Compare, Lengths, Shorten };

/// What one part of the window may ask of another, without knowing it.
class Requests : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    void showPanel(PanelId panel) { emit panelWanted(panel, QPrivateSignal()); }
    void showPosition(Position position) { emit positionWanted(position, QPrivateSignal()); }
    void showSource(SourceSpan span) { emit sourceWanted(span, QPrivateSignal()); }
    /// Marks places in the user's text, until it changes.
    void markFaults(const std::vector<SourceSpan>& spans) { emit faultsMarked(spans, QPrivateSignal()); }
    void editBreakpoint(int id) { emit breakpointEditWanted(id, QPrivateSignal()); }
    void analyse(AnalysisId analysis) { emit analysisWanted(analysis, QPrivateSignal()); }
    /// Undoes the zoom of every view that has one of its own.
    void showActualSize() { emit actualSizeWanted(QPrivateSignal()); }
    /// Another program, once the user has agreed to lose unsaved text.
    void open(const Workspace& workspace) { emit workspaceWanted(workspace, QPrivateSignal()); }
    void complain(const QString& message) { emit problem(message, QPrivateSignal()); }

signals:
    void panelWanted(backjump::ui::PanelId panel, QPrivateSignal);
    void positionWanted(backjump::Position position, QPrivateSignal);
    void sourceWanted(backjump::SourceSpan span, QPrivateSignal);
    void faultsMarked(const std::vector<backjump::SourceSpan>& spans, QPrivateSignal);
    void breakpointEditWanted(int id, QPrivateSignal);
    void analysisWanted(backjump::ui::AnalysisId analysis, QPrivateSignal);
    void actualSizeWanted(QPrivateSignal);
    void workspaceWanted(const backjump::Workspace& workspace, QPrivateSignal);
    void problem(const QString& message, QPrivateSignal);
};

} // namespace backjump::ui
