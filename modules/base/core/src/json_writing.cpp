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

void startLine(std::string& text, std::size_t depth) {
    text += '\n';
    text.append(2 * depth, ' ');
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
    const std::string_view brackets = value.is_object() ? "{}" : "[]";
    text += brackets.front();
    for (auto member = value.begin(); member != value.end(); ++member) {
        if (member != value.begin()) {
            text += ',';
        }
        startLine(text, depth + 1);
        if (value.is_object()) {
            text += compactJson(member.key()) + ": ";
        }
        appendJson(text, *member, depth + 1);
    }
    startLine(text, depth);
    text += brackets.back();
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
