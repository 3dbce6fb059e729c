#include "ui/panels/source/line_values.h"

namespace backjump::ui {

const LineNotes& LineValues::notesFor(const Program* program, FileId file) {
    const Snapshot& now = controller_.session().snapshot();
    if (!now || &now.program() != program || program->length() > LineNoteFinder::longestProgram ||
        !controller_.display().showsValues() || controller_.session().racing()) {
        job_.cancel();
        step_.reset();
        return notes_ = {};
    }
    if (std::exchange(subject_, {now.history.get(), file, controller_.display().bases()}) != subject_) {
        finder_ = std::make_shared<Finder>(Finder{now.history});
        step_.reset();
        notes_.clear();
    }
    if (std::exchange(step_, now.step()) == now.step())
        return notes_;
    // What has not happened yet goes at once. The rest stays until it is known anew, so as not to flicker.
    std::erase_if(notes_, [&](const auto& entry) { return entry.second.end > now.step(); });
    job_.start(
        [finder = finder_, subject = subject_, step = now.step()](Progress& progress) {
            if (!finder->notes)
                finder->notes.emplace(finder->history, subject.file, subject.bases);
            return finder->notes->at(step, progress);
        },
        [this](LineNotes notes) {
            notes_ = std::move(notes);
            emit changed();
        });
    return notes_;
}

} // namespace backjump::ui
