#include "core/analysis/circuit/aiger.h"

#include <fmt/format.h>

namespace backjump::analysis {

std::string toAiger(const Aig& aig, std::span<const std::string> inputNames, std::span<const Wire> outputs,
                    std::span<const std::string> outputNames) {
    const std::vector<bool> needed = aig.coneOf(outputs);
    std::vector<Wire> renamed(aig.size());
    const auto rename = [&](Wire wire) { return renamed[Aig::nodeOf(wire)] | (wire & 1); };
    std::string gates;
    const auto appendNumber = [&](Wire number) {
        for (; number >= 0x80; number >>= 7)
            gates += static_cast<char>(number | 0x80);
        gates += static_cast<char>(number);
    };
    Aig::Node count = 0;
    for (Aig::Node node = 0; node < aig.size(); ++node) {
        if (node >= aig.firstGate() && !needed[node])
            continue;
        renamed[node] = Aig::wireOf(count++);
        if (node >= aig.firstGate()) {
            appendNumber(renamed[node] - rename(aig[node].high));
            appendNumber(rename(aig[node].high) - rename(aig[node].low));
        }
    }
    std::string file = fmt::format("aig {} {} 0 {} {}\n", count - 1, aig.inputCount(), outputs.size(),
                                   count - aig.firstGate());
    for (const Wire output : outputs)
        file += fmt::format("{}\n", rename(output));
    file += gates;
    for (std::size_t i = 0; i < inputNames.size(); ++i)
        file += fmt::format("i{} {}\n", i, inputNames[i]);
    for (std::size_t i = 0; i < outputNames.size(); ++i)
        file += fmt::format("o{} {}\n", i, outputNames[i]);
    return file;
}

} // namespace backjump::analysis
