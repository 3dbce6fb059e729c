#include "ui/panels/source/problem_list.h"

#include "core/debug/narration.h"
#include "core/language/task_scope.h"
#include "core/sequence/sites.h"
#include "ui/painting/prose.h"
#include "ui/painting/text.h"
#include "ui/widgets/widgets.h"

#include <QPainter>
#include <QResizeEvent>
#include <QStyledItemDelegate>

namespace backjump::ui {
namespace {

/// At the user's own instruction, or else at their call that produced it.
Diagnostic unwrittenReadWarning(const Program& program, const UnwrittenRead& read) {
    const SourceSpan span = ownSiteOf(program, read.position).value_or(program.span(read.position));
    return {Diagnostic::Severity::Warning, explainUnwrittenRead(program, read),
            locate(program.sources()[span.file], span)};
}

/// Draws the message that an item holds as its user data. The item's own text is for screen readers.
class ProblemDelegate : public QStyledItemDelegate {
public:
    ProblemDelegate(QListWidget* list, const Theme& theme)
        : QStyledItemDelegate(list), list_(*list), theme_(theme) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const override {
        return {list_.viewport()->width(), messageOf(index).height() + theme_.px(4)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const QRect row = option.rect;
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(row, theme_.colours().currentRow);
        index.data(Qt::DecorationRole)
            .value<QIcon>()
            .paint(painter, row.left() + theme_.px(4), row.top() + theme_.px(2), theme_.px(16),
                   theme_.px(16));
        painter->setPen(theme_.colours().text);
        messageOf(index).draw(*painter, row.adjusted(theme_.px(24), theme_.px(2), 0, 0));
    }

private:
    Paragraph messageOf(const QModelIndex& index) const {
        return {theme_, index.data(Qt::UserRole).toString(), list_.font(),
                list_.viewport()->width() - theme_.px(28)};
    }

    const QListWidget& list_;
    const Theme& theme_;
};

} // namespace

ProblemList::ProblemList(Controller& controller, const Theme& theme)
    : controller_(controller), theme_(theme) {
    setObjectName("Problems");
    setAccessibleName("Errors and warnings");
    setFrameShape(QFrame::NoFrame);
    setWordWrap(true);
    setItemDelegate(new ProblemDelegate(this, theme));
    setResizeMode(Adjust);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    viewport()->setBackgroundRole(QPalette::AlternateBase);
    hide();
    connect(&controller.document(), &Document::stateChanged, this, &ProblemList::refill);
    connect(&controller.session(), &Session::historyChanged, this, &ProblemList::refill);
    connect(&controller.session(), &Session::extentChanged, this, &ProblemList::refill);
    const auto visit = [this](QListWidgetItem* item) {
        controller_.requests().showSource(places_[row(item)]);
    };
    connect(this, &QListWidget::itemClicked, this, visit);
    connect(this, &QListWidget::itemActivated, this, visit);
}

QSize ProblemList::sizeHint() const {
    // Whole messages, as many as fit.
    int height = 0;
    for (int index = 0; index < count() && (index == 0 || height + sizeHintForRow(index) <= theme_.px(132));
         ++index)
        height += std::max(visualItemRect(item(index)).height(), sizeHintForRow(index));
    return {theme_.px(200), height + theme_.px(6)};
}

void ProblemList::resizeEvent(QResizeEvent* event) {
    QListWidget::resizeEvent(event);
    if (event->size().width() != event->oldSize().width())
        updateGeometry();
}

void ProblemList::refill() {
    const Document& document = controller_.document();
    if (document.state() == Document::State::Stale)
        return;
    std::vector<Diagnostic> problems = document.compilation().diagnostics;
    const Session& session = controller_.session();
    if (session.snapshot() && &session.snapshot().program() == document.compilation().program.get() &&
        session.extent().unwrittenRead)
        problems.push_back(
            unwrittenReadWarning(session.snapshot().program(), *session.extent().unwrittenRead));
    const auto asText = [](const Diagnostic& problem) { return toString(problem); };
    const bool same = std::ranges::equal(problems, problems_, {}, asText, asText);
    problems_ = std::move(problems);
    emit problemsChanged();
    if (same)
        return;

    clear();
    places_.clear();
    const auto add = [this](const QIcon& mark, const QString& message, const SourceSpan& place) {
        auto* item = new QListWidgetItem(mark, withoutBackquotes(message));
        item->setData(Qt::UserRole, message);
        addItem(item);
        places_.push_back(place);
    };
    for (const Diagnostic& problem : problems_) {
        const bool error = problem.severity == Diagnostic::Severity::Error;
        add(icon(error ? "error" : "warning"),
            QString("Line %1: %2%3")
                .arg(problem.location.line)
                .arg(error ? "" : "warning: ", qs(problem.message)),
            problem.location.span);
        for (const auto& [text, location] : problem.trace) {
            add({},
                QString("%1, %2line %3")
                    .arg(qs(text), location.span.file == userFile ? "" : qs(location.fileName) + " ",
                         QString::number(location.line)),
                (location.fileName == taskValuesFile ? problem.location : location).span);
        }
    }
    setVisible(count() > 0);
    updateGeometry();
}

} // namespace backjump::ui
