#include "ui/panels/registers/watch_view.h"

#include "core/debug/loops.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QMenu>
#include <QScrollBar>

namespace backjump::ui {
namespace {

constexpr int mostWatchesInSight = 4;

} // namespace

WatchView::WatchView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Watches"), field_(field("Watch", "Watch an expression…")),
      problem_(new ProseLabel), entry_(new QWidget) {
    problem_->setObjectName("Watch problem");
    problem_->hide();
    entry_->setLayout(column(theme, {8, 0, 0}, {field_, problem_}));
    entry_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    entry_->setProperty(notOnSlides, true);
    field_->setFrame(false);
    field_->setToolTip("An expression over the words, as in a breakpoint's condition, to show at every step "
                       "and in every pass");
    onTheme(theme, field_, [this] {
        field_->setFont(this->theme().sans(12));
        field_->setFixedHeight(px(20));
        QPalette red;
        red.setColor(QPalette::WindowText, colours().bad);
        problem_->setPalette(red);
    });
    onKey(field_, Qt::Key_Return, [this] { enter(); });
    onKey(field_, Qt::Key_Escape,
          [this] { field_->text().isEmpty() ? field_->clearFocus() : field_->clear(); });
    connect(field_, &QLineEdit::textChanged, this, [this](const QString& text) {
        problem_->hide();
        if (text.isEmpty())
            edited_.clear();
    });
    connect(&session(), &Session::programChanged, this, &WatchView::compile);
    connect(&controller.display(), &DisplayOptions::changed, this, [this, &display = controller.display()] {
        if (std::exchange(texts_, display.watches()) == texts_)
            return;
        compile();
        setHidden(texts_.empty());
        refresh();
    });
    hide();
}

void WatchView::compile() {
    rows_.clear();
    readAt_.reset();
    chosen_ = std::clamp(chosen_, 0, std::max(0, static_cast<int>(texts_.size()) - 1));
    if (!snapshot() || texts_.empty())
        return;
    for (const std::string& text : texts_)
        rows_.push_back({{program(), text}});
    unrolled_ = program().loops().empty() ? unrolledPasses(program()) : std::vector<FrameId>();
}

void WatchView::arrange() {
    const auto rows = static_cast<int>(rows_.size());
    setFixedHeight(std::min(rows, mostWatchesInSight) * rowHeight() + px(4));
    verticalScrollBar()->setRange(0, std::max(0, rows - mostWatchesInSight));
    if (std::exchange(readAt_, snapshot().runner).lock() == snapshot().runner)
        return;
    const Snapshot& stop = session().previousStop();
    const bool compares = stop && !session().underWay() && &stop.program() == &program();
    for (Row& row : rows_) {
        row.now = row.watch.read(RunInputs(*snapshot().runner, unrolled_));
        row.before = compares ? row.watch.read(RunInputs(*stop.runner, unrolled_)) : row.now;
    }
}

QString WatchView::spelt(const Row& row, const Reading& reading, int letters) const {
    return reading.value
               ? qs(controller().display().bases().spell(row.watch.asWord(), *reading.value, letters))
               : sentence(qs(reading.error));
}

void WatchView::paint(Canvas& canvas) {
    const Colours& c = colours();
    canvas.line({QPointF(px(11), 0.5), QPointF(area().right() - px(11), 0.5)}, c.border);
    int widest = 0;
    for (const Row& row : rows_)
        widest = std::max(
            widest, std::min(area().width() / 2, textWidth(theme().mono(12), qs(row.watch.asWord().name))));
    const int first = verticalScrollBar()->value();
    for (int i = first; i < std::min(static_cast<int>(rows_.size()), first + mostWatchesInSight); ++i) {
        const Row& row = rows_[i];
        const QRect band(px(5), px(3) + (i - first) * rowHeight(), area().width() - px(10), rowHeight());
        const QString text = qs(row.watch.asWord().name);
        const bool active = !forExport() && (isHovered(band) || (hasFocus() && i == chosen_));
        if (active)
            canvas.fill(band, c.well, 5);
        canvas.text(QRect(px(11), band.top(), widest, rowHeight()), text, {theme().mono(12), c.text});
        QRect rest = band.adjusted(widest + px(22), 0, -px(26), 0);
        const int letters = rest.width() / textWidth(theme().mono(13, true), "0");
        const QString now = spelt(row, row.now, letters);
        const int width = canvas.text(rest, now,
                                      row.now.value ? TextStyle{theme().mono(13, true), c.text}
                                                    : TextStyle{theme().sans(12), c.bad});
        rest.setLeft(rest.left() + width + px(12));
        if (row.before.value && row.before != row.now) {
            if (const QString old = "was " + spelt(row, row.before, letters);
                textWidth(theme().mono(11), old) <= rest.width())
                canvas.text(rest, old, {theme().mono(11), c.written});
        }
        canvas.spot({band, QString("watch %1").arg(i + 1),
                     [=, this] {
                         return text + "\n" + spelt(rows_[i], rows_[i].now, 400) +
                                "\nDouble-click to change it.";
                     },
                     [=, this] { chosen_ = i; }, [=, this] { edit(i); },
                     [=, this](QMenu& menu) {
                         menu.addAction("&Change…\tEnter", this, [=, this] { edit(i); });
                         menu.addAction("&Remove\tDelete", this, [=, this] { remove(i); });
                     }});
        if (active) {
            const QRect cross(band.right() - px(24), band.top(), px(24), rowHeight());
            canvas.text(cross, "×", {theme().sans(14), c.muted, Qt::AlignHCenter});
            canvas.spot({cross, QString("remove %1").arg(i + 1), [] { return QString("Remove this watch"); },
                         [=, this] { remove(i); }});
        }
    }
}

void WatchView::enter() {
    const std::string text = field_->text().simplified().toStdString();
    if (text.empty())
        return;
    std::vector<std::string> watches = texts_;
    if (const auto old = std::ranges::find(watches, edited_.empty() ? text : edited_); old != watches.end())
        *old = text;
    else
        watches.push_back(text);
    const std::string fault =
        watches.size() > mostWatches
            ? "there can be at most " + std::to_string(mostWatches) + " watches, so remove one first"
        : snapshot() ? WatchedExpression(program(), text).problem()
                     : "";
    if (!fault.empty()) {
        problem_->setProse(sentence("This cannot be watched: " + qs(fault)));
        problem_->show();
        return;
    }
    controller().display().setWatches(watches);
    verticalScrollBar()->setValue(static_cast<int>(std::ranges::find(watches, text) - watches.begin()));
    field_->clear();
}

void WatchView::edit(int row) {
    if (row >= std::ssize(texts_))
        return;
    field_->setText(qs(texts_[row]));
    edited_ = texts_[row];
    field_->setFocus();
}

void WatchView::remove(int row) {
    std::vector<std::string> watches = texts_;
    if (row >= std::ssize(watches))
        return;
    watches.erase(watches.begin() + row);
    controller().display().setWatches(watches);
}

QString WatchView::selectedText() const {
    return rows_.empty() ? QString() : spelt(rows_[chosen_], rows_[chosen_].now, INT_MAX);
}

void WatchView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (!rows_.empty() && (key == Qt::Key_Up || key == Qt::Key_Down)) {
        chosen_ = std::clamp(chosen_ + (key == Qt::Key_Down ? 1 : -1), 0, static_cast<int>(rows_.size()) - 1);
        verticalScrollBar()->setValue(
            std::clamp(verticalScrollBar()->value(), chosen_ + 1 - mostWatchesInSight, chosen_));
        viewport()->update();
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_F2) {
        edit(chosen_);
    } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        remove(chosen_);
    } else {
        PaintedView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
