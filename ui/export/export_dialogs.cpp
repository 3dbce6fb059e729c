#include "ui/export/export_dialogs.h"

#include "ui/export/picture.h"
#include "ui/export/whole_export.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QProgressDialog>
#include <QRegularExpressionValidator>

namespace backjump::ui {
namespace {

/// Which panel, and which moments. It counts them as the user chooses, so that too many are never accepted.
class MomentsDialog : public QDialog {
public:
    MomentsDialog(Workbench& window, const QString& title, MomentChoice::Every every)
        : QDialog(&window), history_(window.controller().session().snapshot().history), counting_(this) {
        setWindowTitle(title);
        panel_->addItem("The whole window");
        for (const Panel& panel : panelTable())
            panel_->addItem(panel.title);
        every_->setObjectName("Moments");
        every_->addItems({"Every step", "Every operation", "Every pass"});
        every_->setCurrentIndex(static_cast<int>(every));
        count_->setObjectName("Moment count");
        buttons_->button(QDialogButtonBox::Ok)->setText("Export…");
        auto* form = new QFormLayout(this);
        form->addRow("&Show", panel_);
        form->addRow("&At", every_);
        form->addRow("&From step ", first_);
        form->addRow("&To step ", last_);
        form->addRow(count_);
        form->addRow(buttons_);
        setMinimumWidth(window.theme().px(380));
        for (QLineEdit* step : {first_, last_}) {
            step->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,15}"), step));
            connect(step, &QLineEdit::textChanged, this, &MomentsDialog::count);
        }
        connect(every_, &QComboBox::currentIndexChanged, this, &MomentsDialog::count);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        count();
    }

    std::optional<PanelId> panel() const {
        return panel_->currentIndex() == 0 ? std::nullopt
                                           : std::optional(static_cast<PanelId>(panel_->currentIndex() - 1));
    }

    MomentChoice choice() const {
        return {first_->text().toULongLong(),
                last_->text().isEmpty() ? std::nullopt : std::optional(last_->text().toULongLong()),
                static_cast<MomentChoice::Every>(every_->currentIndex())};
    }

private:
    void count() {
        counting_.cancel();
        if (choice().last.value_or(UINT64_MAX) < choice().first) {
            say("Choose a last step that is not lower than the first.", false);
            return;
        }
        say("Counting…", true);
        counting_.start(
            [history = history_, wanted = choice()](Progress& progress) {
                return momentsOf(*history, wanted, MomentChoice::most, progress);
            },
            [this](const std::optional<std::vector<std::uint64_t>>& steps) {
                if (!steps)
                    say("Choose fewer steps: the limit is " + counted(MomentChoice::most, "picture") + ".",
                        false);
                else if (steps->front() < choice().first)
                    say("The run ends at step " + groupedText(steps->front()) + ".", false);
                else
                    say(counted(steps->size(), "picture") + ", up to step " + groupedText(steps->back()) +
                            ".",
                        true);
            });
    }

    void say(const QString& text, bool fits) {
        count_->setText(text);
        count_->setForegroundRole(fits ? QPalette::PlaceholderText : QPalette::BrightText);
        buttons_->button(QDialogButtonBox::Ok)->setEnabled(fits);
    }

    HistoryPtr history_;
    QComboBox* panel_ = new QComboBox;
    QComboBox* every_ = new QComboBox;
    QLineEdit* first_ = field("First step", "0");
    QLineEdit* last_ = field("Last step", "the end");
    QLabel* count_ = mutedLabel();
    QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    Job counting_;
};

} // namespace

std::optional<Publication> askForMoments(Workbench& window, const QString& title, MomentChoice::Every every) {
    MomentsDialog dialog(window, title, every);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    return Publication{window.theme(), {}, dialog.panel(), dialog.choice()};
}

void withProgressDialog(QWidget& window,
                        const std::function<void(const std::function<bool(double)>&)>& work) {
    QProgressDialog dialog("Exporting", "Cancel", 0, 1000, &window);
    dialog.setWindowTitle("Export");
    // Modal for the whole application, since no window may be closed under the export.
    dialog.setWindowModality(Qt::ApplicationModal);
    dialog.show();
    work([&](double done) {
        dialog.setValue(qRound(done * 999));
        return !dialog.wasCanceled();
    });
}

ExportNews exportPictureWithDialog(QWidget& widget, const QString& name) {
    const QString whole = "PDF of every row, on as many pages as it takes (*.pdf)";
    QStringList filters{"PNG image (*.png)", "SVG drawing (*.svg)", "PDF page (*.pdf)"};
    if (qobject_cast<QDockWidget*>(&widget))
        filters << whole;
    const SaveChoice choice = askWhereToSave(*widget.window(), "Export", name, filters);
    try {
        if (choice.filter == whole)
            withProgressDialog(*widget.window(),
                               [&](const auto& goOn) { exportWhole(widget, choice.path, goOn); });
        else if (!choice.path.isEmpty())
            exportPicture(widget, choice.path);
        const bool inPart = filters.contains(whole) && choice.filter != whole && !choice.path.isEmpty() &&
                            hasRowsOutOfSight(widget);
        return {inPart ? "That picture has only the rows that fit the panel. For all of them, export a “PDF "
                         "of every row”."
                       : ""};
    } catch (const FileError& error) {
        return {error.what(), true};
    }
}

} // namespace backjump::ui
