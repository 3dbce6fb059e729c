#include "ui/panels/explanation/explanation_card.h"

#include "core/debug/narration.h"
#include "ui/painting/prose.h"
#include "ui/panels/explanation/operation_note.h"
#include "ui/panels/explanation/play_offers.h"
#include "ui/views/accessible_view.h"
#include "ui/views/painted_view.h"
#include "ui/widgets/job_bar.h"

namespace backjump::ui {
namespace {

class ExplanationView : public PaintedView {
public:
    ExplanationView(Controller& controller, const Theme& theme)
        : PaintedView(controller, theme, "Explanation"), operation_(session(), this) {
        connect(&operation_, &OperationNote::changed, this, &ExplanationView::refresh);
        onTheme(theme, this, [this] { setFixedHeight(px(36)); });
        connect(&session(), &Session::activityChanged, this, &ExplanationView::refresh);
        connect(&session(), &Session::extentChanged, this, &ExplanationView::refresh);
        connect(&controller.document(), &Document::stateChanged, this, &ExplanationView::refresh);
        connect(&controller.breakpoints(), &BreakpointList::changed, this, &ExplanationView::refresh);
        connect(&controller, &Controller::runStarted, this, &ExplanationView::refresh);
    }
    QSize minimumSizeHint() const override { return {}; }

protected:
    bool needsRun() const override { return false; }

    /// A screen reader hears each stop once. While Play goes on, it would only be cut short by the next.
    void arrange() override {
        if (!snapshot() || session().arrival() == Session::Arrival::Loaded || session().underWay() ||
            session().running() || announced_.lock() == snapshot().runner)
            return;
        const Message message = compose();
        if (message.text.isEmpty())
            return;
        announced_ = snapshot().runner;
        // The marks are read as "check mark" and "ballot X", and the sentences say the same.
        const QString badge = QString(message.badge).remove("✓ ").remove("✗ ");
        announce(*this, "Step " + groupedText(snapshot().step()) + ". " +
                            (badge.isEmpty() ? "" : badge + ". ") + withoutBackquotes(message.text));
    }

    void paint(Canvas& canvas) override {
        const Message message = compose();
        QRect rest = area().adjusted(px(11), 0, -px(11), 0);
        if (message.background.isValid())
            canvas.fill(area(), message.background, 6);
        if (!message.badge.isEmpty()) {
            const QFont font = theme().sans(12, true);
            const QRect pill(rest.left() - px(4), px(6), textWidth(font, message.badge) + px(20),
                             rest.height() - px(12));
            canvas.fill(pill, message.colour, 5);
            canvas.text(pill, message.badge, {font, colours().onFill, Qt::AlignHCenter});
            rest.setLeft(pill.right() + px(12));
        }
        if (const QString& note = operation_.text(); !note.isEmpty() && !message.background.isValid()) {
            // At the far end, so that the sentence does not shift as operations come and go.
            const QFont font = theme().sans(13, true);
            const int width = std::min(textWidth(font, note) + px(2), rest.width() * 2 / 5);
            const bool wraps = width <= textWidth(font, note);
            canvas.paragraph(
                QRect(rest.right() - width, rest.top(), width, rest.height()), note,
                {theme().sans(wraps ? 12 : 13, !wraps), colours().accent, Qt::AlignVCenter | Qt::AlignRight});
            rest.setRight(rest.right() - width - px(16));
        }
        const QRect why(rest.right() - px(52), px(5), px(58), rest.height() - px(10));
        const bool offersWhy = message.offersWhy && !forExport();
        if (offersWhy)
            rest.setRight(why.left() - px(8));
        const bool fitsOnALine =
            Paragraph(theme(), message.text, theme().sans(), rest.width()).lineCount() == 1;
        canvas.paragraph(rest, message.text,
                         {theme().sans(fitsOnALine ? 13 : 12), colours().text, Qt::AlignVCenter});
        canvas.spot({area(), "sentence", [text = message.text] { return text; }, message.click});
        if (offersWhy) {
            canvas.fill(why, colours().card, 5);
            canvas.outline(why, isHovered(why) ? colours().accent : colours().border, 5);
            canvas.text(why, "Why?", {theme().sans(12, true), colours().accent, Qt::AlignHCenter});
            canvas.spot({why, "why", {}, [this] { controller().why().askAboutEnd(); }});
        }
    }

private:
    struct Message {
        QString text;
        QString badge;
        QColor colour;
        QColor background;
        std::function<void()> click;
        bool offersWhy = false;
    };

