#include "core/analysis/check.h"

#include "core/analysis/check/case_table.h"
#include "core/analysis/check/check_proof.h"

namespace backjump {
namespace {

analysis::InputSpace inputsOfWords(const Program& program, const CheckOptions& options,
                                   const Progress& progress) {
    using namespace analysis;
    return {registersInWords(program, Bank::In),
            options.anyStart ? startsToVary(program, progress) : Registers(), program.wordsIn(Bank::In),
            options};
}

analysis::InputRuns runAndProve(const Program& program, const analysis::InputSpace& inputs,
                                const CheckOptions& options, std::size_t kept, Progress& progress) {
    analysis::InputRuns runs = runInputs(program, inputs, options, kept, progress);
    if (options.prove)
        runs.result = proveCheck(program, std::move(runs.result), progress, options);
    progress.report(1);
    return runs;
}

} // namespace

CheckResult check(const Program& program, Progress& progress, const CheckOptions& options) {
    return runAndProve(program, inputsOfWords(program, options, progress), options, 0, progress).result;
}

CaseTable checkWithCases(const Program& program, Progress& progress, const CheckOptions& options) {
    const analysis::InputSpace inputs = inputsOfWords(program, options, progress);
    return tableOf(program, inputs, runAndProve(program, inputs, options, CaseTable::mostRows, progress),
                   options, progress);
}

} // namespace backjump
