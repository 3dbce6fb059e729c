#include "ui/panels/why/why_card.h"

#include "ui/painting/prose.h"
#include "ui/painting/text.h"
#include "ui/views/painted_view.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"
#include <QKeyEvent>
#include <QScrollBar>

namespace backjump::ui {

namespace {

/// The open question's tree. A line goes to its step, and its arrow opens it.
class WhyView : public PaintedView {
public:
    WhyView(Controller& controller, const Theme& theme)
        : PaintedView(controller, theme, "Why"), tree_(controller.why()) {
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        connect(&tree_, &WhyTree::changed, this, [this] {
            if (rows().size() <= 1)
                trail_.clear();
            selected_ = selected_ < rows().size() ? selected_ : 0;
            refresh();
            if (!rows().empty())
                scrollTo(selected_);
        });
    }

protected:
    QString focusedSpot() const override { return QString("line %1").arg(selected_ + 1); }

    void arrange() override {
        tops_ = {px(2)};
        for (std::size_t index = 0; index < rows().size(); ++index) {
            const WhyTree::Row& row = rows()[index];
            const Paragraph text(theme(), qs(tree_.textOf(index)), fontOf(row),
                                 area().width() - textLeft(row) - px(10));
            tops_.push_back(tops_.back() + text.height() + px(6));
        }
        verticalScrollBar()->setRange(0, std::max(0, tops_.back() - area().height()));
        verticalScrollBar()->setPageStep(area().height());
        verticalScrollBar()->setSingleStep(px(23));
    }

    void paint(Canvas& canvas) override {
        if (rows().empty())
            paintNotice(
                canvas,
                tree_.isOpen()
                    ? tree_.notice()
                    : "To ask why a word holds its value, point at the value in Registers and click Why.");
        for (std::size_t index = 0; index < rows().size() && index + 1 < tops_.size(); ++index) {
            if (const QRect rect = rectOf(index); rect.intersects(area()))
                paintRow(canvas, index, rect);
        }
    }

    void keyPressEvent(QKeyEvent* event) override {
        const int key = event->key();
        if (rows().empty()) {
            PaintedView::keyPressEvent(event);
            return;
        }
        const bool closed = rows()[selected_].state == WhyTree::Row::State::Closed;
        if (key == Qt::Key_Up || key == Qt::Key_Down) {
            selected_ = key == Qt::Key_Up ? selected_ - std::min<std::size_t>(selected_, 1)
                                          : std::min(selected_ + 1, rows().size() - 1);
            scrollTo(selected_);
        } else if (key == Qt::Key_Space || key == (closed ? Qt::Key_Right : Qt::Key_Left)) {
            tree_.toggle(selected_);
        } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
            goTo(selected_);
        } else if (key == Qt::Key_Backspace && !trail_.empty()) {
            session().goTo(trail_.back());
            trail_.pop_back();
        } else {
            PaintedView::keyPressEvent(event);
        }
    }

private:
    const std::vector<WhyTree::Row>& rows() const { return tree_.rows(); }
    QFont fontOf(const WhyTree::Row& row) const { return theme().sans(13, row.depth == 0); }
    /// It leads on to more, and is no cause itself.
    static bool isAside(const WhyTree::Row& row) {
        return row.depth > 0 && row.line.position == 0 && row.line.question() && row.line.remark.empty();
    }
    /// A deep tree stops moving right, so that its lines keep room.
    int textLeft(const WhyTree::Row& row) const {
        return px(26) + std::min(px(14) * row.depth, area().width() / 2);
    }
    QRect rectOf(std::size_t index) const {
        return {px(4), tops_[index] - verticalScrollBar()->value(), area().width() - px(8),
                tops_[index + 1] - tops_[index]};
    }

    void paintRow(Canvas& canvas, std::size_t index, const QRect& rect) {
        const WhyTree::Row& row = rows()[index];
        if (!forExport() && (isHovered(rect) || (index == selected_ && hasFocus())))
            canvas.fill(rect, colours().well, 5);
        const QRect text(QPoint(textLeft(row), rect.top() + px(3)), rect.bottomRight() - QPoint(px(5), 0));
        canvas.paragraph(text, qs(tree_.textOf(index)),
                         {fontOf(row), isAside(row) ? colours().muted : colours().text, Qt::AlignTop});
        canvas.spot(
            {rect, QString("line %1").arg(index + 1),
             [step = row.stop()] { return "Go to step " + groupedText(step) + ". Backspace returns."; },
             [=, this] { isAside(rows()[index]) ? tree_.toggle(selected_ = index) : goTo(index); }});
        const bool isLeaf = row.state == WhyTree::Row::State::Open &&
                            (index + 1 == rows().size() || rows()[index + 1].depth <= row.depth);
        if (!row.line.question() || isLeaf)
            return;
        const QRect arrow(text.left() - px(22), rect.top(), px(22), px(22));
        const bool open = row.state != WhyTree::Row::State::Closed;
        const QPointF direction = open ? QPointF(0, 1) : QPointF(1, 0);
        canvas.arrowHead(QRectF(arrow).center() + direction * px(4), direction, 8,
                         row.state == WhyTree::Row::State::Opening ? colours().line : colours().read);
        canvas.spot({arrow, QString("open %1").arg(index + 1),
                     [open] { return QString(open ? "Close" : "And why was that?"); },
                     [=, this] {
                         selected_ = index;
                         tree_.toggle(index);
                     }});
    }

    /// With the lines that it has opened, as far as they fit.
    void scrollTo(std::size_t index) {
        if (index + 1 >= tops_.size())
            return;
        std::size_t end = index + 1;
        while (end < rows().size() && rows()[end].depth > rows()[index].depth)
            ++end;
        QScrollBar* bar = verticalScrollBar();
        bar->setValue(std::min(std::max(bar->value(), tops_[end] - area().height()), tops_[index] - px(2)));
        viewport()->update();
    }

    void goTo(std::size_t index) {
        selected_ = index;
        const std::uint64_t step = rows()[index].stop();
        if (step != snapshot().step())
            trail_.push_back(snapshot().step());
        // The panels follow the run first, and then show the instruction that is next.
        disconnect(arrival_);
        arrival_ = connect(
            &session(), &Session::snapshotChanged, this,
            [this, step, position = rows()[index].line.position] {
                if (snapshot() && snapshot().step() == step && position != 0 && tree_.isOpen())
                    controller().requests().showPosition(position);
            },
            static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection));
        session().goTo(step);
    }

    WhyTree& tree_;
    std::vector<int> tops_;
    std::size_t selected_ = 0;
    std::vector<std::uint64_t> trail_; ///< The steps to return to
    QMetaObject::Connection arrival_;
};

} // namespace

Card::Parts makeWhyCard(Controller& controller, const Theme& theme) {
    WhyTree& tree = controller.why();
    QPushButton* again = textButton("Ask at this step");
    again->setFlat(true);
    again->setProperty(notOnSlides, true);
    again->hide();
    onTheme(theme, again, [again, &theme] { again->setFixedHeight(theme.px(26)); });
    const auto offer = [again, &tree] { again->setVisible(tree.canAskAgain()); };
    QObject::connect(&tree, &WhyTree::changed, again, offer);
    QObject::connect(&controller.session(), &Session::snapshotChanged, again, offer);
    QObject::connect(again, &QPushButton::clicked, &tree, &WhyTree::askAgain);
    return {.content = new WhyView(controller, theme),
            .controls =
                row(theme, {}, {new JobBar(theme, tree.job(), "", [&tree] { tree.cancel(); }), again}),
            .closeButton = true};
}

} // namespace backjump::ui
