#include "ui/export/recording.h"

namespace backjump::ui {
namespace {

size_t hashOf(const Drawing::Mark& mark) {
    if (const auto* text = std::get_if<Drawing::Text>(&mark.what))
        return qHashMulti(0, text->text, text->colour.rgba(), text->font.bold(), mark.place.dx(),
                          mark.place.dy());
    if (const auto* shape = std::get_if<Drawing::Shape>(&mark.what)) {
        const QRectF box = shape->path.controlPointRect();
        return qHashMulti(0, shape->fill.rgba(), shape->pen.color().rgba(), box.x(), box.y(), box.width(),
                          box.height());
    }
    return 0;
}

} // namespace

Recording::Recording() : svg_([this](const SvgWriter::Style& style) { return classFor(style); }) {}

QString Recording::classFor(const SvgWriter::Style& style) {
    QString rule;
    for (const auto& [name, value] : style)
        rule += QLatin1String(name) + ':' + value + ';';
    int& number = classNumbers_[rule];
    if (number == 0) {
        number = static_cast<int>(classNumbers_.size());
        styles_ += ".s" + QString::number(number) + '{' + rule + "}\n";
    }
    return " class=\"s" + QString::number(number) + '"';
}

int Recording::numberOf(const Drawing::Mark& mark) {
    const size_t hash = hashOf(mark);
    if (const auto known = seen_.constFind(hash); known != seen_.constEnd() && known->first == mark)
        return known->second;
    const auto [markup, origin] = svg_.element(mark);
    const int shape = shapeNumbers_.value(markup, static_cast<int>(shapeNumbers_.size()));
    if (shape == shapeNumbers_.size()) {
        shapeNumbers_.insert(markup, shape);
        shapes_ += markup;
    }
    const qint64 x = qRound64(origin.x() * 10);
    const qint64 y = qRound64(origin.y() * 10);
    const auto [entry, added] =
        markNumbers_.try_emplace({shape, x, y}, static_cast<int>(markNumbers_.size()));
    if (added)
        marks_ << shape << static_cast<double>(x) / 10 << static_cast<double>(y) / 10;
    if (seen_.size() > 20'000)
        seen_.clear();
    seen_.insert(hash, {mark, entry->second});
    return entry->second;
}

QString Recording::still(const Drawing& drawing) {
    QString svg =
        QString(R"(<svg viewBox="0 0 %1 %2">)").arg(drawing.size.width()).arg(drawing.size.height());
    for (const Drawing::Mark& mark : drawing.marks)
        svg += svg_.placed(mark);
    return svg + "</svg>";
}

void Recording::Reel::add(const Drawing& drawing, Recording& recording) {
    size_ = size_.expandedTo(drawing.size);
    std::vector<int> picture;
    picture.reserve(drawing.marks.size());
    for (const Drawing::Mark& mark : drawing.marks)
        picture.push_back(recording.numberOf(mark));
    QHash<int, std::ptrdiff_t> places;
    for (std::ptrdiff_t place = std::ssize(last_) - 1; place >= 0; --place)
        places.insert(last_[place], place);

    QJsonArray edit;
    for (auto next = picture.begin(); next != picture.end();) {
        const std::ptrdiff_t from = places.value(*next, std::ssize(last_));
        const std::ptrdiff_t kept =
            std::mismatch(next, picture.end(), last_.begin() + from, last_.end()).first - next;
        if (kept > 1)
            edit << qint64{-kept} << qint64{from};
        else
            edit << *next;
        next += std::max<std::ptrdiff_t>(kept, 1);
    }
    edits_ << edit;
    last_ = std::move(picture);
}

QJsonObject Recording::Reel::toJson() const {
    return {{"width", size_.width()}, {"height", size_.height()}, {"edits", edits_}};
}

} // namespace backjump::ui
