#pragma once

#include "core/repair/repair.h"
#include "ui/controller/controller.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

/// “Find the fault”: looks for a repair, shows it above the cases, and applies it. In an exercise it is a
/// hint, which gives away one step at a time.
class RepairBar : public QWidget {
    Q_OBJECT

public:
    RepairBar(Controller& controller, const Theme& theme);

    /// For the card's header. It shows while a case fails.
    QPushButton* button() const { return button_; }

private:
    enum class Shown : std::uint8_t { Nothing, Case, Lines, Change };

    struct Found {
        Repair repair;
        QString remark;
    };

    void goOn();
    void search();
    void present();
    void markPlaces(bool exactly);
    void forget();
    void offer();
    void say(const QString& finding, const QString& remark);

    Controller& controller_;
    QPushButton* button_ = textButton("Find the fault");
    QPushButton* apply_ = textButton("Apply");
    ProseLabel* finding_ = new ProseLabel;
    ProseLabel* remark_ = new ProseLabel({}, QPalette::PlaceholderText);
    Shown shown_ = Shown::Nothing;
    std::optional<Found> found_;
    Job job_;
};

} // namespace backjump::ui
