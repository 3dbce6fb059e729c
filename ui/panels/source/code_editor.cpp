#include "ui/panels/source/code_editor.h"

#include "ui/views/breakpoint_mark.h"
#include "ui/widgets/keys.h"
#include "ui/widgets/widgets.h"

#include <QAbstractItemView>
#include <QPainterPath>
#include <QScrollBar>
#include <QStringListModel>
#include <QTextBlock>

namespace backjump::ui {
namespace {

bool belongsInName(QChar letter) {
    return letter.isLetterOrNumber() || letter == '_';
}

QString nameBefore(const QTextCursor& cursor) {
    const QString line = cursor.block().text().left(cursor.positionInBlock());
    return line.right(std::find_if_not(line.rbegin(), line.rend(), belongsInName) - line.rbegin());
}

} // namespace

CodeEditor::CodeEditor(const Theme& theme)
    : theme_(theme), gutter_(new QWidget(this)), completer_(new QCompleter(this)) {
    setObjectName("Source text");
    setAccessibleName("Source text");
    setFrameShape(QFrame::NoFrame);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setAcceptDrops(false); // A dropped file is for the window to open.
    viewport()->setAcceptDrops(false);
    gutter_->setObjectName("Source gutter");
    gutter_->setCursor(Qt::PointingHandCursor);
    gutter_->installEventFilter(this);
    completer_->setWidget(this);
    completer_->setCaseSensitivity(Qt::CaseInsensitive);
    completer_->setModel(new QStringListModel(completer_));
    connect(completer_, qOverload<const QString&>(&QCompleter::activated), this,
            &CodeEditor::insertCompletion);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeEditor::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
    onTheme(theme, this, [this] {
        setFont(theme_.mono(12.5));
        setTabStopDistance(textWidth(font(), "  "));
        fitGutter();
    });
}

void CodeEditor::setMarks(std::map<int, LineMarks> marks) {
    marks_ = std::move(marks);
    fitGutter();
    viewport()->update();
    gutter_->update();
}

void CodeEditor::setCompletions(const QStringList& entries) {
    auto* model = static_cast<QStringListModel*>(completer_->model());
    if (model->stringList() != entries)
        model->setStringList(entries);
}

QString CodeEditor::nameAt(const QTextCursor& cursor) const {
    const QString after = cursor.block().text().mid(cursor.positionInBlock());
    return nameBefore(cursor) +
           after.left(std::find_if_not(after.begin(), after.end(), belongsInName) - after.begin());
}

void CodeEditor::bringIntoView(const QTextCursor& place) {
    const int margin = std::min(theme_.px(30), viewport()->height() / 4);
    const int lines = viewport()->height() / fontMetrics().height();
    if (const int y = cursorRect(place).center().y(); y < margin || y > viewport()->height() - margin)
        verticalScrollBar()->setValue(place.blockNumber() - lines / 2);
    if (const int x = cursorRect(place).left(); x < 0 || x > viewport()->width() - margin)
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + x - viewport()->width() / 3);
}

void CodeEditor::scrollContentsBy(int dx, int dy) {
    QPlainTextEdit::scrollContentsBy(dx, dy);
    viewport()->update(); // A note is shortened to the room that it has, so its pixels cannot just be moved.
}

void CodeEditor::fitGutter() {
    const int width = theme_.px(40) + textWidth(theme_.mono(11), QString::number(std::max(blockCount(), 10)));
    setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(0, 0, width, viewport()->height());
}

void CodeEditor::resizeEvent(QResizeEvent* event) {
    const bool caretShowed = QRect({}, event->oldSize()).contains(cursorRect().center());
    QPlainTextEdit::resizeEvent(event);
    fitGutter();
    if (caretShowed)
        ensureCursorVisible(); // The list of problems opens under it while the user types.
}

