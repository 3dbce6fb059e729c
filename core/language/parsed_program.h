#pragma once

#include "core/language/compiler.h"
#include "core/language/syntax.h"

namespace backjump {

/// The user's file, the library's and the `value`s of its task, in the order of their FileIds.
std::vector<SourceFile> withLibrary(SourceFile source, Edition edition);

/// The user's text and the library, which is parsed only once, with each name tied to the definition that is
/// in force.
class ParsedProgram {
public:
    /// Throws SourceError past a limit, and reports other faults.
    ParsedProgram(const SourceFile& source, Edition edition, const std::optional<EntryCall>& entry,
                  DiagnosticList& diagnostics, const Progress& progress);

    const syntax::SymbolTable& symbols() const { return symbols_; }
    const syntax::Definitions& definitions() const { return definitions_; }
    bool allocatesWords() const { return own_.allocatesWords; }
    /// As Program::values().
    std::map<std::string, std::string> valueTexts(const std::string& text) const;
    const syntax::Block& body() const { return own_.body; }
    std::string lastOwnDefinition() const;
    Outline outline() const;
    std::optional<Outline::Size> size() const;
    /// As if the text had another number at size(), or the entry call another n.
    void resize(std::int64_t n);

private:
    void replaceBody(const EntryCall& entry);
    void enterScope(const TaskScope& scope, FileId file, DiagnosticList& diagnostics);
    void define(const syntax::Definition& definition, DiagnosticList& diagnostics);
    void checkCall(const syntax::CallSite& call, DiagnosticList& diagnostics) const;

    syntax::SymbolTable symbols_;
    syntax::File own_;
    syntax::File taskValues_;
    bool hasEntry_;
    syntax::Definitions definitions_;
};

} // namespace backjump
