#include "core/files/text_file.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/markdown_view.h"
#include "ui/widgets/widgets.h"
#include "ui/window/menus.h"

#include <QDialog>
#include <QRegularExpression>
#include <QScreen>

namespace backjump::ui {
namespace {

constexpr char otherKeys[] = R"(| Failure map, chart | The arrows move, and Enter debugs. |
| Presentation | PageDown and PageUp step, or turn a lesson's pages. Esc leaves. |
)";

constexpr char about[] = "Version " BACKJUMP_VERSION R"(

A visual debugger for instruction sequences over Boolean registers.

The machine and the library's definitions are those of J.A. Bergstra and C.A. Middelburg, *Long Multiplication by Instruction Sequences with Backward Jump Instructions*, arXiv:1312.1812.

Built with Qt, GMP, {fmt} and CLI11.
)";

QString described(const QAction& action) {
    QString name = action.iconText();
    const QString tip = action.statusTip();
    if (tip.isEmpty())
        return name;
    return tip.startsWith(name, Qt::CaseInsensitive) ? tip : name + ": " + tip.left(1).toLower() + tip.mid(1);
}

QString keyRows(const QMenu& menu) {
    QString rows;
    for (const QAction* action : menu.actions()) {
        if (action->menu())
            rows += keyRows(*action->menu());
        if (action->shortcuts().isEmpty())
            continue;
        QStringList keys;
        for (const QKeySequence& key : action->shortcuts().mid(0, 2))
            keys << "`" + key.toString(QKeySequence::NativeText) + "`";
        rows += QString("| %1 | %2 |\n").arg(keys.join(" or "), described(*action));
    }
    return rows;
}

QString keysPage(const QMenuBar& bar) {
    QString page = "# Keys\n";
    QList<QAction*> titles = bar.actions();
    // Stepping is what most people look for.
    std::stable_partition(titles.begin(), titles.end(),
                          [](const QAction* title) { return title->iconText() == "Debug"; });
    for (const QAction* title : titles) {
        if (const QString rows = keyRows(*title->menu()); !rows.isEmpty())
            page += "\n## " + title->iconText() + "\n\n| Key | Command |\n|---|---|\n" + rows;
    }
    page += "\n## Inside a panel\n\n| Panel | Keys |\n|---|---|\n";
    for (const Panel& panel : panelTable()) {
        if (panel.keysHelp)
            page += QString("| %1 | %2 |\n").arg(panel.title, panel.keysHelp);
    }
    return page + otherKeys;
}

void showPage(QWidget* window, const Theme& theme, const QString& title, const QString& markdown,
              QSize size) {
    auto* dialog = window->findChild<QDialog*>(title);
    if (!dialog) {
        dialog = new QDialog(window);
        dialog->setObjectName(title);
        dialog->setWindowTitle(title);
        dialog->setBackgroundRole(QPalette::Base);
        dialog->setAutoFillBackground(true);
        auto* view = new MarkdownView(theme, title + " text");
        view->present({}, markdown);
        dialog->setLayout(column(theme, {16, 12}, {view}));
        dialog->resize((size * theme.scale()).boundedTo(window->screen()->availableSize() * 0.9));
    }
    dialog->show();
    dialog->activateWindow();
}

} // namespace

void fillHelpMenu(QMenu& menu, const QMenuBar& bar, const Theme& theme) {
    menu.addAction("Your &First Program", &menu, [&] {
        // The reader has the real window beside the page, so its picture is left out.
        const QString page =
            qs(readTextFile(":/docs/first-program.md")).remove(QRegularExpression("!\\[.*\n"));
        showPage(bar.window(), theme, "Your first program", page, {560, 720});
    });
    menu.addAction("&Keys", Qt::Key_F1, &menu,
                   [&] { showPage(bar.window(), theme, "Keys", keysPage(bar), {760, 760}); });
    menu.addAction("The &Language", Qt::SHIFT | Qt::Key_F1, &menu, [&] {
        showPage(bar.window(), theme, "The language", qs(readTextFile(":/docs/language.md")), {900, 760});
    });
    menu.addAction("&About Backjump", &menu, [&] {
        showPage(bar.window(), theme, "About Backjump", QString("# Backjump\n\n") + about, {480, 270});
    });
}

} // namespace backjump::ui
