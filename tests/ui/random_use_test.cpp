#include "core/machine/stepper.h"
#include "tests/support/programs.h"
#include "tests/ui/random_user.h"

#include <QSettings>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace backjump::test {
namespace {

int numberFromEnvironment(const char* name, int otherwise) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : otherwise;
}

/// The machine at the step on show, from the text and the operands alone.
MachineState referenceState(const Program& program, ui::Controller& controller) {
    const Snapshot& snapshot = controller.session().snapshot();
    MachineState state = initialState(program, controller.inputs().values());
    for (const BitEdit& edit : snapshot.history->edits()) {
        if (edit.step > snapshot.step())
            break;
        stepUntil(program, state, edit.step);
        writeWord(program, state, {edit.reg}, edit.value ? 1 : 0);
    }
    stepUntil(program, state, snapshot.step());
    return state;
}

} // namespace

class RandomUseTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() {
        QDir::setCurrent(QDir::tempPath());
        QSettings().clear();
        QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)).removeRecursively();
    }

    void theWindowStaysTrue_data() {
        QTest::addColumn<int>("seed");
        const int first = numberFromEnvironment("BACKJUMP_RANDOM_SEED", 1);
        for (int round = 0; round < numberFromEnvironment("BACKJUMP_RANDOM_ROUNDS", 3); ++round)
            QTest::addRow("seed %d", first + round) << first + round;
    }

    void theWindowStaysTrue() {
        constexpr int actionsInARound = 150;
        QFETCH(int, seed);
        const QTemporaryDir folder;
        for (const QFileInfo& file :
             QDir(projectFile("tests/data")).entryInfoList({"*.pga", "version-*"}, QDir::Files))
            QVERIFY(QFile::copy(file.filePath(), folder.filePath(file.fileName())));
        QDir::setCurrent(folder.path());
        RandomUser user(seed, QDir(folder.path()));
        for (int action = 0; action < actionsInARound; ++action) {
            const QString fault = actAndLook(user);
            QVERIFY2(fault.isEmpty(),
                     qPrintable(fault + ", after:\n" + user.log().mid(user.log().size() - 12).join('\n')));
        }
    }

    void cleanupTestCase() { QVERIFY2(valuesRead_ > 0, "no word was ever found on show"); }

private:
    /// What is wrong after the next action, or nothing.
    QString actAndLook(RandomUser& user) {
        try {
            user.act();
        } catch (const std::exception& error) {
            return QString("An exception came out of the window: ") + error.what();
        }
        const QString lost = user.lostText();
        return lost.isEmpty() ? wrongValueIn(user.driver()) : "The text " + lost + " is lost";
    }

    /// Empty if all is well, or if the window is on its way to another program or step.
    QString wrongValueIn(Driver& ui) {
        constexpr std::uint64_t mostSteps = 1'000'000;
        ui::Controller& controller = ui.window.controller();
        const Snapshot& snapshot = controller.session().snapshot();
        if (!controller.settled() || !controller.obstacle().isEmpty() || !snapshot ||
            snapshot.step() > mostSteps)
            return {};
        // An answer is expanded in the scope of its task.
        SourceFile source = controller.document().source();
        source.scope = snapshot.program().sources()[userFile].scope;
        const ProgramPtr program = compile(source, controller.document().edition()).program;
        if (!program || !std::ranges::equal(program->instructions(), snapshot.program().instructions()))
            return "The run is not that of the text";
        const MachineState state = referenceState(*program, controller);
        if (state.values != snapshot.state().values || state.position != snapshot.state().position ||
            state.steps != snapshot.step())
            return QString("Step %1 is not the stepper's").arg(snapshot.step());
        const QStringList lines =
            ui.view("Words").isVisible() ? ui.shown("Words").split('\n') : QStringList();
        for (const Word& word : program->words()) {
            const QString name = QString::fromStdString(word.name);
            const auto line =
                std::ranges::find_if(lines, [&](const QString& each) { return each.startsWith(name + " "); });
            // A longer value may be shortened to fit.
            if (line == lines.end() || word.registers.width > 12 ||
                !anyWritten(*program, state, word.registers))
                continue;
            const QString value = QString::fromStdString(
                controller.display().bases().spell(word, readWord(*program, state, word.registers)));
            // In a narrow panel, a changed value stands under its old one, and so a line lower.
            const bool standsLower = line + 1 != lines.end() && line[1] == value;
            if (value.size() <= 6 && !standsLower && !line->split(' ').contains(value))
                return QString("%1 is %2, but its row reads %3").arg(name, value, *line);
            ++valuesRead_;
        }
        return {};
    }

    int valuesRead_ = 0;
};

const bool randomUseSuite = suite<RandomUseTest>("random_use");

} // namespace backjump::test

#include "random_use_test.moc"
