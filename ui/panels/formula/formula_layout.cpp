#include "ui/panels/formula/formula_layout.h"

#include "ui/painting/text.h"

#include <QtMath>

namespace backjump::ui {

void FormulaLayout::add(const Notation& notation) {
    tops_.push_back(height_);
    height_ += px(tops_.size() > 1 ? 10 : 2);
    addLines(notation.formula, false);
    height_ += px(3);
    addLines(notation.where, true);
    addLines(notation.length, true);
    height_ += px(8);
}

void FormulaLayout::dropLast() {
    height_ = tops_.back();
    tops_.pop_back();
    std::erase_if(terms_, [this](const PlacedTerm& each) { return each.notation == tops_.size(); });
}

FormulaLayout::PlacedTerm FormulaLayout::measure(const Notation::Term& term, bool isRemark) const {
    using Height = Notation::Run::Height;
    using Face = Notation::Run::Face;
    const double size = isRemark ? 14 : 17;
    const bool hasSign = !term.runs.empty() && term.runs.front().face == Face::Large;
    PlacedTerm placed{&term, tops_.size() - 1, isRemark};
    int right = 0;
    int baseEnd = 0;
    const int padding = term.range ? px(3) : 0; // For the light around the running term
    int x = padding;
    Height height = Height::Base;
    for (const Notation::Run& run : term.runs) {
        if (std::exchange(height, run.height) != run.height)
            x = run.height == Height::Base ? right : baseEnd;
        const bool large = run.face == Face::Large;
        QFont font = theme_.sans(scale_ * size * (large ? 2.5 : height == Height::Base ? 1 : 0.7), large);
        font.setItalic(run.face == Face::Italic);
        const double shift = size * (hasSign ? 0.6 : 0.38);
        const int drop = px(large                       ? -0.5 * size
                            : height == Height::Lowered ? shift
                            : height == Height::Raised  ? -shift
                                                        : 0);
        const int width = qCeil(theme_.shaped(font, qs(run.text)).width);
        placed.runs.push_back({qs(run.text), font, x, width, drop});
        right = std::max(right, x += width);
        baseEnd = height == Height::Base ? x : baseEnd;
    }
    placed.rect = {0, 0, right + padding, px(size * (hasSign ? 2.3 : 1.65))};
    return placed;
}

void FormulaLayout::addLines(const std::vector<Notation::Term>& terms, bool isRemark) {
    const int margin = theme_.px(13);
    const int indent = margin + px(14);
    const int right = std::max(width_ - margin, indent + px(40));
    std::size_t lineStart = terms_.size();
    int x = margin;
    const auto breakLine = [&] {
        if (terms_.size() > lineStart) {
            endLine(std::exchange(lineStart, terms_.size()));
            x = indent;
        }
    };
    for (auto next = terms.begin(); next != terms.end();) {
        std::vector<PlacedTerm> joined;
        int needed = 0;
        do
            needed += joined.emplace_back(measure(*next++, isRemark)).rect.width();
        while (next != terms.end() && next->joinsPrevious);
        if (x + needed > right)
            breakLine();
        for (PlacedTerm& term : joined) {
            // What is too wide for any line is broken after all: between its terms, or else between runs.
            if (x + term.rect.width() > right)
                breakLine();
            PlacedTerm part{term.term, term.notation, isRemark, QRect(x, 0, 0, term.rect.height())};
            int origin = x;
            for (PlacedRun& run : term.runs) {
                // A name keeps its index, which begins the next run.
                const PlacedRun& last =
                    run.font.italic() && &run != &term.runs.back() ? *std::next(&run) : run;
                if (origin + last.left + last.width > right && !part.runs.empty() && origin + run.left >= x) {
                    terms_.push_back(part);
                    breakLine();
                    part.runs.clear();
                    part.rect.moveLeft(x);
                    origin = x - run.left;
                }
                run.left += origin;
                run.width = std::min(run.width, width_ - run.left);
                x = std::max(x, run.left + run.width);
                part.rect.setRight(x - 1);
                part.runs.push_back(std::move(run));
            }
            x = origin + term.rect.width();
            part.rect.setRight(std::min(x, width_) - 1);
            terms_.push_back(std::move(part));
        }
        x += px(3);
    }
    breakLine();
}

void FormulaLayout::endLine(std::size_t first) {
    const std::span line = std::span(terms_).subspan(first);
    int tallest = 0;
    bool hasCall = false;
    for (const PlacedTerm& each : line) {
        tallest = std::max(tallest, each.rect.height());
        hasCall = hasCall || each.term->kind == Notation::Term::Kind::Call;
    }
    for (PlacedTerm& each : line) {
        each.rect.setHeight(px(each.isRemark ? 22 : 28));
        each.rect.moveTop(height_ + (tallest - each.rect.height()) / 2);
    }
    // A call's length stands under it.
    height_ += tallest + px(hasCall ? 15 : 0);
}

} // namespace backjump::ui
