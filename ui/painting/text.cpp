#include "ui/painting/text.h"

#include "core/base/prose.h"
#include "core/language/bases.h"

namespace backjump::ui {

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
    // Qt wraps rich text at a sensible width, but would wrap a short tip as well.
    return QString("<p style='white-space:%1'>%2</p>")
        .arg(text.size() > 70 ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString literalLabel(QString text) {
    return text.replace("&", "&&");
}

} // namespace backjump::ui
