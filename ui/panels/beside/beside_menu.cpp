#include "core/files/path.h"
#include "core/files/text_file.h"
#include "ui/panels/beside/beside_frame.h"

#include <QFileDialog>
#include <QMenu>

namespace backjump::ui {

void fillBesideMenu(QMenu& menu, Controller& controller) {
    QObject::connect(&menu, &QMenu::aboutToShow, &controller, [&menu, &controller] {
        menu.clear();
        const Document& document = controller.document();
        const auto offer = [&](const QString& title, const std::optional<SecondProgram>& program) {
            QAction* action = menu.addAction(title, &controller,
                                             [&controller, program] { controller.beside().set(program); });
            action->setCheckable(true);
            action->setChecked(program == controller.beside().program());
        };
        for (const Multiplier& multiplier : allMultipliers) {
            const QString call = QString("%1(%2)").arg(multiplier.name).arg(document.size().value_or(4));
            offer(call + "  " + multiplier.summary,
                  SecondProgram{call.toStdString() + '\n', document.edition()});
        }
        menu.addSeparator();
        const bool printed = document.edition() == Edition::Printed;
        offer(printed ? "The &Corrected Edition" : "The &Printed Edition",
              SecondProgram{document.text(), printed ? Edition::Corrected : Edition::Printed});
        menu.addAction("A &File…", &controller, [&menu, &controller] {
            const QString path = QFileDialog::getOpenFileName(menu.parentWidget()->window(), "Put Beside", {},
                                                              "Programs (*.pga);;All files (*)");
            try {
                if (!path.isEmpty())
                    controller.beside().set(
                        SecondProgram{readTextFile(path), controller.document().edition(),
                                      shownPath(QFileInfo(path).fileName()).toStdString()});
            } catch (const FileError& error) {
                controller.requests().complain(error.what());
            }
        });
        menu.addSeparator();
        offer("&Nothing", std::nullopt);
    });
}

} // namespace backjump::ui
