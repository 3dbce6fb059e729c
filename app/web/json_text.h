#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace backjump::web {

/// Writes JSON. The page's judge has no Qt, and never reads any.
class JsonText {
public:
    JsonText(std::string_view text) : json_("\"") {
        for (const char byte : text) {
            const auto code = static_cast<unsigned char>(byte);
            if (code < ' ' || byte == '"' || byte == '\\')
                json_.append("\\u00")
                    .append(1, "0123456789abcdef"[code >> 4])
                    .append(1, "0123456789abcdef"[code & 15]);
            else
                json_ += byte;
        }
        json_ += '"';
    }
    JsonText(const std::string& text) : JsonText(std::string_view(text)) {}
    JsonText(const char* text) : JsonText(std::string_view(text)) {}

    static JsonText number(std::uint64_t value) { return raw(std::to_string(value)); }
    static JsonText flag(bool value) { return raw(value ? "true" : "false"); }

    static JsonText list(const std::vector<JsonText>& items) {
        std::string json;
        for (const JsonText& item : items)
            json += (json.empty() ? "" : ",") + item.json_;
        return raw('[' + json + ']');
    }

    static JsonText object(const std::vector<std::pair<const char*, JsonText>>& fields) {
        std::string json;
        for (const auto& [name, value] : fields)
            json += (json.empty() ? "" : ",") + JsonText(name).json_ + ':' + value.json_;
        return raw('{' + json + '}');
    }

    const std::string& json() const { return json_; }

private:
    static JsonText raw(std::string json) {
        JsonText result("");
        result.json_ = std::move(json);
        return result;
    }

    std::string json_;
};

} // namespace backjump::web
