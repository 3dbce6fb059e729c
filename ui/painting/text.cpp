#include "ui/painting/text.h"

#include "core/base/prose.h"
#include "core/language/numerals.h"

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
    // Decimal digits of a larger number would take longer than a frame to work out.
    constexpr std::size_t mostDecimalBits = 1 << 16;
    const QString text = qs(formatNumeral(value, bitLength(value) > mostDecimalBits ? Radix::Hex : radix));
    const int kept = std::max(2, mostLetters - 1);
    return text.size() <= kept + 1 ? text : text.first(kept - kept / 2) + "…" + text.last(kept / 2);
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
