#pragma once

#include "ui/export/offscreen.h"
#include "ui/export/recording.h"

namespace backjump::ui {

/// One HTML file that holds films of runs, and the player for them.
class WebPage {
public:
    /// Draws the cards at each step, and returns the film's number. `passes` are the steps at which one
    /// begins. `report` hears what fraction is done. `panels` is of no more use afterwards.
    int film(Offscreen& panels, const std::vector<Card*>& cards, const std::vector<std::uint64_t>& steps,
             const std::vector<std::uint64_t>& passes, const std::function<void(double)>& report);
    /// As player.js describes it. The first is where the page opens.
    void addPage(const QJsonObject& page) { pages_ << page; }
    /// From webExercises().
    void setExercises(QJsonObject exercises) { exercises_ = std::move(exercises); }
    /// `aside` is HTML.
    QByteArray html(const QString& title, const QString& aside, const Colours& colours) const;

private:
    Recording recording_;
    QJsonArray films_;
    QJsonArray pages_;
    QJsonObject exercises_;
    QString stills_;
};

} // namespace backjump::ui
