#include "ui/export/lesson_html.h"

#include "ui/export/svg.h"
#include "ui/widgets/markdown_view.h"

#include <QTextBlock>
#include <QTextList>
#include <QTextTable>

namespace backjump::ui {
namespace {

QString tagged(const QString& tag, const QString& html) {
    const QString name = tag.section(' ', 0, 0);
    // Each paragraph runs the way of its own first letter, as in the window.
    static const QStringList prose{"p", "h2", "h3", "ol", "ul", "td", "label"};
    return '<' + tag + (prose.contains(name) ? R"( dir="auto">)" : ">") + html + "</" + name + '>';
}

QString inlineHtml(const QTextBlock& block) {
    QString html;
    for (auto part = block.begin(); !part.atEnd(); ++part) {
        const QTextCharFormat format = part.fragment().charFormat();
        QString text = markupText(part.fragment().text()).replace(QChar::LineSeparator, "<br>");
        const std::array looks{
            std::pair{"code", format.fontFixedPitch() || format.hasProperty(QTextFormat::FontFamilies)},
            std::pair{"b", format.fontWeight() > QFont::Medium}, std::pair{"i", format.fontItalic()},
            std::pair{"s", format.fontStrikeOut()}};
        for (const auto& [tag, applies] : looks) {
            if (applies)
                text = tagged(tag, text);
        }
        html += text;
    }
    return html;
}

QString blockHtml(const QTextBlock& block) {
    if (block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage) ||
        block.blockFormat().nonBreakableLines())
        return tagged("pre", markupText(block.text()));
    if (const QTextList* list = block.textList()) {
        const bool numbered = list->format().style() <= QTextListFormat::ListDecimal;
        return tagged(QString(R"(%1 start="%2" style="margin:4px 0;padding-inline-start:%3px")")
                          .arg(numbered ? "ol" : "ul")
                          .arg(list->itemNumber(block) + 1)
                          .arg(22 * list->format().indent()),
                      tagged("li", inlineHtml(block)));
    }
    return block.text().isEmpty()
               ? QString()
               : tagged(block.blockFormat().headingLevel() > 0 ? "h3" : "p", inlineHtml(block));
}

QString tableHtml(const QTextTable& table) {
    QString rows;
    for (int row = 0; row < table.rows(); ++row) {
        QString cells;
        for (int column = 0; column < table.columns(); ++column)
            cells += tagged("td", inlineHtml(table.cellAt(row, column).firstCursorPosition().block()));
        rows += tagged("tr", cells);
    }
    return tagged("table", rows);
}

/// Through the reader that the window uses, so that the two cannot differ.
QString markdownHtml(const QString& markdown) {
    QTextDocument document;
    readMarkdown(document, markdown);
    QString html;
    for (auto part = document.rootFrame()->begin(); !part.atEnd(); ++part) {
        const auto* table = qobject_cast<QTextTable*>(part.currentFrame());
        html += table ? tableHtml(*table) : blockHtml(part.currentBlock());
    }
    return html.replace("</pre><pre>", "\n");
}

QString questionHtml(const Lesson::Question& question, std::size_t page) {
    const QString field = QString(R"(name="guess" id="guess%1")").arg(page);
    const QString input =
        question.asksOutcome()
            ? tagged("select " + field, R"(<option value="">Your prediction<option>terminated)"
                                        "<option>inaction<option>diverges")
            : "<input " + field + R"( placeholder="Your prediction" autocomplete="off">)";
    return tagged("form", tagged(QString(R"(label for="guess%1")").arg(page), markupText(question.prompt)) +
                              tagged("div", input + "<button>Check</button>") +
                              tagged(R"(p class="result" role="status" hidden)",
                                     "<b class=\"verdict\"></b>\n" + markupText(question.explanation)));
}

} // namespace

QString lessonHtml(const Lesson& lesson) {
    QString html;
    for (std::size_t number = 1; const Lesson::Page& page : lesson.pages) {
        QString section = tagged("small", QString("page %1 of %2").arg(number).arg(lesson.pages.size())) +
                          tagged("h2", markupText(page.title)) + markdownHtml(page.text);
        if (page.question)
            section += questionHtml(*page.question, number);
        if (page.exercise)
            section +=
                tagged(R"(div class="unworkable")",
                       tagged("pre", markupText(QString::fromStdString(page.moment->text))) +
                           tagged("p", tagged("small", "This is an exercise. This page cannot judge it, so "
                                                       "open the lesson in Backjump to work on it.")));
        html += tagged(number++ == 1 ? "section" : "section hidden", section) + '\n';
    }
    return tagged("aside", html + R"(<footer><button id="previous">Previous</button>)"
                                  R"(<button id="next">Next</button></footer>)");
}

} // namespace backjump::ui
