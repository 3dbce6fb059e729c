#include "ui/export/offscreen.h"
#include "ui/export/picture.h"
#include "ui/export/publish.h"
#include "ui/painting/canvas.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/markdown_view.h"

#include <QAbstractTextDocumentLayout>
#include <QTextBlock>

namespace backjump::ui {
namespace {

/// A4 at 96 dots to the inch.
constexpr QSize sheetSize(794, 1123);
constexpr int sheetMargin = 56;

Drawing scaledBy(Drawing drawing, double factor) {
    for (Drawing::Mark& mark : drawing.marks)
        mark.place *= QTransform::fromScale(factor, factor);
    drawing.size *= factor;
    return drawing;
}

/// Sheets of paper, filled from the top. Until they are written, lengths are at the theme's zoom.
class Sheets {
public:
    using Block = std::vector<Drawing>;

    Sheets(const Theme& theme, QString title)
        : theme_(theme), title_(std::move(title)),
          room_((sheetSize - QSize(2, 2) * sheetMargin) * theme.scale()) {}

    int width() const { return room_.width(); }

    /// Markdown under a heading, and then plain paragraphs, in as many pieces as it takes sheets.
    void addText(Block& block, const QString& heading, const QString& markdown,
                 const std::vector<std::pair<QString, QFont>>& paragraphs = {}) const {
        MarkdownView styled(theme_, {});
        styled.present(heading, markdown);
        const std::unique_ptr<QTextDocument> text(styled.document()->clone());
        text->setDocumentMargin(0);
        QTextCursor cursor(text.get());
        QTextBlockFormat wrapping;
        wrapping.setNonBreakableLines(false);
        cursor.select(QTextCursor::Document);
        cursor.mergeBlockFormat(wrapping);
        cursor.movePosition(QTextCursor::End);
        for (const auto& [paragraph, font] : paragraphs) {
            QTextCharFormat format;
            format.setFont(font);
            if (!text->isEmpty())
                cursor.insertBlock({});
            cursor.insertText(paragraph, format);
        }
        text->setTextWidth(width());
        const QSize size(width(), std::min(qCeil(text->size().height()), room_.height()));
        if (size.height() == room_.height())
            text->setPageSize(room_);
        for (int piece = 0; piece < text->pageCount(); ++piece) {
            block.push_back(record(size, [&](Canvas& canvas) {
                QAbstractTextDocumentLayout::PaintContext context;
                context.palette.setColor(QPalette::Text, theme_.colours().text);
                context.clip = QRect(QPoint(0, piece * size.height()), size);
                canvas.painter().translate(-context.clip.topLeft());
                text->documentLayout()->draw(&canvas.painter(), context);
            }));
        }
    }

    void addRoomToWrite(Block& block, int lines) const {
        const int pitch = theme_.px(30);
        block.push_back(record({width(), lines * pitch}, [&](Canvas& canvas) {
            for (int line = 1; line <= lines; ++line)
                canvas.fill(QRectF(0, line * pitch - 1, width(), 0.7), theme_.colours().line);
        }));
    }

    void startSheet() {
        sheets_.push_back({sheetSize * theme_.scale()});
        used_ = 0;
    }

    /// On one sheet, if any would hold it.
    void place(const Block& block, double spaceAfter) {
        const int gap = theme_.px(8);
        int height = -gap;
        for (const Drawing& piece : block)
            height += piece.size.height() + gap;
        for (const Drawing& piece : block) {
            const bool keepsAll = &piece == block.data() && height <= room_.height();
            if (sheets_.empty() || used_ + (keepsAll ? height : piece.size.height()) > room_.height())
                startSheet();
            sheets_.back().add(piece, {theme_.px(sheetMargin), theme_.px(sheetMargin) + used_});
            used_ += piece.size.height() + gap;
        }
        used_ += theme_.px(spaceAfter);
    }

