#pragma once

#include "core/analysis/cases.h"
#include "core/repair/repair.h"
#include "core/repair/usage.h"

/// What is said of one failing case. `own` is the user's program, and `judged` has its instructions with the
/// `expect`s that count.
namespace backjump::repairs {

/// `With A = 3, B = 2, the fix changes P from 3 to 6.`
std::string describeEffect(const Program& judged, const CaseColumns& columns, const Case& before,
                           const Case& after, const Bases& bases);

/// One thing to look at, for when there is no repair.
struct Advice {
    std::string sentence;
    std::optional<SourceSpan> site;
};

/// Throws Cancelled.
Advice adviceOn(const Program& own, const Program& judged, const Case& failing, const Usage& usage,
                const RepairOptions& options, const Progress& progress);

} // namespace backjump::repairs
