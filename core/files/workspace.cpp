#include "core/files/workspace.h"

#include "core/language/bases.h"
#include "core/language/lexer.h"

#include <QJsonArray>
#include <QJsonObject>

namespace backjump {
namespace {

constexpr char workspaceFormat[] = "backjump-workspace";
constexpr int workspaceVersion = 2;

QStringList secondVersionFields() {
    return {"base", "word_bases", "watches", "beside"};
}

const char* nameOfBase(Radix radix) {
    return std::ranges::find(namedBases, radix, &decltype(namedBases)::value_type::first)->second;
}

Radix baseFrom(const JsonField& field) {
    QStringList names;
    for (const auto& [radix, name] : namedBases)
        names << name;
    return namedBases.at(field.choice(names)).first;
}

/// In the order of Anchor::Kind and then of Watch::Access.
QStringList breakpointKinds() {
    return {"instruction", "frame", "statement", "read", "write", "change"};
}
constexpr int firstWatchKind = 3;

QJsonObject toJson(const SavedBreakpoint& saved) {
    const Breakpoint& breakpoint = saved.breakpoint;
    QJsonObject object{{"id", breakpoint.id}, {"enabled", breakpoint.enabled}};
    if (const auto* watch = std::get_if<Watch>(&breakpoint.target)) {
        object["on"] = accessName(watch->access);
        object["target"] = QString::fromStdString(watch->target);
    } else {
        const auto& anchor = std::get<Anchor>(breakpoint.target);
        QJsonArray levels;
        for (const auto& [site, name, ordinal] : anchor.levels) {
            levels.append(QJsonObject{{"file", QString::fromStdString(site.file)},
                                      {"begin", static_cast<qint64>(site.begin)},
                                      {"end", static_cast<qint64>(site.end)},
                                      {"name", QString::fromStdString(name)},
                                      {"ordinal", QString::number(ordinal)}});
        }
        object["on"] = breakpointKinds().at(static_cast<int>(anchor.kind));
        object["anchor"] = levels;
    }
    if (saved.positions) {
        object["position"] = qint64{saved.positions->first};
        object["length"] = qint64{saved.positions->length()};
    }
    if (!breakpoint.condition.empty())
        object["condition"] = QString::fromStdString(breakpoint.condition);
    object["hit"] = static_cast<qint64>(breakpoint.hitCount);
    object["and_later"] = breakpoint.andLater;
    return object;
}

Anchor anchorFrom(const JsonField& field, Anchor::Kind kind) {
    Anchor anchor{kind};
    for (const JsonField& level : field["anchor"].items()) {
        level.allowOnly({"file", "begin", "end", "name", "ordinal"});
        bool isNumber = false;
        const qint64 ordinal = level["ordinal"].text().toLongLong(&isNumber);
        if (!isNumber)
            level["ordinal"].reject("this must be a whole number in quotes");
        const std::uint64_t begin = level["begin"].number(0, UINT32_MAX);
        anchor.levels.push_back(
            {{level["file"].text().toStdString(), begin, level["end"].number(begin, UINT32_MAX)},
             level["name"].text().toStdString(),
             ordinal});
    }
    if (anchor.levels.empty()) {
        // Written by hand, with a position alone. It gets its anchor once the program is expanded.
        field["position"].number(1, limits::instructions);
        anchor.levels.push_back({{"?"}});
    }
    return anchor;
}

SavedBreakpoint breakpointFrom(const JsonField& field, int nextId) {
    field.allowOnly(
        {"id", "on", "enabled", "target", "anchor", "position", "length", "condition", "hit", "and_later"});
    SavedBreakpoint saved;
    Breakpoint& breakpoint = saved.breakpoint;
    breakpoint.id =
        field["id"].exists() ? static_cast<int>(field["id"].number(nextId, INT32_MAX / 2)) : nextId;
    const int kind = field["on"].choice(breakpointKinds());
    if (kind >= firstWatchKind)
        breakpoint.target =
            Watch{field["target"].text().toStdString(), static_cast<Watch::Access>(kind - firstWatchKind)};
    else
        breakpoint.target = anchorFrom(field, static_cast<Anchor::Kind>(kind));
    if (field["position"].exists()) {
        const auto first = static_cast<Position>(field["position"].number(1, limits::instructions));
        const auto length = static_cast<Position>(
            field["length"].exists() ? field["length"].number(1, limits::instructions) : 1);
        saved.positions = {first, first + length - 1};
    }
    breakpoint.enabled = field["enabled"].flag(true);
    breakpoint.condition = field["condition"].text("").toStdString();
    breakpoint.hitCount = field["hit"].exists() ? field["hit"].number(0, largestJsonNumber) : 0;
    breakpoint.andLater = field["and_later"].flag(false);
    return saved;
}

Edition editionFrom(const JsonField& field) {
    return field.exists() ? static_cast<Edition>(field.choice({"corrected", "printed"})) : Edition::Corrected;
}

BitEdit editFrom(const JsonField& field, std::uint64_t earliestStep) {
    field.allowOnly({"step", "register", "value"});
    const QString name = field["register"].text();
    const auto bank = bankNamed(name.section(':', 0, 0).toStdString());
    const uint number = name.section(':', 1).toUInt();
    if (!bank || number < 1 || number > limits::registersPerBank)
        field["register"].reject("this must be a register, such as aux:5");
    return {field["step"].number(earliestStep, largestJsonNumber),
            {*bank, number},
            field["value"].number(0, 1) == 1};
}

} // namespace

std::string programFrom(const JsonField& field) {
    return field.joined("\n").replace("\r\n", "\n").replace('\r', '\n').toStdString();
}

QJsonValue linesOf(const std::string& program) {
    const QStringList lines = QString::fromStdString(program).split('\n');
    return lines.size() == 1 ? QJsonValue(lines[0]) : QJsonArray::fromStringList(lines);
}

QJsonObject momentToJson(const Workspace& workspace) {
    QJsonArray inputs;
    for (const BigInt& input : workspace.inputs)
        inputs.append(QString::fromStdString(input.get_str()));
    QJsonArray breakpoints;
    for (const SavedBreakpoint& saved : workspace.breakpoints)
        breakpoints.append(toJson(saved));
    QJsonArray edits;
    for (const BitEdit& edit : workspace.edits) {
        edits.append(QJsonObject{{"step", static_cast<qint64>(edit.step)},
                                 {"register", QString::fromStdString(toString(edit.reg))},
                                 {"value", edit.value ? 1 : 0}});
    }
    QJsonObject moment{{"program", QString::fromStdString(workspace.text)},
                       {"edition", editionName(workspace.edition)},
                       {"inputs", inputs},
                       {"breakpoints", breakpoints},
                       {"edits", edits},
                       {"step", static_cast<qint64>(workspace.step)}};
    if (workspace.base)
        moment["base"] = nameOfBase(*workspace.base);
    QJsonArray wordBases;
    for (const auto& [word, radix] : workspace.wordBases)
        wordBases.append(QJsonObject{{"word", QString::fromStdString(word)}, {"base", nameOfBase(radix)}});
    if (!wordBases.isEmpty())
        moment["word_bases"] = wordBases;
    QJsonArray watches;
    for (const std::string& watch : workspace.watches)
        watches.append(QString::fromStdString(watch));
    if (!watches.isEmpty())
        moment["watches"] = watches;
    if (const auto& beside = workspace.beside) {
        QJsonObject second{{"program", linesOf(beside->text)}, {"edition", editionName(beside->edition)}};
        if (!beside->name.empty())
            second["name"] = QString::fromStdString(beside->name);
        moment["beside"] = second;
    }
    return moment;
}

bool needsSecondVersion(const Workspace& workspace) {
    return workspace.base || !workspace.wordBases.empty() || !workspace.watches.empty() || workspace.beside;
}

void requireVersion(const JsonField& moment, std::uint64_t version, std::uint64_t needed) {
    for (const QString& key : secondVersionFields()) {
        if (version < needed && moment[key].exists())
            moment[key].reject(QString("this field needs \"version\": %1").arg(needed));
    }
}

QByteArray serialise(const Workspace& workspace) {
    QJsonObject top = momentToJson(workspace);
    top["format"] = workspaceFormat;
    top["version"] = needsSecondVersion(workspace) ? 2 : 1;
    return jsonFile(top);
}

Workspace momentFrom(const JsonField& object, const QStringList& otherFields) {
    object.allowOnly(QStringList{"program", "edition", "inputs", "breakpoints", "edits", "step"} +
                     secondVersionFields() + otherFields);
    Workspace workspace{programFrom(object["program"]), editionFrom(object["edition"])};
    for (const JsonField& input : object["inputs"].items()) {
        try {
            workspace.inputs.push_back(parseNumeral(input.text().toStdString()));
        } catch (const NumeralError& error) {
            input.reject(error.what());
        }
    }
    for (const JsonField& field : object["breakpoints"].items())
        workspace.breakpoints.push_back(breakpointFrom(
            field, workspace.breakpoints.empty() ? 1 : workspace.breakpoints.back().breakpoint.id + 1));
    for (const JsonField& field : object["edits"].items())
        workspace.edits.push_back(editFrom(field, workspace.edits.empty() ? 0 : workspace.edits.back().step));
    if (object["step"].exists())
        workspace.step = object["step"].number(0, largestJsonNumber);
    if (object["base"].exists())
        workspace.base = baseFrom(object["base"]);
    for (const JsonField& field : object["word_bases"].items()) {
        field.allowOnly({"word", "base"});
        workspace.wordBases[field["word"].text().toStdString()] = baseFrom(field["base"]);
    }
    for (const JsonField& field : object["watches"].items(mostWatches))
        workspace.watches.push_back(field.text().toStdString());
    if (const JsonField beside = object["beside"]; beside.exists()) {
        beside.allowOnly({"program", "edition", "name"});
        workspace.beside = {programFrom(beside["program"]), editionFrom(beside["edition"]),
                            beside["name"].text("").toStdString()};
    }
    return workspace;
}

Workspace parseWorkspace(const QByteArray& bytes, const QString& fileName) {
    const JsonField top = JsonField::parse(bytes, fileName, workspaceFormat, workspaceVersion);
    requireVersion(top, top["version"].number(1, workspaceVersion), 2);
    return momentFrom(top, {"format", "version"});
}

std::string programOfWorkspace(const QByteArray& bytes, const QString& fileName) {
    return programFrom(JsonField::parse(bytes, fileName, workspaceFormat, workspaceVersion)["program"]);
}

Workspace readWorkspace(const QString& path) {
    return parseWorkspace(readFile(path, largestWorkspaceBytes), path);
}

} // namespace backjump
