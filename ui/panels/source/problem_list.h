#pragma once

#include "ui/controller/controller.h"
#include "ui/theme/theme.h"

#include <QListWidget>

namespace backjump::ui {

/// The errors and warnings of the text and of its run, each with the calls that led there.
class ProblemList : public QListWidget {
    Q_OBJECT

public:
    ProblemList(Controller& controller, const Theme& theme);
    const std::vector<Diagnostic>& problems() const { return problems_; }
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {}; }

signals:
    void problemsChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refill();

    Controller& controller_;
    const Theme& theme_;
    std::vector<Diagnostic> problems_;
    std::vector<SourceSpan> places_; ///< By row
};

} // namespace backjump::ui
