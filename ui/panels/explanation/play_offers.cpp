#include "ui/panels/explanation/play_offers.h"

#include "core/debug/operations.h"
#include "ui/painting/text.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

QWidget* makePlayOffers(Controller& controller, const Theme& theme) {
    Session& session = controller.session();
    QPushButton* again = textButton("Play again");
    QPushButton* inside = textButton("See inside");
    QWidget* offers = row(theme, {3, 0, 6}, {inside, again});
    offers->hide();
    const auto update = [=, &session] {
        offers->setVisible(session.playedToEnd() && session.available());
        const auto frame = session.playedToEnd() ? busiestDecision(*session.snapshot().runner) : std::nullopt;
        inside->setVisible(frame.has_value());
        if (!frame)
            return;
        const FrameTree& frames = session.snapshot().program().frames();
        FrameId call = *frame;
        while (frames[call].kind == Frame::Kind::Pass && frames[call].parent > frames.top())
            call = frames[call].parent;
        inside->setText("See how " + qs(frames.title(call).name).left(20) + " works");
    };
    QObject::connect(&session, &Session::snapshotChanged, offers, update);
    QObject::connect(&session, &Session::activityChanged, offers, update);
    QObject::connect(again, &QPushButton::clicked, offers, [&session] { session.play(Direction::Forward); });
    QObject::connect(inside, &QPushButton::clicked, offers, [&controller, &session] {
        session.goToEndOf(*busiestDecision(*session.snapshot().runner));
        controller.requests().showPanel(PanelId::Flow);
    });
    return offers;
}

} // namespace backjump::ui