template <class Visit>
void CodeEditor::forVisibleLines(Visit visit) const {
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        QRect rect = blockBoundingGeometry(block).translated(contentOffset()).toRect();
        rect.setHeight(fontMetrics().height());
        if ((forExport() ? rect.bottom() : rect.top()) > viewport()->height())
            return;
        const auto marks = marks_.find(block.blockNumber());
        visit(block, rect, marks == marks_.end() ? nullptr : &marks->second);
    }
}

void CodeEditor::paintGutter() {
    QPainter painter(gutter_);
    Canvas canvas(painter, theme_);
    const Colours& colours = theme_.colours();
    forVisibleLines([&](const QTextBlock& block, const QRect& rect, const LineMarks* marks) {
        const double middle = QRectF(rect).center().y();
        canvas.text(QRect(0, rect.top(), gutter_->width() - theme_.px(14), rect.height()),
                    QString::number(block.blockNumber() + 1),
                    {theme_.mono(11), colours.muted, Qt::AlignRight});
        if (marks && marks->breakpoint)
            paintBreakpointMark(canvas, theme_, QPointF(theme_.px(13), middle), *marks->breakpoint);
        if (marks && marks->current)
            canvas.arrowHead(QPointF(gutter_->width() - theme_.px(1), middle), {1, 0}, 8, colours.accent);
    });
}

// Qt's SVG writer drops the editor's clipping and its PDF writer misplaces it, so lines are cut by letters.
void CodeEditor::paintTextUnclipped() {
    QPainter painter(viewport());
    painter.setPen(theme_.colours().text);
    forVisibleLines([&](const QTextBlock& block, const QRect& rect, const LineMarks* /*marks*/) {
        const QTextLine line = block.layout()->lineAt(0);
        const int first = line.xToCursor(-rect.left());
        const bool cut = rect.left() + line.naturalTextWidth() > viewport()->width();
        const int end = line.xToCursor(viewport()->width() - rect.left() - (cut ? theme_.px(12) : 0));
        QList<QTextLayout::FormatRange> formats = block.layout()->formats();
        for (const QTextEdit::ExtraSelection& marked : extraSelections()) {
            const int start = marked.cursor.selectionStart();
            formats.append({start - block.position(), marked.cursor.selectionEnd() - start, marked.format});
        }
        for (QTextLayout::FormatRange& range : formats) {
            const int from = std::clamp(range.start, first, end);
            range = {from - first, std::clamp(range.start + range.length, first, end) - from, range.format};
        }
        formats.removeIf([](const QTextLayout::FormatRange& range) { return range.length == 0; });
        QTextLayout shown(block.text().mid(first, end - first) + (cut ? "…" : ""), font());
        shown.setTextOption(document()->defaultTextOption());
        shown.setFormats(formats);
        shown.beginLayout();
        shown.createLine();
        shown.endLayout();
        shown.draw(&painter, {rect.left() + line.cursorToX(first), static_cast<double>(rect.top())});
    });
}

void CodeEditor::setOverlay(std::vector<Arrow> arrows, std::vector<QTextCursor> dimmed) {
    arrows_ = std::move(arrows);
    dimmed_ = std::move(dimmed);
    viewport()->update();
}

/// As far as its first line goes.
QRect CodeEditor::rectOf(const QTextCursor& selection) const {
    QTextCursor begin = selection;
    QTextCursor end = selection;
    begin.setPosition(selection.selectionStart());
    end.setPosition(selection.selectionEnd());
    const QRect first = cursorRect(begin);
    const QRect last = cursorRect(end);
    return {first.topLeft(),
            QPoint(last.top() == first.top() ? last.left() : viewport()->width(), first.bottom())};
}

