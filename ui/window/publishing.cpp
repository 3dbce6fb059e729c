#include "ui/window/publishing.h"

#include "ui/export/publish.h"
#include "ui/files/current_file.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/window/main_window.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QMenu>
#include <QProgressDialog>
#include <QRegularExpressionValidator>

namespace backjump::ui {
namespace {

/// Which panel, and which moments. It counts them as the user chooses, so that too many are never accepted.
class MomentsDialog : public QDialog {
public:
    MomentsDialog(MainWindow& window, const QString& title, MomentChoice::Every every)
        : QDialog(&window), history_(window.controller().session().snapshot().history), counting_(this) {
        setWindowTitle(title);
        panel_->addItem("The whole window", "window");
        for (const Panel& panel : panelTable())
            panel_->addItem(panel.title, QString(panel.name));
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

    QString panel() const { return panel_->currentData().toString(); }

    MomentChoice choice() const {
        return {first_->text().toULongLong(),
                last_->text().isEmpty() ? std::nullopt : std::optional(last_->text().toULongLong()),
                static_cast<MomentChoice::Every>(every_->currentIndex())};
    }

private:
    void count() {
        counting_.cancel();
        if (choice().last.value_or(UINT64_MAX) < choice().first) {
            say("The last step comes before the first.", false);
            return;
        }
        say("Counting…", true);
        counting_.start(
            [history = history_, wanted = choice()](Progress& progress) {
                return momentsOf(*history, wanted, MomentChoice::most, progress);
            },
            [this](const std::optional<std::vector<std::uint64_t>>& steps) {
                if (!steps)
                    say("That is past the limit of " + counted(MomentChoice::most, "moment") + ".", false);
                else if (steps->front() < choice().first)
                    say("The run ends at step " + groupedText(steps->front()) + ".", false);
                else
                    say(counted(steps->size(), "moment") + ", up to step " + groupedText(steps->back()) + ".",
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

constexpr char webFilter[] = "Web page (*.html)";

void publishWithProgress(MainWindow& window, Banner& banner, Publication how,
                         const std::function<void(const Publication&)>& publish) {
    if (how.path.isEmpty())
        return;
    const QString name = QFileInfo(how.path).fileName();
    QProgressDialog dialog("Exporting", "Cancel", 0, 1000, &window);
    dialog.setWindowTitle("Export");
    // Modal for the whole application, since no window may be closed under the export.
    dialog.setWindowModality(Qt::ApplicationModal);
    dialog.show();
    how.radix = window.controller().radix();
    how.goOn = [&](double done) {
        dialog.setValue(qRound(done * 999));
        return !dialog.wasCanceled();
    };
    try {
        publish(how);
        banner.tell("export", "Exported " + name + ".");
    } catch (const Cancelled&) {
        banner.tell("export", "The export was cancelled.");
    } catch (const std::exception& error) {
        banner.complain(QString(error.what()).section('\n', 0, 0));
    }
    QTimer::singleShot(6000, &banner, [&banner] { banner.withdraw("export"); });
}

void publishRun(MainWindow& window, Banner& banner, bool asSlides) {
    const Workspace workspace = window.controller().workspace();
    MomentsDialog dialog(window, asSlides ? "Export Slides" : "Export a Web Page",
                         asSlides ? MomentChoice::Every::Operation : MomentChoice::Every::Step);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path =
        askWhereToExport(window, asSlides ? "slides" : "run", {asSlides ? "PDF (*.pdf)" : webFilter});
    const QString name = window.file().path().isEmpty() ? QString() : window.file().title();
    publishWithProgress(
        window, banner, {window.theme(), path, dialog.panel(), dialog.choice()}, [&](const Publication& how) {
            asSlides ? publishSlides(workspace, how) : publishRunAsWebPage(workspace, name, how);
        });
}

} // namespace

void addPublishing(QMenu& menu, MainWindow& window, Banner& banner) {
    QAction* page = menu.addAction("Run as &Web Page…", &window, [&] { publishRun(window, banner, false); });
    QAction* slides = menu.addAction("Run as &Slides…", &window, [&] { publishRun(window, banner, true); });
    QAction* lesson = menu.addAction("L&esson as Web Page…", &window, [&] {
        const Lesson shown = *window.lessons().lesson();
        const QString path = askWhereToExport(window, fileNameFor(shown.title) + ".html", {webFilter});
        publishWithProgress(window, banner, {window.theme(), path},
                            [&](const Publication& how) { publishLessonAsWebPage(shown, how); });
    });
    QObject::connect(&menu, &QMenu::aboutToShow, &window, [=, &window] {
        for (QAction* action : {page, slides})
            action->setEnabled(window.controller().session().snapshot() &&
                               window.controller().obstacle().isEmpty());
        lesson->setEnabled(window.lessons().lesson() != nullptr);
    });
}

} // namespace backjump::ui
