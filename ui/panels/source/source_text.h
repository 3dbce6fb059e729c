#pragma once

#include "core/rewrite/passage.h"
#include "ui/controller/document.h"
#include "ui/theme/theme.h"

#include <QTextCursor>
#include <QTextDocument>

namespace backjump::ui {

/// The editor's copies of the user's text and of the library's files. It keeps the user's in step with
/// the Document, both ways, and converts between their bytes and Qt's positions.
class SourceText : public QObject {
    Q_OBJECT

public:
    SourceText(Document& document, const Theme& theme, QObject* parent);

    /// File 1 and up, in either edition: the printed overrides come last.
    const std::vector<SourceFile>& library() const { return library_; }
    const std::string& bytesOf(FileId file) const {
        return file == userFile ? document_.text() : library_[file - 1].text;
    }
    std::optional<FileId> idOf(const Site& site) const;
    /// Loads it if need be.
    QTextDocument* documentOf(FileId file);
    /// A text too large to edit without stalls is shown in part, read-only.
    bool isPartial() const { return partial_; }

    QTextCursor cursorAt(FileId file, std::size_t begin, std::size_t end);
    static TextRange stretchOf(FileId file, const QTextCursor& selection);
    /// The bytes of a line, by its block number.
    std::pair<std::size_t, std::size_t> bytesOfLine(FileId file, int line) const;

private:
    void load();
    void takeEdit(int position, int removed, int added);
    void mirror(const TextChange& change);
    QTextDocument* makeDocument();

    Document& document_;
    const Theme& theme_;
    std::vector<SourceFile> library_;
    std::map<FileId, QTextDocument*> documents_;
    QString known_; ///< The user's text as the Document has it.
    bool loaded_ = false;
    bool partial_ = false;
    bool syncing_ = false;
};

} // namespace backjump::ui
