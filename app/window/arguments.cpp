#include "app/window/arguments.h"

#include "core/files/path.h"

#include <QCoreApplication>

namespace backjump::ui {

QStringList ownArguments(int argc, char** argv) {
    const QStringList qtValued{"platform",
                               "platformtheme",
                               "platformpluginpath",
                               "plugin",
                               "style",
                               "stylesheet",
                               "session",
                               "qwindowgeometry",
                               "qwindowtitle",
                               "qwindowicon",
                               "display",
                               "geometry",
                               "title",
                               "name"};
    const QStringList qtPlain{"reverse", "widgetcount", "nograb", "dograb"};
    QStringList given = QCoreApplication::arguments();
    for (int i = 0; i < argc && given.size() == argc; ++i) {
        // Qt's reading loses stray bytes, and a leading U+FEFF.
        const QString whole = textFromBytes(argv[i]);
        if (!isQtPath(whole) || whole.startsWith(QChar::ByteOrderMark))
            given[i] = whole;
    }

    QStringList own = given.mid(0, 1);
    for (qsizetype i = 1; i < given.size(); ++i) {
        const QString& argument = given[i];
        if (argument == "--")
            return own + given.mid(i);
        const QString name = argument.mid(argument.startsWith("--") ? 2 : 1);
        const bool flag = argument.startsWith('-') && given[i - 1] != "-e";
        if (flag && qtValued.contains(name) && i + 1 < given.size())
            ++i;
        else if (!flag ||
                 !(qtPlain.contains(name) || name.startsWith("style=") || name.startsWith("stylesheet=")))
            own << argument;
    }
    return own;
}

void hushMissingDisplay() {
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& message) {
        if (!message.startsWith("This plugin does not support") && !message.contains("XDG_RUNTIME_DIR"))
            std::fprintf(stderr, "%s\n", qPrintable(qFormatLogMessage(type, context, message)));
    });
}

} // namespace backjump::ui
