#include "core/language/length_meter.h"

#include "core/language/measurer.h"
#include "core/language/parsed_program.h"

namespace backjump {

struct LengthMeter::Parts {
    std::vector<SourceFile> sources;
    Edition edition;
    std::string name;
    std::unique_ptr<ParsedProgram> parsed;
    Measurer::Memo memo;
};

LengthMeter::LengthMeter(SourceFile source, Edition edition, std::string name)
    : parts_(
          std::make_unique<Parts>(Parts{withLibrary(std::move(source), edition), edition, std::move(name)})) {
}

LengthMeter::~LengthMeter() = default;
LengthMeter::LengthMeter(LengthMeter&&) noexcept = default;
LengthMeter& LengthMeter::operator=(LengthMeter&&) noexcept = default;

BigInt LengthMeter::lengthAt(std::int64_t n, const Progress& progress) {
    auto& [sources, edition, name, parsed, memo] = *parts_;
    DiagnosticList diagnostics(sources);
    try {
        if (!parsed) {
            auto fresh = std::make_unique<ParsedProgram>(sources[userFile], edition, EntryCall{name, n},
                                                         diagnostics, progress);
            if (diagnostics.hasErrors())
                throw CompileError(diagnostics.take());
            parsed = std::move(fresh);
        }
        parsed->resize(n);
        Environment environment(parsed->symbols(), parsed->definitions(), progress);
        return Measurer(environment, &memo).lengthOf(parsed->body()).number.big();
    } catch (const SourceError& error) {
        diagnostics.fatal(error);
    }
    throw CompileError(diagnostics.take());
}

} // namespace backjump
