#pragma once

#include "ui/controller/job.h"
#include "ui/widgets/widgets.h"

#include <QProgressBar>
#include <QTimer>

namespace backjump::ui {

/// A job's progress with a Cancel button. It shows only once the job has run long enough to notice.
class JobBar : public QWidget {
public:
    JobBar(const Theme& theme, const Job& job, const QString& activity, std::function<void()> cancel);

private:
    QProgressBar* bar_ = new QProgressBar;
    QTimer poll_;
};

} // namespace backjump::ui
