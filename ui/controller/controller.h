#pragma once

#include "core/language/numerals.h"
#include "core/rewrite/passage.h"
#include "ui/controller/breakpoint_list.h"
#include "ui/controller/document.h"
#include "ui/controller/motion.h"

#include <variant>

namespace backjump::ui {

/// What all panels share, and their only way to each other: text → program → run → snapshot.
class Controller : public QObject {
    Q_OBJECT

public:
    explicit Controller(QObject* parent = nullptr);

    Document& document() { return document_; }
    BreakpointList& breakpoints() { return breakpoints_; }
    Session& session() { return session_; }
    Motion& motion() { return motion_; }

    /// The run on show is that of the text, and no command is under way.
    bool settled() const { return document_.state() != Document::State::Stale && session_.idle(); }

    void open(const Workspace& workspace);
    Workspace workspace() const;
    /// Goes to a finding of an analysis. If it is about the text on screen, the breakpoints stay.
    void visit(const Workspace& moment);
    /// Calls another of the library's multipliers, with the same n and operands.
    void chooseMultiplier(int index);

    /// In the order declared. There may be more or fewer than the program has words.
    const std::vector<BigInt>& inputs() const { return inputs_; }
    void setInputs(std::vector<BigInt> inputs);
    /// The user is typing n or an operand, so commands wait for the new run.
    void awaitEntry();
    /// What they typed is no number. Nothing runs until setInputs().
    void refuseInputs(const QString& reason);
    /// The first input word whose value does not fit it. Nothing runs until there is none.
    std::optional<std::size_t> oversizedInput() const;
    /// The text has never expanded since it was opened, so nothing is known of its words or its n.
    bool lacksProgram() const;
    /// Why nothing can run, or empty.
    QString obstacle() const;

    /// While a lesson waits for a prediction, panels keep what is yet to happen to themselves.
    bool hidesFuture() const { return hidesFuture_; }
    void setHidesFuture(bool hides);

    Radix radix() const { return radix_; }
    void setRadix(Radix radix);

    /// What "run to cursor" and "toggle breakpoint" act on: the selection of the panel used last.
    std::optional<Anchor> cursor() const { return cursor_ ? cursor_() : std::nullopt; }
    using Extent = std::variant<PositionRange, TextStretch>;
    /// As functions, since working them out at every move of a caret would be wasted. `extent` is for a
    /// selection of more than one thing.
    void setCursor(std::function<std::optional<Anchor>()> cursor,
                   std::function<std::optional<Extent>()> extent = {});
    /// All that is selected, or else the frame that the cursor is on or in.
    std::optional<Extent> selectedExtent() const;
    /// The user has just chosen the cursor in this panel. The others take it up when they come into view.
    void shareSelection(const QObject* panel) { selectedIn_ = panel; }
    struct Selection {
        Position position = 1;
        std::optional<FrameId> frame; ///< That begins there, if it is the frame that is selected.
    };
    /// What was chosen in another panel, unless the run has moved since.
    std::optional<Selection> selectionFromOutside(const QObject* panel) const;
    void toggleBreakpoint(const Anchor& anchor);
    void runTo(const Anchor& anchor, Direction direction);

signals:
    void inputsChanged();
    /// The radix, or whether the future is hidden.
    void displayChanged();

    // Requests, which whoever can carries out
    void panelWanted(const QString& name);
    void positionWanted(backjump::Position position);
    void sourceWanted(backjump::SourceSpan span);
    void breakpointEditWanted(int id);
    void analysisWanted(const QString& name);
    /// To open another program, once the user has agreed to lose unsaved text.
    void workspaceWanted(const backjump::Workspace& workspace);
    void problem(const QString& message);

private:
    /// A workspace's edits and step, from when it is opened until its run is on show.
    struct OpenedMoment {
        enum class Stage : std::uint8_t { AwaitsProgram, Loading };

        BitEdits edits;
        std::uint64_t step = 0;
        Stage stage = Stage::AwaitsProgram;
    };
    /// Whose run the panels hold. While the text has errors, only an earlier version of it may stay.
    enum class Shown : std::uint8_t { AnotherText, ThisText };

    void startRun();
    /// The panels show the program that the text expands to, so their positions are its own.
    bool showsCurrentProgram() const;
    std::optional<Selection> placeOfCursor() const;

    Document document_;
    BreakpointList breakpoints_;
    Session session_;
    Motion motion_;
    std::vector<BigInt> inputs_;
    QString inputRefusal_;
    bool hidesFuture_ = false;
    Radix radix_ = Radix::Decimal;
    std::function<std::optional<Anchor>()> cursor_;
    std::function<std::optional<Extent>()> extent_;
    const QObject* selectedIn_ = nullptr;
    std::optional<OpenedMoment> openedMoment_;
    Shown shown_ = Shown::AnotherText;
    Edition placedEdition_ = Edition::Corrected;
};

} // namespace backjump::ui
