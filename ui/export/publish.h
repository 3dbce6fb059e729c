#pragma once

#include "core/course/lesson.h"
#include "core/course/moments.h"
#include "core/language/numerals.h"
#include "ui/controller/requests.h"
#include "ui/theme/theme.h"

/// Exports of many moments. They block, and keep the event loop going. They throw FileError, CompileError, or
/// Cancelled once `goOn`, which hears what fraction is done, answers no. Then nothing is written.
namespace backjump::ui {

struct Publication {
    const Theme& theme;
    QString path;
    std::optional<PanelId> panel; ///< Or else the whole window
    /// Without it, every step. A lesson's run that is too long for that is shown more coarsely.
    std::optional<MomentChoice> moments;
    QSize size{1280, 720}; ///< Of the window, whose menus and toolbar are left out
    Radix radix = Radix::Decimal;
    std::function<bool(double)> goOn = [](double) { return true; };
};

/// The page opens at the workspace's step. `name` is the program's, and may be empty.
void publishRunAsWebPage(const Workspace& workspace, const QString& name, const Publication& how);
void publishLessonAsWebPage(const Lesson& lesson, const Publication& how);
/// A PDF on A4: each page with its figure and room to answer, and the answers to the questions at the end.
void publishHandout(const Lesson& lesson, const Publication& how);
/// A PDF page for each moment.
void publishSlides(const Workspace& workspace, const Publication& how);

} // namespace backjump::ui
