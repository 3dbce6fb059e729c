#include "core/language/diagnostic.h"

#include <fmt/format.h>

namespace backjump {
namespace {

constexpr int mostOfASeverity = 30;
constexpr int mostErrorsWithRepeats = 2000;
constexpr std::size_t mostTraceEntries = 10;

std::string placeOf(const SourceLocation& location) {
    return fmt::format("{}:{}:{}", location.fileName, location.line, location.column);
}

} // namespace

std::string toString(const Diagnostic& diagnostic) {
    const SourceLocation& at = diagnostic.location;
    const bool warning = diagnostic.severity == Diagnostic::Severity::Warning;
    std::string text = fmt::format("{}: {}{}\n  {}\n  {}^{}\n", placeOf(at), warning ? "warning: " : "",
                                   diagnostic.message, at.excerpt, std::string(at.excerptColumn - 1, ' '),
                                   std::string(at.excerptLength - 1, '~'));
    for (const Diagnostic::TraceEntry& entry : diagnostic.trace)
        text += fmt::format("  {}, at {}\n", entry.text, placeOf(entry.location));
    return text;
}

SourceError limitError(SourceSpan span, std::string message) {
    SourceError error(span, std::move(message));
    error.pastLimit = true;
    return error;
}

void DiagnosticList::error(const SourceError& fault) {
    add(Diagnostic::Severity::Error, fault);
    if (errors_ >= mostOfASeverity || ++errorsWithRepeats_ >= mostErrorsWithRepeats)
        throw limitError(fault.span, "");
}

void DiagnosticList::warning(const SourceError& fault) {
    if (warnings_ < mostOfASeverity)
        add(Diagnostic::Severity::Warning, fault);
}

void DiagnosticList::add(Diagnostic::Severity severity, const SourceError& fault) {
    SourceSpan own = fault.span;
    for (const SourceError::Call& call : fault.calls) {
        if (own.file != userFile)
            own = call.site;
    }
    const auto samePlace = [&](const Diagnostic& other) {
        return other.location.span == own && other.severity <= severity &&
               (other.message == fault.message || !fault.pastLimit);
    };
    if (fault.message.empty() || std::ranges::any_of(diagnostics_, samePlace))
        return;

    Diagnostic diagnostic{severity, fault.message, locate(sources_[own.file], own), {}, fault.code};
    const auto trace = [&](std::string text, SourceSpan span) {
        diagnostic.trace.push_back({std::move(text), locate(sources_[span.file], span)});
    };
    const std::size_t count = fault.calls.size();
    for (std::size_t i = 0; i < count; ++i) {
        const SourceSpan inside = i == 0 ? fault.span : fault.calls[i - 1].site;
        if (i + 1 < mostTraceEntries || i + 1 == count)
            trace("in " + fault.calls[i].text, inside);
        else if (i + 1 == mostTraceEntries)
            trace(fmt::format("in {} more calls", count - mostTraceEntries), inside);
    }
    if (count > 0)
        trace("in the program", fault.calls.back().site);
    diagnostics_.push_back(std::move(diagnostic));
    ++(severity == Diagnostic::Severity::Error ? errors_ : warnings_);
}

std::vector<Diagnostic> DiagnosticList::take() {
    std::ranges::stable_sort(diagnostics_, {}, [](const Diagnostic& d) { return d.location.span.offset; });
    return std::move(diagnostics_);
}

} // namespace backjump
