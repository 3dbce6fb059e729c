#include "ui/export/web_page.h"

#include "ui/export/picture.h"
#include "ui/painting/text.h"

#include <QCryptographicHash>
#include <QJsonDocument>

namespace backjump::ui {
namespace {

/// A wider card would be too small to read on a phone, so it is drawn a second time for one.
constexpr int widestOnAPhone = 520;
constexpr int phoneWidth = 420;

QString colourProperties(const Colours& c) {
    QString css = c.window.lightness() < 128 ? "color-scheme:dark;" : "";
    for (const auto& [name, colour] : {std::pair{"window", c.window},
                                       {"card", c.card},
                                       {"well", c.well},
                                       {"text", c.text},
                                       {"muted", c.muted},
                                       {"accent", c.accent},
                                       {"border", c.border},
                                       {"line", c.line},
                                       {"onFill", c.onFill},
                                       {"good", c.good},
                                       {"bad", c.bad},
                                       {"currentRow", c.currentRow}})
        css += QString("--%1:%2;").arg(name, colour.name());
    return ":root{" + css + "}\n";
}

/// Each `{{name}}` is replaced in one sweep, so what is put in is never looked at again.
QString filled(const QString& form, const QHash<QString, QString>& values) {
    QString text;
    for (bool isName = false; const QString& part : QString(form).replace("}}", "{{").split("{{"))
        text += std::exchange(isName, !isName) ? values.value(part) : part;
    return text;
}

} // namespace

int WebPage::film(Offscreen& panels, const std::vector<Card*>& cards, const std::vector<std::uint64_t>& steps,
                  const std::vector<std::uint64_t>& passes, const std::function<void(double)>& report) {
    std::vector<Card*> ordered = cards;
    std::ranges::sort(ordered, {}, [](const Card* card) { return std::pair(card->y(), card->x()); });
    std::vector<Card*> wide = ordered;
    std::erase_if(wide, [](const Card* card) { return card->width() <= widestOnAPhone; });
    QRect whole;
    for (const Card* card : ordered)
        whole |= card->geometry();
    std::map<const Card*, QJsonObject> described;
    for (const Card* card : ordered)
        described[card] = {
            {"title", card->windowTitle()}, {"x", card->x() - whole.x()}, {"y", card->y() - whole.y()}};

    double drawn = 0;
    const auto record = [&](const std::vector<Card*>& subjects, const char* key) {
        std::map<const Card*, Recording::Reel> reels;
        for (const std::uint64_t step : steps) {
            panels.goTo(step);
            for (Card* card : subjects) {
                const Drawing drawing = drawingOf(*card);
                if (films_.isEmpty() && drawn < static_cast<double>(ordered.size()))
                    stills_ += recording_.still(drawing);
                reels[card].add(drawing, recording_);
                report(++drawn / static_cast<double>(steps.size() * (ordered.size() + wide.size())));
            }
        }
        for (const auto& [card, reel] : reels)
            described[card][key] = reel.toJson();
    };
    record(ordered, "wide");
    if (!wide.empty()) {
        panels.narrow(wide, phoneWidth);
        record(wide, "narrow");
    }

    QJsonArray cardList;
    for (const Card* card : ordered)
        cardList << described[card];
    QJsonArray stepList;
    QJsonArray passList;
    for (const std::uint64_t step : steps) {
        if (std::ranges::binary_search(passes, step))
            passList << stepList.size();
        stepList << static_cast<qint64>(step);
    }
    films_ << QJsonObject{{"steps", stepList}, {"passes", passList}, {"cards", cardList}};
    return static_cast<int>(films_.size() - 1);
}

QByteArray WebPage::html(const QString& title, const QString& aside, const Colours& colours) const {
    const auto forExercises = [this](const char* name) {
        return exercises_.isEmpty() ? std::string() : readTextFile(QString(":/web/") + name);
    };
    const std::string script = readTextFile(":/web/player.js") + forExercises("judge.js") +
                               forExercises("answers.js") + forExercises("exercise.js");
    QByteArray data =
        QJsonDocument(
            {{"marks", recording_.marks()}, {"films", films_}, {"pages", pages_}, {"course", exercises_}})
            .toJson(QJsonDocument::Compact);
    // The page's policy lets this one script run, and nothing be fetched.
    const QByteArray digest =
        QCryptographicHash::hash(QByteArray::fromStdString(script), QCryptographicHash::Sha256);
    return filled(qs(readTextFile(":/web/page.html")),
                  {{"title", markupText(title)},
                   {"digest", digest.toBase64()},
                   {"judging", exercises_.isEmpty() ? "" : " 'wasm-unsafe-eval'; worker-src blob:"},
                   {"bench", qs(forExercises("exercise.html"))},
                   {"style", colourProperties(colours) +
                                 qs(readTextFile(":/web/player.css") + forExercises("exercise.css")) +
                                 recording_.styles()},
                   {"aside", aside},
                   {"stills", stills_},
                   {"shapes", recording_.shapes()},
                   {"recording", data.replace('<', "\\u003c")},
                   {"script", qs(script)}})
        .toUtf8();
}

} // namespace backjump::ui
