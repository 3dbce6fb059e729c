#include "ui/common/file_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>

namespace backjump::ui {
namespace {

QString suffixOfFilter(const QString& filter) {
    return filter.section('.', -1).chopped(1);
}

bool mayReplace(QWidget& parent, const QString& path) {
    QMessageBox box(QMessageBox::NoIcon, "Backjump",
                    QFileInfo(path).fileName() + " exists already. Replace it?",
                    QMessageBox::Yes | QMessageBox::No, &parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

} // namespace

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
