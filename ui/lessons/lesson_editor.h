#pragma once

#include "ui/files/program_file.h"
#include "ui/lessons/page_form.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>

namespace backjump::ui {

/// A lesson being written: its pages, and the form for one of them.
class LessonEditor : public QWidget {
    Q_OBJECT

public:
    LessonEditor(Controller& controller, const Theme& theme, ProgramFile& program);

    void edit(Lesson lesson);
    /// It may have no page yet.
    const Lesson& lesson() const { return lesson_; }
    std::size_t page() const { return page_; }
    /// With the moment that the window shows, after the page on show.
    void addPageHere();
    /// Brings the page's moment into the window, unless the user would rather keep their text.
    void turnTo(std::size_t page);
    bool hasEditedTask() const { return form_->hasEditedTask(); }
    /// Calls `save`, after asking whether an edited task is meant for the exercise on show.
    void prepareToSave(const std::function<void()>& save);

signals:
    void saveWanted();
    void edited();
    void pointedAt(const QString& panel);
    void previewWanted();

private:
    void showPage();
    void listPages();
    void movePage(int by);
    void removePage();
    /// A page that went on from the one before gets a moment of its own, so that it can be moved.
    void pinMoment(std::size_t page);
    Lesson::Page pinned(std::size_t page) const;

    Controller& controller_;
    ProgramFile& program_;
    Lesson lesson_;
    std::size_t page_ = 0;
    std::vector<std::pair<std::size_t, Lesson::Page>> removed_; ///< With their places, the latest last
    QLineEdit* title_ = field("Lesson title", "The lesson's title");
    QComboBox* pages_ = new QComboBox;
    QPushButton* up_;
    QPushButton* down_;
    QPushButton* putBack_ = textButton("Put the removed page back");
    QPushButton* preview_ = textButton("Preview");
    QPushButton* save_ = textButton("Save");
    QCheckBox* hints_ = new QCheckBox("Hints");
    QCheckBox* shorten_ = new QCheckBox("Shorten");
    QWidget* pageRow_;
    QWidget* aidsRow_;
    ProseLabel* hint_;
    PageForm* form_;
};

} // namespace backjump::ui
