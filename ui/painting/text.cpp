#include "ui/painting/text.h"

#include "core/base/prose.h"
#include "core/language/bases.h"
#include "ui/painting/prose.h"

namespace backjump::ui {
namespace {

QString asTip(const QString& text, const QString& html) {
    // Qt wraps rich text at a sensible width, but would wrap a short tip as well.
    return text.isEmpty()
               ? text
               : QString("<p style='white-space:%1'>%2</p>").arg(text.size() > 70 ? "pre-wrap" : "pre", html);
}

} // namespace

QString sentence(const QString& text) {
    return qs(endSentence(text.toStdString()));
}

QString groupedText(std::uint64_t number) {
    return qs(grouped(number));
}

QString counted(std::uint64_t count, std::string_view one, std::string_view many) {
    return qs(countOf(count, one, many));
}

QString valueText(const BigInt& value, Radix radix, int mostLetters) {
    return qs(spellValue(value, 0, radix, mostLetters));
}

QString literalTip(const QString& text) {
    return asTip(text, text.toHtmlEscaped());
}

QString proseTip(const QString& message) {
    return asTip(message, proseHtml(message));
}

QString literalLabel(QString text) {
    return text.replace("&", "&&");
}

} // namespace backjump::ui
