#pragma once

#include "core/files/text_file.h"

#include <QJsonValue>

#include <optional>
#include <vector>

namespace backjump {

/// A value in a JSON file that knows where it is, so that each complaint names the file and the field.
/// Everything throws FileError.
class JsonField {
public:
    /// The top object of a file whose `format` is the given one, and whose `version` is at most `newest`.
    /// People edit these files, so comments and trailing commas are allowed.
    static JsonField parse(const QByteArray& bytes, const QString& fileName, const QString& format,
                           int newest);

    /// Missing members are fine until their value is asked for.
    JsonField operator[](const QString& key) const;
    bool exists() const { return !value_.isUndefined(); }
    bool isText() const { return value_.isString(); }
    /// Refuses other members: a misspelt one would otherwise be dropped in silence.
    void allowOnly(const QStringList& keys) const;

    QString text() const;
    QString text(const QString& otherwise) const { return exists() ? text() : otherwise; }
    bool flag(bool otherwise) const;
    std::uint64_t number(std::uint64_t low, std::uint64_t high) const;
    /// The index of the text among the choices, in any letter case.
    int choice(const QStringList& choices) const;
    /// None if it is missing.
    std::vector<JsonField> items() const;
    std::vector<JsonField> items(std::size_t most) const;
    /// One text, or a list of them with the separator between.
    QString joined(const QString& separator) const;

    [[noreturn]] void reject(const QString& cause) const;

private:
    JsonField(QJsonValue value, QString fileName, QString path)
        : value_(std::move(value)), fileName_(std::move(fileName)), path_(std::move(path)) {}
    void require(bool met, const QString& kind) const;

    QJsonValue value_;
    QString fileName_;
    QString path_;
};

/// Indented, and safe from what decodeText() takes for a line end.
QByteArray jsonFile(const QJsonObject& top);

/// JSON readers keep whole numbers exact up to here.
inline constexpr std::uint64_t largestJsonNumber = std::uint64_t{1} << 53;

} // namespace backjump