void CodeEditor::paintArrow(Canvas& canvas, const Arrow& arrow) const {
    const QRectF from = rectOf(arrow.from);
    const QRectF to = QRectF(rectOf(arrow.to)).adjusted(-theme_.px(2), 0, theme_.px(2), 0);
    const double unit = theme_.scale();
    canvas.outline(to, arrow.colour, 4, 1.4);
    QPainterPath path;
    QPointF direction(-1, 0);
    if (from.top() == to.top()) {
        // Along the foot of the line, since anything lower would strike through the next one.
        const bool forward = arrow.from.selectionStart() < arrow.to.selectionStart();
        const double foot = from.bottom() - unit;
        direction = {forward ? 1.0 : -1.0, 0};
        path.moveTo(from.center().x(), foot);
        path.lineTo(forward ? to.left() : to.right(), foot);
    } else {
        // Round the right of the lines in between, so as not to strike through them.
        double right = std::max(from.right(), to.right());
        forVisibleLines([&](const QTextBlock& block, const QRect& rect, const LineMarks* /*marks*/) {
            if (rect.bottom() > std::min(from.bottom(), to.bottom()) + 2 &&
                rect.top() < std::max(from.top(), to.top()) - 2)
                right = std::max(right, rect.left() + block.layout()->lineAt(0).naturalTextWidth());
        });
        right = std::min(right + 22 * unit, viewport()->width() - 4 * unit);
        const bool down = from.top() < to.top();
        // It leaves and arrives between two lines, since more instructions may follow on either.
        const QPointF start(from.center().x(), down ? from.bottom() : from.top());
        const QPointF tip(to.right(), down ? to.top() + 2 * unit : to.bottom() - 2 * unit);
        const double bend = std::min(7 * unit, std::abs(tip.y() - start.y()) / 2) * (down ? 1 : -1);
        path.moveTo(start);
        if (std::abs(tip.y() - start.y()) > 6 * unit) {
            path.lineTo(right - 7 * unit, start.y());
            path.quadTo({right, start.y()}, {right, start.y() + bend});
            path.lineTo(right, tip.y() - bend);
            path.quadTo({right, tip.y()}, {right - 7 * unit, tip.y()});
            path.lineTo(tip);
        } else {
            direction = {0, down ? 1.0 : -1.0};
            path.lineTo(to.center().x(), start.y());
            path.lineTo(QPointF(to.center().x(), start.y()) + direction * 5 * unit);
        }
    }
    for (const QPolygonF& points : path.toSubpathPolygons())
        canvas.line(points, arrow.colour, 1.4, arrow.isPossible ? Qt::DashLine : Qt::SolidLine);
    canvas.arrowHead(path.currentPosition(), direction, from.top() == to.top() ? 5 : 7, arrow.colour);
}

void CodeEditor::paintNotes(Canvas& canvas) const {
    const Colours& colours = theme_.colours();
    const auto endOf = [](const QTextBlock& block, const QRect& rect) {
        return rect.left() + qRound(block.layout()->lineAt(0).naturalTextWidth());
    };
    // The column of values is clear of the arrows, which pass just right of the text.
    int column = 0;
    forVisibleLines([&](const QTextBlock& block, const QRect& rect, const LineMarks* marks) {
        if (const int left = endOf(block, rect) + theme_.px(32);
            marks && !marks->values.isEmpty() && left < viewport()->width() * 3 / 5)
            column = std::max(column, left);
    });
    forVisibleLines([&](const QTextBlock& block, const QRect& rect, const LineMarks* marks) {
        int left = endOf(block, rect) + theme_.px(18);
        const auto write = [&](const QString& text, const QColor& colour) {
            if (const int room = viewport()->width() - left; !text.isEmpty() && room > theme_.px(40))
                left += canvas.text(QRect(left, rect.top(), room, rect.height()), text,
                                    {theme_.sans(11), colour}) +
                        theme_.px(12);
        };
        if (!marks)
            return;
        write(marks->note, marks->noteIsFault ? colours.bad : colours.accent);
        left = std::max(left, column);
        write(marks->values, colours.muted);
    });
}