    Message compose() const {
        const Colours& c = colours();
        const Document& document = controller().document();
        if (document.state() == Document::State::Cancelled)
            return {
                "You cancelled the expansion of the text into instructions. Click here to start it again.",
                {},
                {},
                {},
                [this] { controller().document().expandNow(); }};
        if (const QString obstacle = controller().obstacle(); !obstacle.isEmpty()) {
            Message message{obstacle, "Cannot run", c.bad, c.badRow};
            if (document.state() == Document::State::Faulty)
                message.click = [this] { controller().requests().showPanel(PanelId::Source); };
            return message;
        }
        if (!snapshot())
            return {};
        const Stop& stop = snapshot().stop;
        const PlacedBreakpoint* breakpoint =
            stop.kind == Stop::Kind::Breakpoint ? controller().breakpoints().find(stop.breakpoint) : nullptr;
        QString reason = breakpoint || stop.kind != Stop::Kind::Breakpoint ? qs(stop.text) : QString();
        if (breakpoint && hasFaultyCondition(*breakpoint))
            reason += sentence(qs(" Its condition `" + breakpoint->breakpoint.condition +
                                  "` has an error: " + breakpoint->problem));
        if (const auto end = snapshot().end())
            return ending(*end, reason);
        if (session().racing())
            return {"Step " + groupedText(snapshot().step()) + ". Press Esc to pause.", "Running", c.accent};
        if (!snapshot().state().running())
            return {}; // The run's outcome will arrive in a moment.
        const QString next = qs(explainNext(program(), snapshot().state(), controller().display().places()));
        if (breakpoint)
            return {reason + " " + next, "Stopped", c.bad};
        const bool paused = stop.kind == Stop::Kind::Paused && !session().running();
        return {(reason + " " + next).trimmed(), paused ? "Paused" : "", c.muted};
    }

    Message ending(const RunEnd& end, const QString& reason) const {
        const MachineState& state = snapshot().state();
        QStringList sentences{reason, qs(explainEnd(program(), state, end, controller().display().places()))};
        bool well = end.outcome == Outcome::Terminated;
        QString badge = end.outcome == Outcome::Inaction ? "Inaction" : "Never ends";
        if (well) {
            const Bases& bases = controller().display().bases();
            QStringList results;
            for (const Word* word : program().wordsIn(Bank::Out))
                results << qs(word->name) + " = " +
                               qs(bases.spell(*word, readWord(program(), state, word->registers),
                                              Bases::lettersInASentence));
            badge = results.size() == 1 && results[0].size() < 28 ? results.takeFirst() : "Done";
            if (!results.isEmpty())
                sentences << results.mid(0, 4).join(", ") + (results.size() > 4 ? ", …" : ".");
            std::vector<ExpectResult> checked = checkExpectations(program(), state, bases);
            std::ranges::stable_partition(checked, [](const ExpectResult& result) { return !result.holds; });
            well = checked.empty() || checked.front().holds;
            if (well && checked.size() > 2)
                sentences << QString("All %1 expectations hold.").arg(checked.size());
            else
                for (const ExpectResult& result :
                     std::span(checked).first(std::min<std::size_t>(checked.size(), 2)))
                    sentences << qs(explainExpectation(result));
            badge = (well ? "✓ " : "✗ ") + badge;
        }
        return {sentences.join(' ').trimmed(),
                badge,
                well ? colours().good : colours().bad,
                well ? colours().goodRow : colours().badRow,
                {},
                !well && end.outcome != Outcome::Inaction};
    }

    OperationNote operation_;
    std::weak_ptr<const Runner> announced_;
};

} // namespace

Card::Parts makeExplanationCard(Controller& controller, const Theme& theme) {
    Document& document = controller.document();
    auto* expanding =
        new JobBar(theme, document.job(), "Expanding", [&document] { document.cancelExpansion(); });
    QWidget* content =
        row(theme, {0, 0, 4},
            {new ExplanationView(controller, theme), makePlayOffers(controller, theme), expanding});
    return {.content = content, .bareHeight = 36};
}

} // namespace backjump::ui
