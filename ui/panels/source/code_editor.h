#pragma once

#include "core/debug/breakpoint.h"
#include "ui/painting/canvas.h"
#include "ui/theme/theme.h"
#include "ui/views/exportable.h"

#include <QCompleter>
#include <QPlainTextEdit>

namespace backjump::ui {

/// A text editor with line numbers, marks and completion. It knows nothing of the run but what it is told.
class CodeEditor : public QPlainTextEdit, public Exportable {
    Q_OBJECT

public:
    struct LineMarks {
        std::optional<PlacedBreakpoint> breakpoint;
        bool current = false;
        QString note; ///< After the line's end
        bool noteIsFault = false;
        QString values; ///< What the line last did. It stands in a column, after the note.
    };

    struct Arrow {
        QTextCursor from; ///< Each selects an instruction.
        QTextCursor to;
        QColor colour;
        bool isPossible = false; ///< A skip that a run may or may not take is dashed.
    };

    explicit CodeEditor(const Theme& theme);

    /// By block number.
    void setMarks(std::map<int, LineMarks> marks);
    const std::map<int, LineMarks>& marks() const { return marks_; }
    /// `dimmed` are the selections that no input reaches.
    void setOverlay(std::vector<Arrow> arrows, std::vector<QTextCursor> dimmed);
    /// Each as `NAME(parameters)`, or a bare word.
    void setCompletions(const QStringList& entries);
    QString nameAt(const QTextCursor& cursor) const;
    /// Scrolls if need be, and leaves the caret where it is.
    void bringIntoView(const QTextCursor& place);

signals:
    /// By a click, or a key that is no shortcut.
    void touched();
    void gutterClicked(int line);
    void definitionWanted(const QString& name);
    void tipWanted(const QTextCursor& at, const QPoint& globalPosition);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitGutter();
    void paintGutter();
    void paintTextUnclipped();
    QRect rectOf(const QTextCursor& selection) const;
    void paintArrow(Canvas& canvas, const Arrow& arrow) const;
    void paintNotes(Canvas& canvas) const;
    void complete(bool asked);
    void insertCompletion(const QString& entry);
    template <class Visit>
    void forVisibleLines(Visit visit) const;

    const Theme& theme_;
    QWidget* gutter_;
    QCompleter* completer_;
    std::map<int, LineMarks> marks_;
    std::vector<Arrow> arrows_;
    std::vector<QTextCursor> dimmed_;
};

} // namespace backjump::ui
