#include "ui/analysis/lengths_chart.h"

#include <QKeyEvent>

#include <cmath>

namespace backjump::ui {
namespace {

/// Within what a double holds, whatever a user's definition measures.
double plotted(const BigInt& value) {
    return bitLength(value) > 900 ? std::ldexp(1, 900) : std::max(1.0, value.get_d());
}

/// 1, 2 or 5 times a power of ten, for about five ticks.
double tickFor(double range) {
    const double power = std::pow(10, std::floor(std::log10(std::max(range / 5, 1.0))));
    return power * (range / power > 25 ? 10 : range / power > 10 ? 5 : range / power > 5 ? 2 : 1);
}

QString tickText(double value) {
    for (const auto& [unit, size] : {std::pair{"G", 1e9}, {"M", 1e6}, {"k", 1e3}}) {
        if (value >= size && value < 1e12)
            return QString::number(value / size) + unit;
    }
    return QString::number(value);
}

void paintMarker(Canvas& canvas, QPointF at, std::size_t series, double r, const QColor& colour) {
    switch (series % 4) {
    case 0: canvas.fill(QRectF(at.x() - r, at.y() - r, 2 * r, 2 * r), colour); break;
    case 1:
        canvas.shape({at + QPointF(0, -1.3 * r), at + QPointF(1.3 * r, r), at + QPointF(-1.3 * r, r)},
                     colour);
        break;
    case 2: canvas.fill(QRectF(at.x() - r, at.y() - r, 2 * r, 2 * r), colour, 9); break;
    default:
        canvas.shape({at + QPointF(0, -1.4 * r), at + QPointF(1.4 * r, 0), at + QPointF(0, 1.4 * r),
                      at + QPointF(-1.4 * r, 0)},
                     colour);
    }
}

} // namespace

void LengthsChart::setTable(std::shared_ptr<const LengthTable> table) {
    table_ = std::move(table);
    pointed_.reset();
    setLogarithmic(logarithmic_);
}

void LengthsChart::setLogarithmic(bool logarithmic) {
    logarithmic_ = logarithmic;
    double low = INFINITY;
    double high = 10;
    for (std::size_t series = 0; table_ && series < table_->series.size(); ++series) {
        for (std::size_t size = 0; size < table_->sizes.size(); ++size) {
            if (const auto value = valueAt(series, size)) {
                low = std::min(low, plotted(*value));
                high = std::max(high, plotted(*value));
            }
        }
    }
    lowest_ = logarithmic ? std::pow(10, std::floor(std::log10(std::min(low, high / 10)))) : 0;
    highest_ = logarithmic ? std::pow(10, std::ceil(std::log10(high)))
                           : std::ceil(high / tickFor(high)) * tickFor(high);
    refresh();
}

std::optional<BigInt> LengthsChart::valueAt(std::size_t series, std::size_t size) const {
    const LengthPoint& point = table_->series[series].points[size];
    if (!table_->hasSteps)
        return point.length;
    return point.steps ? std::optional(Integer(static_cast<std::int64_t>(*point.steps)).big()) : std::nullopt;
}

QPointF LengthsChart::pointOf(double n, double value) const {
    const auto share = [this](double x, double low, double high) {
        return logarithmic_ ? std::log(x / low) / std::log(high / low) : (x - low) / (high - low);
    };
    const QRectF rect = plot();
    return {rect.left() +
                rect.width() * share(n, logarithmic_ ? 1 : 0, static_cast<double>(table_->sizes.back())),
            rect.bottom() - rect.height() * std::clamp(share(value, lowest_, highest_), 0.0, 1.0)};
}

QColor LengthsChart::colourOf(std::size_t series) const {
    // The unrolled ones are neutral, and the backward jump keeps its colour.
    const Colours& c = colours();
    if (series < multipliers.size())
        return std::array{c.text, c.muted, c.loop, c.accent}.at(series);
    const LengthSeries& later = table_->series[series];
    return later.own ? c.good : later.name == allMultipliers.back().name ? c.read : c.written;
}

void LengthsChart::paint(Canvas& canvas) {
    if (!table_)
        return;
    paintAxes(canvas);
    for (std::size_t series = 0; series < table_->series.size(); ++series)
        paintSeries(canvas, series);
    paintNames(canvas);
    if (!table_->hasSteps)
        paintCrossovers(canvas);
    canvas.spot({plot(), "plot"});
    if (pointed_)
        paintReadout(canvas);
}

void LengthsChart::paintAxes(Canvas& canvas) const {
    const QRect rect = plot();
    const TextStyle style{theme().sans(11), colours().muted, Qt::AlignRight};
    const double decades = logarithmic_ ? std::pow(10, std::ceil(std::log10(highest_ / lowest_) / 10)) : 0;
    for (int tick = 0;; ++tick) {
        const double value = logarithmic_ ? lowest_ * std::pow(decades, tick) : tick * tickFor(highest_);
        if (value > highest_ * 1.001)
            break;
        const int y = qRound(pointOf(1, value).y());
        canvas.line({QPointF(rect.left(), y + 0.5), QPointF(rect.right(), y + 0.5)}, colours().border);
        canvas.text(QRect(0, y - px(8), rect.left() - px(8), px(16)), tickText(value), style);
    }
    const std::int64_t largest = table_->sizes.back();
    for (std::int64_t n = logarithmic_ ? 1 : 0; n <= largest;
         n = logarithmic_ ? 2 * n : n + std::max<std::int64_t>(1, largest / 8)) {
        const int x = qRound(pointOf(static_cast<double>(n), highest_).x());
        canvas.text(QRect(x - px(30), rect.bottom() + px(4), px(60), px(16)), QString::number(n),
                    {style.font, style.colour, Qt::AlignHCenter});
    }
    canvas.text(QRect(rect.left(), rect.bottom() + px(20), rect.width(), px(18)),
                "n, the bits in each operand", {theme().sans(12), colours().text, Qt::AlignHCenter});
    canvas.text(QRect(0, 0, rect.right(), px(16)), table_->hasSteps ? "steps" : "instructions",
                {theme().sans(12), colours().text});
    if (!table_->hasSteps)
        canvas.text(QRect(0, 0, rect.right(), px(16)),
                    "dashed: the paper's figure, where it differs    ring: one becomes shorter than another",
                    style);
}

void LengthsChart::paintSeries(Canvas& canvas, std::size_t series) const {
    const LengthSeries& own = table_->series[series];
    QPolygonF measured;
    QPolygonF papers;
    for (std::size_t size = 0; size < table_->sizes.size(); ++size) {
        const auto n = static_cast<double>(table_->sizes[size]);
        if (const auto value = valueAt(series, size))
            measured << pointOf(n, plotted(*value));
        if (own.points[size].formula && !table_->hasSteps)
            papers << pointOf(n, plotted(*own.points[size].formula));
    }
    canvas.line(papers, colourOf(series), 1, Qt::DashLine);
    canvas.line(measured, colourOf(series), 2);
    double lastMarked = -1e9;
    for (const QPointF& point : measured) {
        if (point.x() - lastMarked >= px(44)) {
            paintMarker(canvas, point, series, px(3.5), colourOf(series));
            lastMarked = point.x();
        }
    }
}

void LengthsChart::paintNames(Canvas& canvas) const {
    std::vector<std::pair<QPointF, std::size_t>> ends;
    for (std::size_t series = 0; series < table_->series.size(); ++series) {
        for (std::size_t size = table_->sizes.size(); size-- > 0;) {
            if (const auto value = valueAt(series, size)) {
                ends.emplace_back(pointOf(static_cast<double>(table_->sizes[size]), plotted(*value)), series);
                break;
            }
        }
    }
    std::ranges::sort(ends, std::greater(), [](const auto& end) { return end.first.y(); });
    double ceiling = 1e9;
    for (const auto& [end, series] : ends) {
        ceiling = std::min(end.y(), ceiling - px(15));
        paintMarker(canvas, QPointF(end.x() + px(12), ceiling), series, px(3.5), colourOf(series));
        canvas.text(QRect(qRound(end.x()) + px(21), qRound(ceiling) - px(8), px(65), px(16)),
                    qs(table_->series[series].name), {theme().sans(12, true), colourOf(series)});
    }
}

void LengthsChart::paintCrossovers(Canvas& canvas) const {
    for (const Crossover& crossover : table_->crossovers) {
        const QPointF at = pointOf(static_cast<double>(crossover.n), plotted(crossover.shorterLength));
        canvas.outline(QRectF(at - QPointF(px(8), px(8)), at + QPointF(px(8), px(8))), colours().text, 8,
                       1.2);
    }
}

void LengthsChart::paintReadout(Canvas& canvas) const {
    const std::int64_t n = table_->sizes[pointed_->size];
    const double x = pointOf(static_cast<double>(n), highest_).x();
    canvas.line({QPointF(x, plot().top()), QPointF(x, plot().bottom())}, colours().line);
    const int lines = static_cast<int>(std::min<std::size_t>(table_->series.size(), 10));
    QRect card(0, plot().top() + px(4), px(200), px(18) * (lines + 2) + px(10));
    card.moveLeft(x > plot().center().x() ? qRound(x) - card.width() - px(12) : qRound(x) + px(12));
    canvas.fill(card, colours().card, 6);
    canvas.outline(card, colours().line, 6);
    QRect line(card.left() + px(10), card.top() + px(5), card.width() - px(20), px(18));
    canvas.text(line, QString("n = %1").arg(n), {theme().sans(12, true), colours().text});
    for (std::size_t series = 0; series < static_cast<std::size_t>(lines); ++series) {
        line.translate(0, line.height());
        const auto value = valueAt(series, pointed_->size);
        const bool near = series == pointed_->series;
        canvas.text(line.adjusted(0, 0, -px(100), 0), qs(table_->series[series].name),
                    {theme().sans(12, near), colourOf(series)});
        canvas.text(line, value ? valueText(*value, Radix::Decimal, 13) : "—",
                    {theme().mono(12, near), colours().text, Qt::AlignRight});
    }
    canvas.text(line.translated(0, line.height()),
                "Click to debug " + qs(table_->series[pointed_->series].name),
                {theme().sans(11), colours().muted});
}

void LengthsChart::mouseMoveEvent(QMouseEvent* event) {
    pointed_.reset();
    double nearest = INFINITY;
    for (std::size_t size = 0;
         table_ && plot().adjusted(-px(10), -px(10), px(10), px(10)).contains(event->pos()) &&
         size < table_->sizes.size();
         ++size) {
        for (std::size_t series = 0; series < table_->series.size(); ++series) {
            const auto value = valueAt(series, size);
            const QPointF away =
                value ? pointOf(static_cast<double>(table_->sizes[size]), plotted(*value)) - event->position()
                      : QPointF(INFINITY, 0);
            // The nearest n first, and then the nearest line.
            if (const double distance = 1e6 * std::abs(away.x()) + std::abs(away.y()); distance < nearest) {
                nearest = distance;
                pointed_ = {size, series};
            }
        }
    }
    viewport()->update();
}

void LengthsChart::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (pointed_ && event->button() == Qt::LeftButton)
        emit chosen(pointed_->series, table_->sizes[pointed_->size]);
}

void LengthsChart::leaveEvent(QEvent* /*event*/) {
    pointed_.reset();
    viewport()->update();
}

void LengthsChart::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (pointed_ && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        emit chosen(pointed_->series, table_->sizes[pointed_->size]);
    } else if (table_ && key >= Qt::Key_Left && key <= Qt::Key_Down) {
        const auto moved = [&](std::size_t index, std::size_t count, int less, int more) {
            return (index + count + (key == more ? 1 : 0) - (key == less ? 1 : 0)) % count;
        };
        pointed_ = !pointed_
                       ? Pointed{}
                       : Pointed{moved(pointed_->size, table_->sizes.size(), Qt::Key_Left, Qt::Key_Right),
                                 moved(pointed_->series, table_->series.size(), Qt::Key_Up, Qt::Key_Down)};
        viewport()->update();
    } else {
        event->ignore();
    }
}

} // namespace backjump::ui
