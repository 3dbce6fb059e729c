#include "app/web/page_judge.h"
#include "core/course/answer_pairing.h"

namespace {

using namespace backjump;
using web::JsonText;

/// A request is a command and its fields, with a zero byte after each.
std::string takeField(std::string_view& request) {
    const std::string field(request.substr(0, request.find('\0')));
    request.remove_prefix(std::min(request.size(), field.size() + 1));
    return field;
}

ExerciseLabels takeLabels(std::string_view& request) {
    ExerciseLabels taken{takeField(request), takeField(request)};
    for (std::size_t count = std::stoul(takeField(request)); count > 0; --count)
        taken.labels.push_back({takeField(request), takeField(request), takeField(request)});
    return taken;
}

JsonText pairsFor(std::string_view request) {
    const ExerciseLabels lesson = takeLabels(request);
    const auto pairs = pairAnswers(lesson, takeLabels(request));
    std::vector<JsonText> list;
    for (std::size_t exercise = 0; exercise < pairs.size(); ++exercise) {
        if (const std::optional<AnswerPair>& pair = pairs[exercise])
            list.push_back(JsonText::object({{"exercise", JsonText::number(exercise)},
                                             {"answer", JsonText::number(pair->answer)},
                                             {"sameTask", JsonText::flag(pair->by == MatchedBy::Task)}}));
    }
    return JsonText::list(list);
}

/// The answer is the rest of the request, so it may hold anything.
web::PageJudge& judgeFor(std::string_view request) {
    // A hint or a step is nearly always about the answer that was judged last.
    static std::optional<web::PageJudge> judge;
    static std::string judged;
    if (!judge || request != judged) {
        judged = request;
        const std::string task = takeField(request);
        const Edition edition = takeField(request) == "printed" ? Edition::Printed : Edition::Corrected;
        const TaskRules rules{takeField(request) == "true", takeField(request) == "true"};
        judge.emplace(task, edition, rules, std::string(request));
    }
    return *judge;
}

JsonText replyTo(std::string_view request) {
    const std::string command = takeField(request);
    if (command == "pair")
        return pairsFor(request);
    const std::string par = takeField(request);
    const std::size_t row = std::stoul(takeField(request));
    const std::uint64_t step = std::stoull(takeField(request));
    web::PageJudge& judge = judgeFor(request);
    if (command == "hint")
        return judge.hint();
    if (command == "moment")
        return judge.moment(row, step);
    return judge.verdict(par.empty() ? std::nullopt : std::optional(static_cast<Position>(std::stoul(par))));
}

} // namespace

/// Returns JSON, which lasts until the next call.
extern "C" const char* ask(const char* request, std::size_t size) {
    static std::string reply;
    try {
        reply = JsonText::object({{"reply", replyTo({request, size})}}).json();
    } catch (const std::exception& error) {
        reply = JsonText::object({{"failure", error.what()}}).json();
    }
    return reply.c_str();
}
