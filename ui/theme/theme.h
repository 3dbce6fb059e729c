#pragma once

#include <QCache>
#include <QColor>
#include <QFont>
#include <QObject>
#include <QStaticText>

#include <array>

namespace backjump::ui {

/// Each colour has one meaning. A test holds every text colour to 4.5:1 on every background.
struct Colours {
    // Backgrounds
    QColor window;
    QColor card;
    QColor well;       ///< A 0 bit, a frame outside any loop, a hovered row
    QColor currentRow; ///< Where execution is
    QColor loopRow;    ///< The pass now running
    QColor goodRow;
    QColor badRow;

    // Text, and marks of the same meaning
    QColor text;
    QColor muted;
    QColor accent; ///< Execution and forward jumps
    QColor loop;   ///< Backward jumps and passes
    QColor read;
    QColor written;
    QColor good;
    QColor bad; ///< Faults and breakpoints

    QColor border;
    QColor line;   ///< Marks that are of no interest just now
    QColor one;    ///< A 1 bit
    QColor onFill; ///< Text on `one` or on a text colour used as a fill

    std::array<QColor, 3> bands; ///< They only tell the timeline's labelled operations apart.

    static Colours light();
    static Colours dark();
};

/// Colours, fonts and sizes. It also sets the application's style, palette and font to match.
class Theme : public QObject {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { System, Light, Dark };

    explicit Theme(QObject* parent = nullptr);

    Mode mode() const { return mode_; }
    void setMode(Mode mode);
    double zoom() const { return zoom_; }
    void setZoom(double zoom);
    /// Call when the system's theme may have changed.
    void followSystem();

    const Colours& colours() const { return colours_; }
    /// A length at the current zoom.
    int px(double length) const { return qRound(length * scale()); }
    double scale() const { return zoom_ * systemScale_; }
    QFont sans(double size = 13, bool bold = false) const;
    QFont mono(double size = 13, bool bold = false) const;

    struct ShapedText {
        QFont font;
        QStaticText text;
        double width = 0;
        double top = 0; ///< From the middle of a capital letter up to the top of the line
    };
    /// In one of the two fonts above. Remembered, since shaping is most of the cost of a repaint.
    ShapedText shaped(const QFont& font, const QString& text) const;

signals:
    void changed();

private:
    void apply();

    Mode mode_ = Mode::System;
    double zoom_ = 1;
    double systemScale_ = 1;
    bool systemIsDark_ = false;
    Colours colours_;
    QFont sans_;
    QFont mono_;
    mutable QCache<std::pair<int, QString>, ShapedText> shaped_{4000};
};

} // namespace backjump::ui
