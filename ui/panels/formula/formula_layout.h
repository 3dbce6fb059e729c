#pragma once

#include "core/language/notation.h"
#include "ui/theme/theme.h"

#include <QRect>

namespace backjump::ui {

/// Notations set in lines of a given width, one under another. It points into them.
class FormulaLayout {
public:
    struct PlacedRun {
        QString text;
        QFont font;
        int left = 0;
        int width = 0;
        int drop = 0; ///< From the middle of the line
    };

    /// A term, or the part of it that is on one line.
    struct PlacedTerm {
        const Notation::Term* term = nullptr;
        std::size_t notation = 0;
        bool isRemark = false; ///< It is in the lines under the formula.
        QRect rect;
        std::vector<PlacedRun> runs;
    };

    FormulaLayout(const Theme& theme, int width, double scale)
        : theme_(theme), width_(width), scale_(scale) {}

    void add(const Notation& notation);
    /// Takes back the last notation that was added.
    void dropLast();
    const std::vector<PlacedTerm>& terms() const { return terms_; }
    /// Where each notation begins.
    const std::vector<int>& tops() const { return tops_; }
    int height() const { return height_; }

private:
    PlacedTerm measure(const Notation::Term& term, bool isRemark) const;
    void addLines(const std::vector<Notation::Term>& terms, bool isRemark);
    /// Gives their height to the terms from `first` on.
    void endLine(std::size_t first);
    int px(double length) const { return theme_.px(length * scale_); }

    const Theme& theme_;
    int width_;
    double scale_;
    std::vector<PlacedTerm> terms_;
    std::vector<int> tops_;
    int height_ = 0;
};

} // namespace backjump::ui
