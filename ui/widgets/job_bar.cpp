#include "ui/widgets/job_bar.h"

namespace backjump::ui {

JobBar::JobBar(const Theme& theme, const Job& job, const QString& activity, std::function<void()> cancel) {
    constexpr int resolution = 1000;
    QPushButton* button = textButton("Cancel");
    connect(button, &QPushButton::clicked, this, std::move(cancel));
    bar_->setRange(0, resolution);
    bar_->setTextVisible(false);
    bar_->setAccessibleName(activity);
    onTheme(theme, bar_, [this, &theme] { bar_->setFixedSize(theme.px(160), theme.px(8)); });
    setLayout(box(QBoxLayout::LeftToRight, theme, {0, 0, 10}, {mutedLabel(activity), bar_, button}));
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Maximum);
    hide();

    poll_.setInterval(100);
    connect(&poll_, &QTimer::timeout, this, [this, &job] {
        bar_->setValue(qRound(job.fraction() * resolution));
        show();
    });
    connect(&job, &Job::runningChanged, this, [this, &job] {
        if (job.running()) {
            poll_.start();
        } else {
            poll_.stop();
            hide();
        }
    });
}

} // namespace backjump::ui
