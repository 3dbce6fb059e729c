#include "ui/toolbar/edition_box.h"

namespace backjump::ui {

EditionBox::EditionBox(const Document& document) {
    connect(&document, &Document::stateChanged, this, [this, &document] {
        // A longer program would take too long to expand twice, so it keeps the choice.
        constexpr Position longestCompared = 100'000;
        comparing_.cancel();
        const ProgramPtr own = document.compilation().program;
        if (document.state() != Document::State::Ready) {
            // The printed edition may be what the text's errors come from.
            if (document.edition() == Edition::Printed && document.state() == Document::State::Faulty)
                show();
        } else if (own->length() > longestCompared) {
            show();
        } else {
            const Edition other =
                document.edition() == Edition::Printed ? Edition::Corrected : Edition::Printed;
            comparing_.start(
                [own, other, source = document.source()](Progress& progress) {
                    const ProgramPtr twin = compile(source, other, progress).program;
                    return !twin || !std::ranges::equal(own->instructions(), twin->instructions());
                },
                [this](bool differs) { setVisible(differs); });
        }
    });
}

} // namespace backjump::ui
