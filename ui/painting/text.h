#pragma once

#include "core/language/numerals.h"

#include <QFontMetrics>
#include <QString>

namespace backjump::ui {

inline QString qs(const std::string& text) {
    return QString::fromStdString(text);
}

/// With a full stop, unless it ends in one, or in `?` or `!`.
QString sentence(const QString& text);
/// `4,225`
QString groupedText(std::uint64_t number);
/// `1 step`, `4,225 steps`
QString counted(std::uint64_t count, std::string_view one, std::string_view many = {});

/// At most `mostLetters` long, with the middle digits left out if need be.
QString valueText(const BigInt& value, Radix radix, int mostLetters = 24);

/// Rich text that shows the given text as it is, whatever tags it may seem to hold.
QString literalTip(const QString& text);
/// The same for one of our messages, whose backquotes mark code.
QString proseTip(const QString& message);
/// For a menu or a button, where & would mark a shortcut.
QString literalLabel(QString text);

} // namespace backjump::ui
