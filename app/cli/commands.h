#pragma once

#include "app/usage_error.h"
#include <functional>
#include <stdexcept>

namespace CLI {
class App;
}

namespace backjump::cli {

enum class Exit : int {
    Well = 0,
    Finding = 1, ///< The program is at fault: it did not terminate, failed an expect, or differs.
    BadInput = 2,
};

/// Carries out a command once its flags are parsed. It throws on bad input.
using Action = std::function<Exit()>;

// Each adds its flags to its subcommand.
Action setUpExpand(CLI::App& command);
Action setUpRun(CLI::App& command);
Action setUpTrace(CLI::App& command);
Action setUpWhy(CLI::App& command);
Action setUpGraph(CLI::App& command);
Action setUpCheck(CLI::App& command);
Action setUpRepair(CLI::App& command);
Action setUpCompare(CLI::App& command);
Action setUpCircuit(CLI::App& command);
Action setUpLengths(CLI::App& command);
Action setUpShortest(CLI::App& command);
Action setUpGrade(CLI::App& command);

} // namespace backjump::cli
