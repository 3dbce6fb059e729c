#include "ui/export/offscreen.h"
#include "ui/export/picture.h"
#include "ui/export/publish.h"

namespace backjump::ui {

void publishSlides(const Workspace& workspace, const Publication& how) {
    double done = 0;
    Offscreen panels(how.theme, how.size, how.radix, [&] { return how.goOn(done); });
    panels.load(workspace);
    const std::vector<std::uint64_t> steps = panels.inBackground(
        [history = panels.snapshot().history, choice = how.moments.value_or(MomentChoice())](
            Progress& progress) { return chooseMoments(*history, choice, progress); });
    const std::vector<Card*> cards = panels.cardsOf(how.panel);
    QRect whole;
    for (const Card* card : cards)
        whole |= card->geometry();
    Drawing ground{whole.size()};
    if (cards.size() > 1) {
        whole.adjust(-10, -10, 10, 10);
        QPainterPath sheet;
        sheet.addRect(QRectF({}, whole.size()));
        ground = {whole.size(), {{Drawing::Shape{sheet, how.theme.colours().window, Qt::NoPen}}}};
    }

    PdfPages pdf;
    for (const std::uint64_t step : steps) {
        panels.goTo(step);
        Drawing page = ground;
        for (Card* card : cards)
            page.add(drawingOf(*card), card->pos() - whole.topLeft());
        pdf.add(page);
        done += 1.0 / static_cast<double>(steps.size());
    }
    pdf.write(how.path);
}

} // namespace backjump::ui
