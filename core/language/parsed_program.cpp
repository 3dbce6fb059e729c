#include "core/language/parsed_program.h"

#include "core/language/parser.h"
#include "core/language/task_scope.h"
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

std::string valuesOf(const TaskScope& scope) {
    std::string text;
    for (const auto& [name, definition] : scope.values)
        text += definition + "\n";
    return text;
}

struct ParsedLibrary {
    explicit ParsedLibrary(Edition edition) {
        const std::vector<SourceFile> sources = withLibrary({}, edition);
        DiagnosticList diagnostics(sources);
        const Progress unwatched;
        for (std::size_t id = 1; id < sources.size(); ++id)
            files.push_back(Parser(sources[id].text, static_cast<FileId>(id), symbols, diagnostics, unwatched)
                                .parseFile());
        if (diagnostics.hasErrors())
            throw std::logic_error(toString(diagnostics.take().front()));
    }

    syntax::SymbolTable symbols;
    std::vector<syntax::File> files;
};

const ParsedLibrary& parsedLibrary(Edition edition) {
    if (edition == Edition::Printed) {
        static const ParsedLibrary printed(edition);
        return printed;
    }
    static const ParsedLibrary corrected(edition);
    return corrected;
}

} // namespace

std::vector<SourceFile> withLibrary(SourceFile source, Edition edition) {
    std::vector<SourceFile> sources = libraryFiles(edition);
    if (source.scope)
        sources.push_back({taskValuesFile, valuesOf(*source.scope)});
    sources.insert(sources.begin(), std::move(source));
    return sources;
}

ParsedProgram::ParsedProgram(const SourceFile& source, Edition edition, const std::optional<EntryCall>& entry,
                             DiagnosticList& diagnostics, const Progress& progress)
    : symbols_(&parsedLibrary(edition).symbols), hasEntry_(entry.has_value()) {
    if (source.text.size() > limits::fileBytes)
        throw limitError({},
                         fmt::format("the text is too large: the limit is {} MiB", limits::fileBytes >> 20));
    own_ = Parser(source.text, userFile, symbols_, diagnostics, progress).parseFile();
    if (entry)
        replaceBody(*entry);
    if (source.scope)
        enterScope(*source.scope, static_cast<FileId>(parsedLibrary(edition).files.size() + 1), diagnostics);
    // A definition that failed to parse is missing, and its calls are not at fault.
    const bool complete = !diagnostics.hasErrors();

    definitions_.sequences.resize(symbols_.size());
    definitions_.values.resize(symbols_.size());
    for (const syntax::File* file : {&taskValues_, &own_}) {
        for (const syntax::Definition& value : file->values)
            define(value, diagnostics);
    }
    for (const syntax::File& file : parsedLibrary(edition).files) {
        for (const syntax::Definition& definition : file.definitions)
            define(definition, diagnostics);
    }
    for (const syntax::Definition& definition : own_.definitions)
        define(definition, diagnostics);
    for (const syntax::CallSite& call : own_.calls) {
        if (complete || definitions_.sequences[call.name] ||
            source.text.find("def " + symbols_.name(call.name)) == std::string::npos)
            checkCall(call, diagnostics);
    }
}

void ParsedProgram::enterScope(const TaskScope& scope, FileId file, DiagnosticList& diagnostics) {
    const Progress unwatched;
    taskValues_ = Parser(valuesOf(scope), file, symbols_, diagnostics, unwatched).parseFile();
    for (const Word& word : scope.words)
        definitions_.fromTask.push_back({symbols_.intern(word.name), 0, word.registers});
    for (const auto& [name, number] : scope.numbers)
        definitions_.fromTask.push_back({symbols_.intern(name), number});
    // A bound name would hide a `value` of the answer's.
    std::erase_if(definitions_.fromTask, [&](const syntax::TaskName& given) {
        return std::ranges::count(own_.values, given.name, &syntax::Definition::name) > 0;
    });
}

