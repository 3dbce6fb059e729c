#pragma once

#include "ui/analysis/shortening.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// The instructions of a version, in as many columns as there is room for.
class ListingView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    ListingView(Controller& controller, const Theme& theme, const QString& name);

    void setVersion(Version version);
    QString selectedText() const override;

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    bool needsRun() const override { return false; }

private:
    struct Grid {
        int rows = 0; ///< In a column
        int visibleRows = 1;
        int columnWidth = 0;
        int positionWidth = 0;
        int textWidth = 0;
    };

    Grid grid() const;
    int count() const { return version_.program ? static_cast<int>(version_.range().length()) : 0; }
    int headerHeight() const { return px(30); }
    int rowHeight() const { return px(19); }

    Version version_;
    QString widestText_;
    QString widestNote_;
};

} // namespace backjump::ui
