#include "thermarover/core/json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

constexpr std::size_t longestJsonLine = 200;

std::string compactJson(const Json& value) {
    // File names need not be UTF-8.
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool holdsObjects(const Json& list) {
    return std::any_of(list.begin(), list.end(), [](const Json& item) { return item.is_object(); });
}

void appendJson(std::string& text, const Json& value, std::size_t depth) {
    if (!value.is_structured() || value.empty() || (value.is_array() && !holdsObjects(value))) {
        text += compactJson(value);
        return;
    }
    if (depth > 0 && value.is_object()) {
        if (const std::string line = compactJson(value); line.size() <= longestJsonLine) {
            text += line;
            return;
        }
    }
    text += value.is_object() ? '{' : '[';
    for (auto member = value.begin(); member != value.end(); ++member) {
        text += member == value.begin() ? "\n" : ",\n";
        text.append(2 * depth + 2, ' ');
        text += value.is_object() ? compactJson(member.key()) + ": " : "";
        appendJson(text, *member, depth + 1);
    }
    text += '\n';
    text.append(2 * depth, ' ');
    text += value.is_object() ? '}' : ']';
}

} // namespace

Json toJson(Point2 point) {
    return Json::array({point.x, point.y});
}

Json toJson(std::span<const Point2> line) {
    return jsonList(line, [](Point2 point) { return toJson(point); });
}

std::string formatJson(const Json& value) {
    std::string text;
    appendJson(text, value, 0);
    return text + '\n';
}

} // namespace thermarover
