#include "core/language/parsed_program.h"

#include "core/language/parser.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

std::string withoutUnderscores(std::string name) {
    std::erase(name, '_');
    return name;
}

/// The number that Outline::Size describes, or null.
template <class Block>
auto* sizeIn(Block& body, const syntax::SymbolTable& symbols) {
    const auto literal = [](auto& value) {
        return value.kind == syntax::Expression::Kind::Number && value.number.isWithin(0, INT32_MAX)
                   ? &value
                   : nullptr;
    };
    for (auto& statement : body) {
        if (auto* let = std::get_if<syntax::Let>(&statement.form); let && symbols.name(let->name) == "n")
            return literal(let->value);
    }
    auto* call = body.size() == 1 ? std::get_if<syntax::Call>(&body[0].form) : nullptr;
    return call && call->arguments.size() == 1 ? literal(call->arguments[0]) : nullptr;
}

} // namespace

ParsedProgram::ParsedProgram(const std::vector<SourceFile>& sources, const std::optional<EntryCall>& entry,
                             DiagnosticList& diagnostics, const Progress& progress) {
    if (sources[userFile].text.size() > limits::fileBytes)
        throw limitError({}, fmt::format("the text is past the limit of {} MiB", limits::fileBytes >> 20));
    for (const SourceFile& source : sources)
        files_.push_back(
            Parser(source.text, static_cast<FileId>(files_.size()), symbols_, diagnostics, progress)
                .parseFile());
    if (entry)
        replaceBody(*entry);
    // A definition that failed to parse is missing, and its calls are not at fault.
    const bool complete = !diagnostics.hasErrors();

    definitions_.resize(symbols_.size());
    for (std::size_t i = 1; i <= files_.size(); ++i) {
        for (const syntax::Definition& definition : files_[i % files_.size()].definitions)
            define(definition, diagnostics);
    }
    for (const syntax::CallSite& call : files_[userFile].calls) {
        if (complete || definitions_[call.name] ||
            sources[userFile].text.find("def " + symbols_.name(call.name)) == std::string::npos)
            checkCall(call, diagnostics);
    }
}

void ParsedProgram::replaceBody(const EntryCall& entry) {
    syntax::File& own = files_[userFile];
    std::erase_if(own.body,
                  [](const syntax::Statement& s) { return !std::holds_alternative<syntax::Let>(s.form); });
    syntax::Call call{symbols_.intern(entry.name)};
    call.arguments.push_back({.number = entry.n});
    own.calls.push_back({call.name, 1, {}});
    own.body.push_back({{}, std::move(call)});
}

void ParsedProgram::define(const syntax::Definition& definition, DiagnosticList& diagnostics) {
    const std::string& name = symbols_.name(definition.name);
    const syntax::Definition*& current = definitions_[definition.name];
    if (current && current->nameSpan.file == definition.nameSpan.file)
        diagnostics.error(
            {definition.nameSpan, fmt::format("{} is defined twice: rename or delete one", name)});
    current = &definition;
}

void ParsedProgram::checkCall(const syntax::CallSite& call, DiagnosticList& diagnostics) const {
    const std::string& name = symbols_.name(call.name);
    if (const syntax::Definition* called = definitions_[call.name]) {
        if (called->parameters.size() != call.argumentCount) {
            std::vector<std::string> parameters;
            parameters.reserve(called->parameters.size());
            for (const syntax::Symbol parameter : called->parameters)
                parameters.push_back(symbols_.name(parameter));
            diagnostics.error(
                {call.span,
                 fmt::format("{}({}) takes {} argument{}, not {}", name, fmt::join(parameters, ", "),
                             parameters.size(), parameters.size() == 1 ? "" : "s", call.argumentCount)});
        }
        return;
    }
    const std::string plainName = withoutUnderscores(name);
    std::string message = fmt::format("there is no definition of {}", name);
    for (const syntax::Definition* other : definitions_) {
        if (other && equalsIgnoringCase(withoutUnderscores(symbols_.name(other->name)), plainName))
            message += fmt::format(": did you mean {}?", symbols_.name(other->name));
    }
    diagnostics.error({call.span, message});
}

std::string ParsedProgram::lastOwnDefinition() const {
    const auto& own = files_[userFile].definitions;
    return own.empty() ? "" : symbols_.name(own.back().name);
}

std::optional<Outline::Size> ParsedProgram::size() const {
    const syntax::Expression* size = sizeIn(body(), symbols_);
    return size ? std::optional(Outline::Size{size->span, size->number.small()}) : std::nullopt;
}

void ParsedProgram::resize(std::int64_t n) {
    if (syntax::Expression* size = sizeIn(files_[userFile].body, symbols_))
        size->number = n;
}

Outline ParsedProgram::outline() const {
    Outline result{.size = size()};
    for (const syntax::Definition* definition : definitions_) {
        if (!definition)
            continue;
        Outline::Definition entry{symbols_.name(definition->name),
                                  {},
                                  definition->purpose,
                                  definition->nameSpan,
                                  definition->begin,
                                  definition->end};
        for (const syntax::Symbol parameter : definition->parameters)
            entry.parameters.push_back(symbols_.name(parameter));
        result.definitions.push_back(std::move(entry));
    }
    std::ranges::sort(result.definitions, {}, &Outline::Definition::name);
    return result;
}

} // namespace backjump
