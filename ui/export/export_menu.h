#pragma once

#include "ui/export/publish.h"
#include "ui/lessons/lessons.h"

#include <QMenu>

namespace backjump::ui {

/// File ▸ Export: pictures, the run and the listing, web pages, slides and handouts.
class ExportMenu : public QMenu {
public:
    ExportMenu(Workbench& window, Theme& theme, const ProgramFile& file, const Lessons& lessons,
               Banner& banner);

    /// Writes the run and the listing in the background.
    Job& job() { return job_; }

private:
    enum class Format : std::uint8_t { Csv, Vcd, Latex };

    void addPictures();
    void write(Format format, const QString& filter);
    void publishRun(bool asSlides, const QString& name);
    void publish(Publication how, const QString& path, const std::function<void(const Publication&)>& work);
    void tellBriefly(const QString& news);

    Workbench& window_;
    Banner& banner_;
    Job job_{this};
};

} // namespace backjump::ui