void CodeEditor::paintEvent(QPaintEvent* event) {
    if (forExport())
        paintTextUnclipped();
    else
        QPlainTextEdit::paintEvent(event);
    QPainter painter(viewport());
    Canvas canvas(painter, theme_);
    QColor veil = theme_.colours().card;
    veil.setAlphaF(0.6F);
    const int firstInSight = firstVisibleBlock().position();
    const int lastInSight = cursorForPosition(viewport()->rect().bottomRight()).position();
    for (const QTextCursor& selection : dimmed_) {
        if (selection.selectionEnd() >= firstInSight && selection.selectionStart() <= lastInSight)
            canvas.fill(rectOf(selection), veil);
    }
    for (const Arrow& arrow : arrows_)
        paintArrow(canvas, arrow);
    paintNotes(canvas);
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == gutter_ && event->type() == QEvent::Paint)
        paintGutter();
    else if (watched == gutter_ && event->type() == QEvent::MouseButtonPress &&
             static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton)
        emit gutterClicked(cursorForPosition({0, static_cast<QMouseEvent*>(event)->pos().y()}).blockNumber());
    else
        return QPlainTextEdit::eventFilter(watched, event);
    return true;
}

bool CodeEditor::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QPlainTextEdit::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    emit tipWanted(cursorForPosition(help->pos()), help->globalPos());
    return true;
}

void CodeEditor::mousePressEvent(QMouseEvent* event) {
    emit touched();
    if (event->button() == Qt::LeftButton && event->modifiers() == Qt::ControlModifier)
        emit definitionWanted(nameAt(cursorForPosition(event->pos())));
    else
        QPlainTextEdit::mousePressEvent(event);
}

void CodeEditor::keyPressEvent(QKeyEvent* event) {
    emit touched();
    const int key = event->key();
    const bool enters = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (completer_->popup()->isVisible() && (enters || key == Qt::Key_Tab || key == Qt::Key_Escape)) {
        event->ignore(); // The completer takes these.
    } else if (event->keyCombination() == keys::complete) {
        complete(true);
    } else if (enters && !isReadOnly()) {
        const QString line = textCursor().block().text().left(textCursor().positionInBlock());
        const auto indent =
            std::find_if_not(line.begin(), line.end(), [](QChar letter) { return letter.isSpace(); }) -
            line.begin();
        insertPlainText("\n" + line.left(indent) + (line.trimmed().endsWith('{') ? "  " : ""));
        ensureCursorVisible();
    } else {
        QPlainTextEdit::keyPressEvent(event);
        if (completer_->popup()->isVisible() ||
            (event->text().size() == 1 && belongsInName(event->text()[0])))
            complete(false);
    }
}

void CodeEditor::complete(bool asked) {
    const QString prefix = nameBefore(textCursor());
    completer_->setCompletionPrefix(prefix);
    // Unasked, only for what looks like a definition's name, so that it never swallows a line end in plain
    // code.
    const bool looksWanted = prefix.size() >= 2 && prefix == prefix.toUpper() &&
                             !textCursor().block().text().left(textCursor().positionInBlock()).contains("//");
    QAbstractItemView* popup = completer_->popup();
    if (isReadOnly() || completer_->completionCount() == 0 || !(asked || popup->isVisible() || looksWanted) ||
        (!asked && prefix.isEmpty())) {
        popup->hide();
        return;
    }
    popup->setFont(font());
    popup->setCurrentIndex(completer_->completionModel()->index(0, 0));
    QRect place = cursorRect().translated(gutter_->width(), 0);
    place.setWidth(popup->sizeHintForColumn(0) + popup->verticalScrollBar()->sizeHint().width() +
                   theme_.px(8));
    completer_->complete(place);
}

void CodeEditor::insertCompletion(const QString& entry) {
    QTextCursor cursor = textCursor();
    cursor.movePosition(QTextCursor::Left, QTextCursor::KeepAnchor,
                        static_cast<int>(nameBefore(cursor).size()));
    cursor.insertText(entry.contains('(') ? entry.section('(', 0, 0) + "(" : entry);
    setTextCursor(cursor);
}

} // namespace backjump::ui
