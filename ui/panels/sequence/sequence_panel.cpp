#include "ui/panels/sequence/sequence_panel.h"

#include "ui/views/breadcrumb.h"

namespace backjump::ui {
namespace {

struct Match {
    Position position = 0;
    std::optional<FrameId> frame;
};

/// The next instruction, or frame beginning, whose text or register's name holds the query. It wraps round.
std::optional<Match> findInSequence(const Program& program, const QString& query, Position from,
                                    Direction direction, const Progress& progress) {
    const std::string wanted = QString(query).remove(' ').toLower().toStdString();
    const auto holds = [&](std::string text) {
        std::erase(text, ' ');
        std::ranges::transform(text, text.begin(),
                               [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
        return text.find(wanted) != std::string::npos;
    };
    const FrameTree& frames = program.frames();
    Position position = from;
    for (Position tried = 0; tried < program.length(); ++tried) {
        progress.throwIfCancelled();
        position = direction == Direction::Forward ? position % program.length() + 1
                   : position > 1                  ? position - 1
                                                   : program.length();
        for (FrameId id = frames.innermost(position); id > frames.top() && frames[id].range.first == position;
             id = frames[id].parent) {
            if (holds(frames.label(id)))
                return Match{position, id};
        }
        const Instruction& instruction = program.at(position);
        if (holds(toString(instruction)) ||
            (instruction.isBasic() && holds(program.describeOperand(instruction))))
            return Match{position};
    }
    return std::nullopt;
}

} // namespace

SequencePanel::SequencePanel(Controller& controller, const Theme& theme, const Session* leader)
    : controller_(controller), view_(new SequenceView(controller, theme, leader)), search_(this) {
    auto* breadcrumb = new Breadcrumb(controller, theme, "runs");
    QPushButton* close = iconButton(theme, "close", "Close");
    bar_ = row(theme, {8, 4}, {query_, verdict_, close});
    bar_->hide();
    setLayout(column(theme, {0, 0, 0}, {breadcrumb, view_, bar_}));
    setFocusProxy(view_);

    const auto closeBar = [this] {
        search_.cancel();
        view_->setFocus();
        bar_->hide();
    };
    connect(close, &QPushButton::clicked, this, closeBar);
    onKey(query_, Qt::Key_Escape, closeBar);
    onKey(query_, Qt::Key_Return, [this] { submit(Direction::Forward); });
    onKey(query_, Qt::SHIFT | Qt::Key_Return, [this] { submit(Direction::Backward); });
    connect(query_, &QLineEdit::textEdited, this, [this] { say({}, false); });
    connect(breadcrumb, &Breadcrumb::chosen, view_, &SequenceView::reveal);
    connect(&controller.requests(), &Requests::positionWanted, this,
            [this](Position position) { view_->reveal(position); });
    connect(&controller.session(), &Session::programChanged, &search_, &Job::cancel);
}

void SequencePanel::openBar(bool goesToPosition) {
    if (std::exchange(goesToPosition_, goesToPosition) != goesToPosition)
        query_->clear();
    query_->setPlaceholderText(goesToPosition ? "Go to position" : "Find \\#, aux:5, T3[2] or ADD");
    say({}, false);
    bar_->show();
    query_->setFocus();
    query_->selectAll();
}

void SequencePanel::say(const QString& text, bool fault) {
    verdict_->setText(text);
    verdict_->setForegroundRole(fault ? QPalette::BrightText : QPalette::PlaceholderText);
    markInvalid(query_, fault);
}

void SequencePanel::submit(Direction direction) {
    const Snapshot& snapshot = controller_.session().snapshot();
    if (!snapshot || query_->text().trimmed().isEmpty())
        return;
    if (goesToPosition_) {
        const Position position = query_->text().remove(',').remove(' ').toUInt();
        const bool exists = position >= 1 && position <= snapshot.program().length();
        say(exists ? QString() : "From 1 to " + groupedText(snapshot.program().length()), !exists);
        view_->reveal(position);
        return;
    }
    say("Searching…", false);
    search_.start(
        [program = snapshot.runner->table().sharedProgram(), query = query_->text(),
         from = view_->selectedPosition(), direction](Progress& progress) {
            return findInSequence(*program, query, from, direction, progress);
        },
        [this](std::optional<Match> match) {
            say(match ? "At " + groupedText(match->position) : "Not found", !match);
            if (match)
                view_->reveal(match->position, match->frame);
        });
}

} // namespace backjump::ui
