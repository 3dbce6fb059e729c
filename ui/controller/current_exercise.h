#pragma once

#include "core/course/lesson.h"
#include <QObject>

namespace backjump::ui {

/// The exercise to which the window's text is an answer, if it is one.
class CurrentExercise : public QObject {
    Q_OBJECT

public:
    struct Terms {
        Lesson::Exercise exercise;
        Edition edition = Edition::Corrected;
        Lesson::Aids aids;

        /// Throws CompileError or Cancelled.
        Task task(Progress& progress) const {
            return {{"task", exercise.task}, edition, exercise.rules, progress};
        }
        bool operator==(const Terms&) const = default;
    };

    using QObject::QObject;

    const std::optional<Terms>& terms() const { return terms_; }
    bool isSet() const { return terms_.has_value(); }
    Lesson::Aids aids() const { return terms_ ? terms_->aids : Lesson::Aids(); }
    void set(std::optional<Terms> terms) {
        if (terms == terms_)
            return;
        terms_ = std::move(terms);
        emit changed();
    }

signals:
    void changed();

private:
    std::optional<Terms> terms_;
};

} // namespace backjump::ui
