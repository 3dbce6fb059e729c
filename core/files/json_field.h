#pragma once

#include "core/files/text_file.h"

#include <QJsonValue>

#include <optional>
#include <vector>

namespace backjump {

/// A value in a JSON file that knows where it is. A function that finds it missing, of the wrong type or out
/// of range throws a FileError that names the file and the field. `otherwise` stands in for a missing value.
class JsonField {
public:
    /// Returns the top object of a file, whose `format` must be the given one and whose `version` must be at
    /// most `newest`. People edit these files, so comments and trailing commas are allowed.
    static JsonField parse(const QByteArray& bytes, const QString& fileName, const QString& format,
                           int newest);

    /// Returns a member of this object. A missing member is no fault until its value is asked for.
    JsonField operator[](const QString& key) const;
    bool exists() const { return !value_.isUndefined(); }
    bool isText() const { return value_.isString(); }
    /// Throws if this object has any other member, since a misspelt one would otherwise be dropped in
    /// silence.
    void allowOnly(const QStringList& keys) const;

    QString text() const;
    QString text(const QString& otherwise) const { return exists() ? text() : otherwise; }
    bool flag(bool otherwise) const;
    /// Returns a whole number, which must be from `low` to `high`, inclusive.
    std::uint64_t number(std::uint64_t low, std::uint64_t high) const;
    /// Returns the index of the text among the choices, in any letter case.
    int choice(const QStringList& choices) const;
    /// Returns the items of a list, or none if it is missing. The second form throws if there are over
    /// `most`.
    std::vector<JsonField> items() const;
    std::vector<JsonField> items(std::size_t most) const;
    /// Returns one text as it is, or a list of texts joined by the separator.
    QString joined(const QString& separator) const;

    /// Throws a FileError that names the file and this field, and gives the cause.
    [[noreturn]] void reject(const QString& cause) const;

private:
    JsonField(QJsonValue value, QString fileName, QString path)
        : value_(std::move(value)), fileName_(std::move(fileName)), path_(std::move(path)) {}
    void require(bool met, const QString& kind) const;

    QJsonValue value_;
    QString fileName_;
    QString path_;
};

/// Returns the object as indented JSON. U+0085 is escaped, since decodeText() would take it for a line end.
QByteArray jsonFile(const QJsonObject& top);

/// JSON readers keep whole numbers exact up to here.
inline constexpr std::uint64_t largestJsonNumber = std::uint64_t{1} << 53;

} // namespace backjump
