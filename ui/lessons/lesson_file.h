#pragma once

#include "core/course/lesson.h"
#include "ui/files/saved_file.h"

namespace backjump::ui {

inline const FileKind lessonKind{"Lesson", lessonSuffix};

/// The file behind a lesson that is being written.
class LessonFile : public SavedFile {
public:
    LessonFile(QWidget& window, Banner& banner) : SavedFile(window, banner, lessonKind) {}

    /// Null for none. Without the file's `digest`, `path` is only suggested.
    void setDraft(const Lesson* draft, Lesson saved = {}, const QString& path = {},
                  const QByteArray& digest = {});

    QString title() const override { return "The lesson"; }
    QString recoveryTitle() const override;
    bool modified() const override { return draft_ && !draft_->pages.empty() && *draft_ != saved_; }
    QByteArray contents(const FileKind& kind) const override;

protected:
    QString stem() const override;
    void wasSaved(const QString& path, const FileKind& /*kind*/, const QByteArray& digest) override;

private:
    const Lesson* draft_ = nullptr;
    Lesson saved_;
};

} // namespace backjump::ui
