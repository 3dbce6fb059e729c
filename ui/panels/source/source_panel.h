#pragma once

#include "ui/panels/source/code_editor.h"
#include "ui/panels/source/find_bar.h"
#include "ui/panels/source/line_values.h"
#include "ui/panels/source/problem_list.h"
#include "ui/panels/source/source_text.h"

#include <QComboBox>

namespace backjump::ui {

/// The Source tab: the user's text or a library file, with the run and the problems marked in it.
class SourcePanel : public QWidget {
    Q_OBJECT

public:
    SourcePanel(Controller& controller, const Theme& theme);

    CodeEditor& editor() { return *editor_; }
    void startFind(bool replaces) { findBar_->open(replaces); }
    void goToDefinition() { goToDefinitionOf(editor_->nameAt(editor_->textCursor())); }
    void showFile(FileId file);
    /// Shows the user's text and gives it the keyboard.
    void edit();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// Who decides which file and which lines are on show.
    enum class Lead : std::uint8_t {
        Run,
        User, ///< From a click or a key in their text, until they next ask the run to move.
    };

    void connectEditor();
    void connectController();
    /// The program that the text on screen expands to, if it is known.
    const Program* currentProgram() const;
    void showSpan(SourceSpan span);
    void follow();
    void mark();
    void markPaths(std::map<int, CodeEditor::LineMarks>& marks);
    void markRun(QList<QTextEdit::ExtraSelection>& selections, std::map<int, CodeEditor::LineMarks>& marks);
    void goToDefinitionOf(const QString& name);
    void showTip(const QTextCursor& at, const QPoint& globalPosition);
    std::optional<Anchor> statementOn(int line) const;
    /// On the line or after it, but not past the end of the definition that the line is in.
    std::optional<Anchor> statementFrom(int line) const;
    const Outline::Definition* definitionOn(int line) const;
    void cursorMoved();
    void offerCursor();
    void showMenu(QPoint point);
    void copyDefinition();

    Controller& controller_;
    const Theme& theme_;
    SourceText* text_;
    CodeEditor* editor_;
    FindBar* findBar_;
    ProblemList* problems_;
    LineValues* values_ = new LineValues(controller_, this);
    QComboBox* files_ = new QComboBox;
    QLabel* notice_;
    QPushButton* copy_ = textButton("Copy into my program");
    FileId file_ = userFile;
    Lead lead_ = Lead::Run;
    std::vector<SourceSpan> faults_;
    std::weak_ptr<const Runner> followed_;
    QTextCursor ownCaret_; ///< Kept while a library file is on show.
};

} // namespace backjump::ui
