#include "ui/widgets/file_dialogs.h"

#include <QAbstractButton>
#include <QFileDialog>

namespace backjump::ui {
namespace {

QString suffixOfFilter(const QString& filter) {
    return filter.section('.', -1).chopped(1);
}

bool mayReplace(QWidget& parent, const QString& path) {
    return ask(parent, QFileInfo(path).fileName() + " exists already. Replace it?",
               QMessageBox::Save | QMessageBox::Cancel) == QMessageBox::Save;
}

} // namespace

QMessageBox::StandardButton ask(QWidget& window, const QString& text, QMessageBox::StandardButtons buttons) {
    QMessageBox box(QMessageBox::NoIcon, "Backjump", text, buttons, &window);
    box.setTextFormat(Qt::PlainText);
    if (QAbstractButton* discard = box.button(QMessageBox::Discard))
        discard->setText("&Don't Save");
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

QString fileNameFor(QString title) {
    title.removeIf(
        [](QChar letter) { return !letter.isPrint() || QStringView(u"/\\:*?\"<>|").contains(letter); });
    return title.isEmpty() ? "Untitled" : title.left(80);
}

SaveChoice askWhereToSave(QWidget& parent, const QString& title, const QString& suggestedPath,
                          const QStringList& filters) {
    QFileDialog dialog(&parent, title, QFileInfo(suggestedPath).absolutePath());
    const auto takeSuffix = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(suffixOfFilter(filter));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, takeSuffix);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    takeSuffix(filters.first());
    dialog.selectFile(QFileInfo(suggestedPath).fileName());
    while (dialog.exec() == QDialog::Accepted) {
        SaveChoice choice{dialog.selectedFiles().at(0), dialog.selectedNameFilter()};
        const auto names = [&](const QString& filter) {
            return choice.path.endsWith("." + suffixOfFilter(filter), Qt::CaseInsensitive);
        };
        // A file that is there keeps its name: the dialog has asked about replacing just that one.
        if (std::ranges::any_of(filters, names) || QFileInfo::exists(choice.path))
            return choice;
        choice.path +=
            "." + suffixOfFilter(filters.contains(choice.filter) ? choice.filter : filters.first());
        if (!QFileInfo::exists(choice.path) || mayReplace(parent, choice.path))
            return choice;
    }
    return {};
}

} // namespace backjump::ui
