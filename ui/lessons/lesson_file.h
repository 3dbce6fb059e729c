#pragma once

#include "core/files/lesson.h"

#include <QWidget>

namespace backjump::ui {

/// The file behind a lesson that is being written.
class LessonFile {
public:
    /// `path` is only suggested, since saving drops the comments that a file written by hand may have.
    explicit LessonFile(Lesson saved = {}, QString path = {})
        : saved_(std::move(saved)), path_(std::move(path)) {}

    const QString& path() const { return path_; }
    bool lacks(const Lesson& lesson) const { return !lesson.pages.empty() && lesson != saved_; }

    // These say whether the user went ahead, and throw FileError.
    bool save(QWidget& window, const Lesson& lesson, bool asksWhere);
    bool mayDiscard(QWidget& window, const Lesson& lesson);

private:
    Lesson saved_;
    QString path_;
    QByteArray written_; ///< What we last wrote to `path_`
};

} // namespace backjump::ui
