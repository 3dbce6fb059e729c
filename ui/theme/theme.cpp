#include "ui/theme/theme.h"

#include "ui/theme/flat_style.h"

#include <QApplication>
#include <QDir>
#include <QFontDatabase>
#include <QStyleHints>
#include <QToolTip>

namespace backjump::ui {
namespace {

constexpr double baseFontSize = 13;

bool systemPrefersDark() {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    if (const Qt::ColorScheme scheme = QGuiApplication::styleHints()->colorScheme();
        scheme != Qt::ColorScheme::Unknown)
        return scheme == Qt::ColorScheme::Dark;
#endif
    // An empty palette lets the system's show through again.
    QPalette unset;
    unset.setResolveMask(0);
    QApplication::setPalette(unset);
    const QPalette system = QApplication::palette();
    return system.color(QPalette::Window).lightness() < system.color(QPalette::WindowText).lightness();
}

QPalette paletteOf(const Colours& c) {
    QPalette palette(c.card, c.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, c.text);
        palette.setColor(QPalette::Disabled, role, c.line);
    }
    for (const auto& [role, colour] : {std::pair{QPalette::Base, c.card},
                                       {QPalette::ToolTipBase, c.card},
                                       {QPalette::AlternateBase, c.well},
                                       {QPalette::Light, c.card},
                                       {QPalette::Midlight, c.currentRow},
                                       {QPalette::Mid, c.border},
                                       {QPalette::Dark, c.line},
                                       {QPalette::Highlight, c.accent},
                                       {QPalette::HighlightedText, c.onFill},
                                       {QPalette::Link, c.accent},
                                       {QPalette::LinkVisited, c.accent},
                                       {QPalette::PlaceholderText, c.muted},
                                       {QPalette::BrightText, c.bad}})
        palette.setColor(role, colour);
    return palette;
}

/// The package for Windows carries its fonts. Exports cannot reach the system's, and its fixed-width one,
/// Courier New, is faint on a projector.
void useCarriedFonts([[maybe_unused]] QFont& sans, [[maybe_unused]] QFont& mono) {
#ifdef Q_OS_WIN
    for (const QFileInfo& file : QDir(QApplication::applicationDirPath() + "/fonts").entryInfoList({"*.ttf"}))
        QFontDatabase::addApplicationFont(file.filePath());
    sans.setFamilies({"DejaVu Sans", sans.family()});
    mono.setFamilies({"DejaVu Sans Mono", mono.family()});
    // Full hinting would round each letter's width, and an exported SVG would then be spaced unevenly.
    sans.setHintingPreference(QFont::PreferVerticalHinting);
    mono.setHintingPreference(QFont::PreferVerticalHinting);
    QFont::insertSubstitutions("monospace", mono.families()); // Rich text asks for it by this name.
#endif
}

QFont sized(QFont font, int pixels, bool bold) {
    font.setPixelSize(pixels);
    font.setBold(bold);
    return font;
}

} // namespace

Colours Colours::light() {
    return {.window = 0xF3F4F7,
            .card = 0xFFFFFF,
            .well = 0xEDF0F5,
            .currentRow = 0xDCE8FD,
            .loopRow = 0xEFE9FD,
            .goodRow = 0xE3F4EA,
            .badRow = 0xFDEAEA,
            .text = 0x1B2230,
            .muted = 0x586277,
            .accent = 0x1B57D2,
            .loop = 0x7B2BD6,
            .read = 0x00706B,
            .written = 0xAD4300,
            .good = 0x17692F,
            .bad = 0xBE1F2B,
            .border = 0xDCE0E8,
            .line = 0xA4ADBE,
            .one = 0x34476A,
            .onFill = 0xFFFFFF,
            .bands = {0xC3D8FD, 0xC4E8DD, 0xF9E4BD}};
}

Colours Colours::dark() {
    return {.window = 0x12151C,
            .card = 0x1C212B,
            .well = 0x29303D,
            .currentRow = 0x213558,
            .loopRow = 0x322852,
            .goodRow = 0x183526,
            .badRow = 0x442126,
            .text = 0xE7EAF0,
            .muted = 0xA3ADBF,
            .accent = 0x7FB0FF,
            .loop = 0xCBA6FF,
            .read = 0x3FD6C6,
            .written = 0xFFA25C,
            .good = 0x6FD693,
            .bad = 0xFF8E8E,
            .border = 0x333B4A,
            .line = 0x626D82,
            .one = 0xB9C8E6,
            .onFill = 0x12151C,
            .bands = {0x2A4675, 0x1F4D47, 0x54452A}};
}

Theme::Theme(QObject* parent)
    : QObject(parent), systemIsDark_(systemPrefersDark()),
      sans_(QFontDatabase::systemFont(QFontDatabase::GeneralFont)),
      mono_(QFontDatabase::systemFont(QFontDatabase::FixedFont)) {
    useCarriedFonts(sans_, mono_);
    mono_.setStyleHint(QFont::Monospace);
    sans_.setStyleHint(QFont::SansSerif);
    // Someone who has asked the system for large text gets it here too. Up to 11 points is no such wish.
    systemScale_ = std::max(1.0, QFontInfo(sans_).pixelSize() / 15.0);
    QApplication::setStyle(new FlatStyle);
    apply();
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    connect(QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, this, &Theme::followSystem);
#endif
}

void Theme::setMode(Mode mode) {
    if (std::exchange(mode_, mode) != mode)
        apply();
}

void Theme::setZoom(double zoom) {
    zoom = std::clamp(zoom, 0.7, 3.0);
    if (!qFuzzyCompare(std::exchange(zoom_, zoom), zoom))
        apply();
}

void Theme::followSystem() {
    systemIsDark_ = systemPrefersDark();
    apply();
}

QFont Theme::sans(double size, bool bold) const {
    return sized(sans_, px(size), bold);
}

QFont Theme::mono(double size, bool bold) const {
    return sized(mono_, px(size), bold);
}

Theme::ShapedText Theme::shaped(const QFont& font, const QString& text) const {
    const std::pair key(font.pixelSize() * 8 + (font.italic() ? 4 : 0) + (font.bold() ? 2 : 0) +
                            (font.styleHint() == QFont::Monospace ? 1 : 0),
                        text);
    if (const ShapedText* known = shaped_.object(key))
        return *known;
    const QFontMetricsF metrics(font);
    ShapedText made{font, QStaticText(text), metrics.horizontalAdvance(text),
                    metrics.capHeight() / 2 - metrics.ascent()};
    made.text.setTextFormat(Qt::PlainText);
    shaped_.insert(key, new ShapedText(made));
    return made;
}

void Theme::apply() {
    colours_ =
        mode_ == Mode::Dark || (mode_ == Mode::System && systemIsDark_) ? Colours::dark() : Colours::light();
    if (auto* style = dynamic_cast<FlatStyle*>(QApplication::style()))
        style->setScale(scale());
    QApplication::setPalette(paletteOf(colours_));
    QApplication::setFont(sans(baseFontSize));
    QToolTip::setPalette(QApplication::palette());
    QToolTip::setFont(QApplication::font());
    emit changed();
}

} // namespace backjump::ui