    void write(const QString& path) {
        PdfPages pdf;
        for (std::size_t number = 1; Drawing & sheet : sheets_) {
            const Drawing footer = record({width(), theme_.px(16)}, [&](Canvas& canvas) {
                const QRect line(0, 0, width(), theme_.px(16));
                canvas.text(line.adjusted(0, 0, -theme_.px(80), 0), title_,
                            {theme_.sans(10), theme_.colours().muted});
                canvas.text(line, QString("%1 of %2").arg(number++).arg(sheets_.size()),
                            {theme_.sans(10), theme_.colours().muted, Qt::AlignRight});
            });
            sheet.add(footer, {theme_.px(sheetMargin), theme_.px(sheetMargin + 12) + room_.height()});
            Drawing page = scaledBy(std::move(sheet), 1 / theme_.scale());
            page.size = sheetSize;
            pdf.add(page);
        }
        pdf.write(path);
    }

private:
    Drawing record(QSize size, const std::function<void(Canvas&)>& paint) const {
        Recorder recorder(size);
        {
            QPainter painter(&recorder);
            Canvas canvas(painter, theme_);
            paint(canvas);
        }
        return recorder.take();
    }

    const Theme& theme_;
    QString title_;
    QSize room_;
    std::vector<Drawing> sheets_;
    int used_ = 0;
};

bool showsModelAnswer(const Lesson& lesson, const Workspace& moment) {
    return std::ranges::any_of(lesson.pages, [&](const Lesson::Page& page) {
        return page.exercise && qs(page.exercise->task).trimmed() == qs(moment.text).trimmed();
    });
}

/// The panel that the page points at, with the program and its words, which a reader cannot turn to.
Drawing figureOf(Offscreen& panels, const Lesson::Page& page, const Workspace& moment) {
    const std::optional<PanelId> pointedAt = panelNamed(page.panel);
    panels.load(moment);
    panels.arrangeAsFigure(pointedAt, page.hidesFuture());
    std::vector<Card*> cards = panels.cardsOf({});
    QRect whole;
    for (const Card* card : cards)
        whole |= card->geometry();
    Drawing figure{whole.size()};
    for (Card* card : cards)
        figure.add(drawingOf(*card), card->pos() - whole.topLeft());
    return figure;
}

} // namespace

void publishHandout(const Lesson& lesson, const Publication& how) {
    const Theme& theme = how.theme;
    Sheets sheets(theme, lesson.title);
    Sheets::Block answers;
    bool onExercise = false; // Its starting text need not run, so it is printed and not shown running.
    for (std::size_t index = 0; index < lesson.pages.size(); ++index) {
        const Lesson::Page& page = lesson.pages[index];
        const Workspace& moment = lesson.momentOf(index);
        const QString heading = QString("%1. %2").arg(QString::number(index + 1), page.title);
        onExercise = page.exercise || (onExercise && !page.moment);
        Offscreen panels(theme, QSize(820, 440) * theme.scale(), how.radix, [&] {
            return how.goOn(static_cast<double>(index) / static_cast<double>(lesson.pages.size()));
        });
        Sheets::Block block;
        if (index == 0)
            sheets.addText(block, {}, {}, {{lesson.title + '\n', theme.sans(21, true)}});
        sheets.addText(block, heading, page.text);
        try {
            if (!onExercise && !showsModelAnswer(lesson, moment)) {
                const Drawing figure = figureOf(panels, page, moment);
                block.push_back(scaledBy(figure, 1.0 * sheets.width() / figure.size.width()));
            }
            if (page.question) {
                const Answer answer = panels.inBackground(
                    [&](Progress& progress) { return answerTo(*page.question, moment, progress); });
                if (answers.empty())
                    sheets.addText(answers, {}, {}, {{"Answers", theme.sans(21, true)}});
                sheets.addText(
                    answers, {}, {},
                    {{QString("%1. %2").arg(QString::number(index + 1), page.question->prompt), theme.sans()},
                     {qs(answer.value), theme.sans(13, true)},
                     {page.question->explanation + '\n', theme.sans()}});
                sheets.addText(block, {}, {}, {{page.question->prompt, theme.sans(13, true)}});
            }
        } catch (const std::runtime_error& error) {
            throw FileError(QString("Page %1 of the lesson").arg(index + 1), QString(error.what()).trimmed());
        }
        if (page.exercise)
            sheets.addText(block, {}, {}, {{qs(moment.text).trimmed(), theme.mono(12)}});
        if (page.question || page.exercise)
            sheets.addRoomToWrite(block, page.exercise ? 7 : 2);
        sheets.place(block, 14);
    }
    if (!answers.empty())
        sheets.startSheet();
    for (const Drawing& answer : answers)
        sheets.place({answer}, 0);
    sheets.write(how.path);
}

} // namespace backjump::ui