void ParsedProgram::replaceBody(const EntryCall& entry) {
    std::erase_if(own_.body,
                  [](const syntax::Statement& s) { return !std::holds_alternative<syntax::Let>(s.form); });
    syntax::Call call{symbols_.intern(entry.name)};
    call.arguments.push_back({.number = entry.n});
    own_.calls.push_back({call.name, 1, {}});
    own_.body.push_back({{}, std::move(call)});
}

void ParsedProgram::define(const syntax::Definition& definition, DiagnosticList& diagnostics) {
    const std::string& name = symbols_.name(definition.name);
    const syntax::Definition*& current =
        (definition.value ? definitions_.values : definitions_.sequences)[definition.name];
    if (current && current->nameSpan.file == definition.nameSpan.file)
        diagnostics.error(
            {definition.nameSpan, fmt::format("`{}` is defined twice: rename or delete one", name)});
    current = &definition;
}

void ParsedProgram::checkCall(const syntax::CallSite& call, DiagnosticList& diagnostics) const {
    const std::string& name = symbols_.name(call.name);
    if (const syntax::Definition* called = definitions_.sequences[call.name]) {
        if (called->parameters.size() != call.argumentCount) {
            std::vector<std::string> parameters;
            parameters.reserve(called->parameters.size());
            for (const syntax::Symbol parameter : called->parameters)
                parameters.push_back(symbols_.name(parameter));
            diagnostics.error(
                {call.span,
                 fmt::format("`{}({})` takes {} argument{}, not {}", name, fmt::join(parameters, ", "),
                             parameters.size(), parameters.size() == 1 ? "" : "s", call.argumentCount)});
        }
        return;
    }
    const std::string plainName = withoutUnderscores(name);
    std::string message = fmt::format(
        "there is no definition of `{}`{}", name,
        definitions_.values[call.name] ? ": it is a `value`, which is a number and has no instructions" : "");
    for (const syntax::Definition* other : definitions_.sequences) {
        if (other && equalsIgnoringCase(withoutUnderscores(symbols_.name(other->name)), plainName))
            message += fmt::format(": did you mean `{}`?", symbols_.name(other->name));
    }
    diagnostics.error({call.span, message});
}

std::string ParsedProgram::lastOwnDefinition() const {
    const auto& own = own_.definitions;
    return own.empty() ? "" : symbols_.name(own.back().name);
}

std::optional<Outline::Size> ParsedProgram::size() const {
    const syntax::Expression* size = hasEntry_ ? nullptr : sizeIn(body(), symbols_);
    return size ? std::optional(Outline::Size{size->span, size->number.small()}) : std::nullopt;
}

void ParsedProgram::resize(std::int64_t n) {
    if (hasEntry_)
        std::get<syntax::Call>(own_.body.back().form).arguments[0].number = n;
    else if (syntax::Expression* size = sizeIn(own_.body, symbols_))
        size->number = n;
}

Outline ParsedProgram::outline() const {
    const auto listed = [this](const std::vector<const syntax::Definition*>& definitions) {
        std::vector<Outline::Definition> list;
        for (const syntax::Definition* definition : definitions) {
            if (!definition)
                continue;
            list.push_back({symbols_.name(definition->name),
                            {},
                            definition->purpose,
                            definition->nameSpan,
                            definition->begin,
                            definition->end});
            for (const syntax::Symbol parameter : definition->parameters)
                list.back().parameters.push_back(symbols_.name(parameter));
        }
        std::ranges::sort(list, {}, &Outline::Definition::name);
        return list;
    };
    return {listed(definitions_.sequences), size(), listed(definitions_.values)};
}

std::map<std::string, std::string> ParsedProgram::valueTexts(const std::string& text) const {
    std::map<std::string, std::string> texts;
    for (const syntax::Definition& value : own_.values)
        texts[symbols_.name(value.name)] = text.substr(value.begin, value.end - value.begin);
    return texts;
}

} // namespace backjump
