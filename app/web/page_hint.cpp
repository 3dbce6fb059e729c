#include "app/web/page_judge.h"

namespace backjump::web {

JsonText PageJudge::hint() {
    constexpr double hintSeconds = 3;
    RepairOptions options = task_.hintOptions(answer_, hintSeconds);
    options.edits = 1;
    options.check = pageOptions;
    const Repair found = repair({"answer", answer_}, task_.edition(), options, progress_);
    if (found.edits.empty())
        return JsonText::list({describeSearch(found, options)});
    return JsonText::list(
        {describeLines(found), describeEdit(found.edits.front()) + "\n" + describeSearch(found, options)});
}

} // namespace backjump::web
