#pragma once

#include "ui/controller/controller.h"
#include "ui/theme/theme.h"
#include "ui/widgets/banner.h"

class QMenu;

namespace backjump::ui {

/// The File menu's exports of the run and the listing, written in the background.
class Exports : public QObject {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Csv, Vcd, Latex };

    Exports(QWidget& window, Controller& controller, Banner& banner);

    void addTo(QMenu& menu);
    void write(Kind kind, const QString& path);
    Job& job() { return job_; }

private:
    QWidget& window_;
    Controller& controller_;
    Banner& banner_;
    Job job_;
};

} // namespace backjump::ui
