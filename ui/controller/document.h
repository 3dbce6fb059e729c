#pragma once

#include "core/debug/debugger.h"
#include "core/language/compiler.h"
#include "ui/controller/job.h"

#include <QTimer>

namespace backjump::ui {

/// The program's text and edition, and what they expand to. Expanding happens in the background.
class Document : public QObject {
    Q_OBJECT

public:
    enum class State : std::uint8_t { Stale, Ready, Faulty, Cancelled };

    explicit Document(QObject* parent);

    const std::string& text() const { return text_; }
    Edition edition() const { return edition_; }
    SourceFile source() const { return {"program", text_}; }
    State state() const { return state_; }
    /// Of the text as it was last expanded.
    const Compilation& compilation() const { return compilation_; }
    const BlockTablePtr& table() const { return table_; }
    /// The snapshot is of the program that the text expands to, so their positions are the same.
    bool matches(const Snapshot& snapshot) const {
        return snapshot && state_ == State::Ready && &snapshot.history->table() == table_.get();
    }
    const Job& job() const { return job_; }

    /// Starts afresh, with nothing to undo and nothing unsaved.
    void reset(std::string text, Edition edition);
    /// A keystroke: expands after a pause in the typing.
    void type(const TextChange& change);
    /// Expands at once.
    void change(const TextChange& change);
    void setEdition(Edition edition);
    /// Gives the scope of the task that the text answers. It is called in the background.
    using ScopeFinder = std::function<std::shared_ptr<const TaskScope>(Progress&)>;
    void setScope(ScopeFinder finder);
    /// The program's n, if the text has one.
    std::optional<std::int64_t> size() const;
    void setSize(std::int64_t n);
    /// The index among `multipliers` of the one that the text does nothing but call.
    std::optional<int> multiplier() const;

    void expandNow();
    void cancelExpansion();

    /// Whether closing would lose text of the user's own.
    bool modified() const { return text_ != savedText_ && (hasFile_ || !multiplier()); }
    void markSaved(std::string text, bool hasFile);

signals:
    void wasReset();
    /// Also for a change that came from the editor.
    void textChanged(const backjump::TextChange& change);
    void stateChanged();
    void expanded();
    void modifiedChanged();

private:
    void apply(const TextChange& change);
    void setState(State state);
    void expandAgain();

    std::string text_;
    std::string savedText_;
    bool hasFile_ = false;
    Edition edition_ = Edition::Corrected;
    ScopeFinder findScope_;
    State state_ = State::Stale;
    Compilation compilation_;
    BlockTablePtr table_;
    std::optional<Site> sizeSite_;
    QTimer typingPause_;
    Job job_;
};

/// Such a text would stall the editor, so it is shown in part, and a change to it cannot be undone.
bool isTooLargeToEdit(std::string_view text);

} // namespace backjump::ui
