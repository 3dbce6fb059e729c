#pragma once

#include "core/debug/watched_expression.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"
#include "ui/widgets/widgets.h"

class QLabel;
class QLineEdit;

namespace backjump::ui {

/// The watched expressions with their values at the step on show. It hides itself while there are none.
class WatchView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    WatchView(Controller& controller, const Theme& theme);
    /// The field that takes a new one, for the caller to place.
    QWidget* entry() const { return entry_; }
    QString selectedText() const override;

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    QString focusedSpot() const override { return QString("watch %1").arg(chosen_ + 1); }
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Row {
        WatchedExpression watch;
        Reading now;
        Reading before; ///< At the last stop
    };

    int rowHeight() const { return px(20); }
    QString spelt(const Row& row, const Reading& reading, int letters) const;
    void compile();
    void enter();
    void edit(int row);
    void remove(int row);

    QLineEdit* field_;
    ProseLabel* problem_;
    QWidget* entry_;
    std::vector<std::string> texts_;
    std::vector<Row> rows_;
    std::vector<FrameId> unrolled_;
    std::weak_ptr<const Runner> readAt_;
    std::string edited_; ///< The watch that the field's text is to replace, if any
    int chosen_ = 0;
};

} // namespace backjump::ui
