#include "app/web/page_judge.h"

namespace backjump::web {

JsonText PageJudge::hint() {
    // The page gives up on the judge after 10 s.
    constexpr double hintSeconds = 5;
    RepairOptions options = task_.hintOptions(answer_, hintSeconds);
    options.check = pageOptions;
    const Repair found = repair({"answer", answer_}, task_.edition(), options, progress_);
    if (found.edits.empty())
        return JsonText::list({describeSearch(found, options)});
    std::string changes;
    for (const std::string& change : found.changes)
        changes += change + "\n";
    return JsonText::list({describeLines(found), changes + describeSearch(found, options)});
}

} // namespace backjump::web
