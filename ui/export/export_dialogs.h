#pragma once

#include "ui/export/publish.h"
#include "ui/workbench/workbench.h"

namespace backjump::ui {

/// Which panel, and which moments. It has no path yet.
std::optional<Publication> askForMoments(Workbench& window, const QString& title, MomentChoice::Every every);
/// Runs `work` behind a progress dialog. Its argument hears what fraction is done, and says whether to go on.
void withProgressDialog(QWidget& window, const std::function<void(const std::function<bool(double)>&)>& work);
struct ExportNews {
    QString text; ///< Empty if there is nothing to say
    bool failed = false;
};
ExportNews exportPictureWithDialog(QWidget& widget, const QString& name);

} // namespace backjump::ui
