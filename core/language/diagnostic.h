#pragma once

#include "core/sequence/source.h"

#include <exception>
#include <span>

namespace backjump {

struct Diagnostic {
    enum class Severity : std::uint8_t { Error, Warning };

    /// What a diagnostic is about, so that no code depends on its wording.
    enum class Code : std::uint8_t {
        Other,
        UndefinedName,
        MiscasedName,
        NotKnownBeforeRun,
        FailedRequirement,
        // Warnings
        LeadingZero,
        IdleCounter,
        StrayJump,
        RunsOffTheEnd,
        Unreached,
        SkipIntoCall,
        OutsideWords,
        ConstantExpect,
        UnusedWord,
        UnwrittenOutput,
        UnusedReply,
        SharedInRecursion,
        IndexLeavesWord,
    };

    struct TraceEntry {
        std::string text; ///< For example `in ADD(8, T1, T3, T3)`.
        SourceLocation location;
    };

    Severity severity = Severity::Error;
    std::string message;
    /// The innermost place in the user's own text, since that is what they can change.
    SourceLocation location;
    /// Where it arose and the calls that led there, innermost first. It is empty outside any definition.
    std::vector<TraceEntry> trace;
    Code code = Code::Other;
};

/// Returns `file:line:column: message`, and below that the source line, a caret and the trace.
std::string toString(const Diagnostic& diagnostic);

/// A fault as the parser and the expander throw it, before anyone has counted lines.
struct SourceError : std::exception {
    struct Call {
        std::string text;
        SourceSpan site;
    };

    SourceError(SourceSpan where, std::string what, Diagnostic::Code about = Diagnostic::Code::Other)
        : span(where), message(std::move(what)), code(about) {}
    const char* what() const noexcept override { return message.c_str(); }

    SourceSpan span;
    std::string message;     ///< Empty if it only follows from a fault that is reported already.
    std::vector<Call> calls; ///< Innermost first.
    bool pastLimit = false;  ///< A limit was passed, so it is no use looking for more faults.
    Diagnostic::Code code;
};

/// Returns, and does not throw, a SourceError with `pastLimit` set.
SourceError limitError(SourceSpan span, std::string message);

/// Collects one diagnostic for each place, however often a loop or a definition comes by it. The elements of
/// `sources` must outlive it.
class DiagnosticList {
public:
    explicit DiagnosticList(const std::vector<SourceFile>& sources) : sources_(sources) {}

    /// Adds an error. Once there are too many to be of use, it throws a SourceError with `pastLimit` set.
    /// fatal() adds one without throwing, and warning() drops any warning after the thirtieth.
    void error(const SourceError& fault);
    void fatal(const SourceError& fault) { add(Diagnostic::Severity::Error, fault); }
    void warning(const SourceError& fault);
    bool hasErrors() const { return errors_ > 0; }
    /// Moves the diagnostics out, sorted by their offsets.
    std::vector<Diagnostic> take();

private:
    void add(Diagnostic::Severity severity, const SourceError& fault);

    /// Not the vector itself, which may be moved into a Program meanwhile.
    std::span<const SourceFile> sources_;
    std::vector<Diagnostic> diagnostics_;
    int errors_ = 0;
    int errorsWithRepeats_ = 0;
    int warnings_ = 0;
};

} // namespace backjump
