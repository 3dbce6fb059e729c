#include "core/files/json_field.h"

#include "core/sequence/source.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace backjump {
namespace {

/// Comments and trailing commas become spaces, so that a fault is still reported at its place.
std::string strictJson(std::string text) {
    std::size_t comma = std::string::npos; // The last sign, if it was a comma after a value
    char last = '[';
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool toLineEnd = text.compare(at, 2, "//") == 0;
        if (toLineEnd || text.compare(at, 2, "/*") == 0) {
            const std::size_t end = text.find(toLineEnd ? "\n" : "*/", at + 2);
            if (!toLineEnd && end == std::string::npos)
                break;
            const std::size_t length = toLineEnd ? std::min(end, text.size()) - at : end + 2 - at;
            text.replace(at, length, length, ' ');
        }
        const char sign = text[at];
        if (sign == ' ' || sign == '\t' || sign == '\n')
            continue;
        if ((sign == ']' || sign == '}') && comma != std::string::npos)
            text[comma] = ' ';
        comma = sign == ',' && last != '[' && last != '{' ? at : std::string::npos;
        last = sign;
        if (sign == '"') {
            for (++at; at < text.size() && text[at] != '"';)
                at += text[at] == '\\' ? 2 : 1;
        }
    }
    return text;
}

} // namespace

QByteArray jsonFile(const QJsonObject& top) {
    return QJsonDocument(top).toJson().replace("\u0085", "\\u0085");
}

JsonField JsonField::parse(const QByteArray& bytes, const QString& fileName, const QString& format,
                           int newest) {
    // JSON may hold these two inside a string, where they must not become line ends.
    const QByteArray escaped = QByteArray(bytes).replace("\u2028", "\\u2028").replace("\u2029", "\\u2029");
    const SourceFile file{"", decodeText(escaped, fileName)};
    QJsonParseError error;
    const QJsonDocument document =
        QJsonDocument::fromJson(QByteArray::fromStdString(strictJson(file.text)), &error);
    if (error.error != QJsonParseError::NoError) {
        const SourceLocation at = locate(file, SourceSpan::between(userFile, error.offset, error.offset));
        throw FileError(
            QString("%1:%2:%3").arg(fileName, QString::number(at.line), QString::number(at.column)),
            "the file is damaged or is not JSON: " + error.errorString());
    }
    JsonField top(document.object(), fileName, "");
    if (document.object().value("format") != format)
        throw FileError(fileName,
                        QString("this is not a %1 file: its \"format\" field must say so").arg(format));
    if (const std::uint64_t version = top["version"].number(1, largestJsonNumber);
        version > static_cast<std::uint64_t>(newest)) {
        throw FileError(fileName,
                        QString("it has format version %1, from a newer Backjump. This one reads up to "
                                "version %2: update Backjump to open it")
                            .arg(version)
                            .arg(newest));
    }
    return top;
}

void JsonField::reject(const QString& cause) const {
    throw FileError(fileName_, path_.isEmpty() ? cause : path_ + ": " + cause);
}

void JsonField::require(bool met, const QString& kind) const {
    if (!met)
        reject((exists() ? "this must be " : "this is missing, and must be ") + kind);
}

JsonField JsonField::operator[](const QString& key) const {
    require(value_.isObject(), "an object in { }");
    return {value_[key], fileName_, path_.isEmpty() ? key : path_ + "." + key};
}

void JsonField::allowOnly(const QStringList& keys) const {
    require(value_.isObject(), "an object in { }");
    for (const QString& key : value_.toObject().keys()) {
        if (!keys.contains(key))
            (*this)[key].reject("there is no such field: the fields here are " + keys.join(", "));
    }
}

QString JsonField::text() const {
    require(value_.isString(), "a text in quotes");
    return value_.toString();
}

bool JsonField::flag(bool otherwise) const {
    require(!exists() || value_.isBool(), "true or false");
    return value_.toBool(otherwise);
}

std::uint64_t JsonField::number(std::uint64_t low, std::uint64_t high) const {
    const qint64 value = value_.toInteger(-1);
    require(value >= 0 && static_cast<std::uint64_t>(value) >= low &&
                static_cast<std::uint64_t>(value) <= high,
            high == largestJsonNumber ? QString("a whole number from %1").arg(low)
                                      : QString("a whole number from %1 to %2").arg(low).arg(high));
    return value;
}

int JsonField::choice(const QStringList& choices) const {
    const auto found = std::ranges::find_if(choices, [&](const QString& each) {
        return each.compare(value_.toString(), Qt::CaseInsensitive) == 0;
    });
    require(found != choices.end(), "one of " + choices.join(", "));
    return static_cast<int>(found - choices.begin());
}

QString JsonField::joined(const QString& separator) const {
    if (isText() || !exists())
        return text();
    require(value_.isArray(), "a list in [ ]");
    // A field for each line, as items() makes, would take a hundred times the room of a blank one.
    const QJsonArray list = value_.toArray();
    QString whole;
    for (qsizetype index = 0; index < list.size(); ++index) {
        const QJsonValue item = list.at(index);
        if (!item.isString())
            JsonField(item, fileName_, path_ + QString("[%1]").arg(index)).text();
        whole.append(index == 0 ? QString() : separator).append(item.toString());
    }
    return whole;
}

std::vector<JsonField> JsonField::items(std::size_t most) const {
    if (static_cast<std::size_t>(value_.toArray().size()) > most)
        reject(QString("this list is too long: the limit is %1 items").arg(most));
    return items();
}

std::vector<JsonField> JsonField::items() const {
    require(!exists() || value_.isArray(), "a list in [ ]");
    std::vector<JsonField> result;
    for (const auto& item : value_.toArray())
        result.push_back({item, fileName_, path_ + QString("[%1]").arg(result.size())});
    return result;
}

} // namespace backjump
