#include "core/files/text_file.h"
#include "ui/panels/sequence/sequence_view.h"

namespace backjump::ui {

int SequenceView::setWhole(bool whole) {
    constexpr Position mostInstructions = 100'000;
    if (!rows_ || !snapshot())
        return 0;
    if (!whole) {
        refold();
        return 0;
    }
    if (program().length() > mostInstructions)
        throw FileError("Sequence", "this panel can be exported whole only up to " +
                                        counted(mostInstructions, "instruction") +
                                        ": use “backjump-cli expand” to list a longer sequence");
    session().pause(); // Following a run would fold the frames again.
    std::set<FrameId> all;
    for (FrameId frame = 0; frame < program().frames().size(); ++frame)
        all.insert(all.end(), frame);
    rows_->setOpen(std::move(all));
    refresh();
    return visibleRows();
}

} // namespace backjump::ui
