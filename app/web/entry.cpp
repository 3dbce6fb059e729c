#include "app/web/page_judge.h"

#include <array>

namespace {

using namespace backjump;
using web::JsonText;

/// The fields of a request, with a zero byte after each. The answer is the rest, so it may hold anything.
enum Field : std::uint8_t {
    Command,
    TaskText,
    EditionName,
    Library,
    BackwardJumps,
    Par,
    Row,
    Step,
    FieldCount
};

JsonText replyTo(std::string_view request) {
    std::array<std::string, FieldCount> fields;
    for (std::string& field : fields) {
        field = request.substr(0, request.find('\0'));
        request.remove_prefix(std::min(request.size(), field.size() + 1));
    }
    // A hint or a step is nearly always about the answer that was judged last.
    static std::optional<web::PageJudge> judge;
    static std::string judged;
    std::string key = fields[TaskText] + '\0' + fields[EditionName] + fields[Library] +
                      fields[BackwardJumps] + std::string(request);
    if (!judge || key != judged) {
        judge.emplace(
            fields[TaskText], fields[EditionName] == "printed" ? Edition::Printed : Edition::Corrected,
            TaskRules{fields[Library] == "true", fields[BackwardJumps] == "true"}, std::string(request));
        judged = std::move(key);
    }
    if (fields[Command] == "hint")
        return judge->hint();
    if (fields[Command] == "moment")
        return judge->moment(std::stoul(fields[Row]), std::stoull(fields[Step]));
    return judge->verdict(
        fields[Par].empty() ? std::nullopt : std::optional(static_cast<Position>(std::stoul(fields[Par]))));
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
