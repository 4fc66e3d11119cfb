#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>
#include <memory>

namespace thermarover {

class Account;

/// JSON that keeps its keys in the order written. A source file that builds JSON must include <nlohmann/json.hpp>.
using Json = nlohmann::ordered_json;

/// A value in a JSON document that knows where it stands, so that a wrong one throws an InputError naming its place.
class JsonValue {
public:
    /// Parses a document. Comments are allowed.
    static JsonValue parse(std::string_view text, const std::filesystem::path& file = {});
    static JsonValue read(const std::filesystem::path& file);
    /// For a file that people write: it notes which members are asked for. Call `accountForMembers` when it is read.
    static JsonValue readWatched(const std::filesystem::path& file);
    /// Names the members of a watched document that nobody has asked for, each with the nearest that was.
    void accountForMembers(Account& account) const;
    /// Notes members that are known, though nothing is taken from them.
    void passOver(std::initializer_list<std::string_view> keys) const;

    /// A member that must be there.
    JsonValue operator[](std::string_view key) const;
    /// A member that may be absent or null.
    std::optional<JsonValue> find(std::string_view key) const;
    std::vector<JsonValue> items() const;
    /// The items of a list that may be absent.
    std::vector<JsonValue> items(std::string_view key) const;
    std::vector<std::pair<std::string, JsonValue>> members() const;
    /// Unlike `members`, this does not count as asking for them.
    std::vector<std::string> keys() const;
    const Json& json() const { return *value_; }

    bool isObject() const;
    bool isText() const;
    bool isNumber() const;
    bool isBoolean() const;

    /// A finite number within the limits. One written as text is taken too.
    double number(double least = -infinity, double most = infinity) const;
    int integer(int least, int most) const;
    bool boolean() const;
    /// Text. A number is taken as its digits, because people write ids without quotes.
    std::string text() const;
    Point2 point() const;
    Polyline polyline() const;

    template <typename Enum, std::size_t Count>
    Enum choice(const EnumNames<Enum, Count>& names) const {
        const auto value = names.find(lowerCase(trimmed(text())));
        if (!value) {
            fail(inQuotes(text()) + " is not known", "Use one of " + listed(names.all(), Count) + ".");
        }
        return *value;
    }

    /// Members that may be absent, with the value that they then have.
    double numberOr(std::string_view key, double fallback, double least = -infinity, double most = infinity) const;
    bool booleanOr(std::string_view key, bool fallback) const;
    std::string textOr(std::string_view key, std::string_view fallback = {}) const;
    std::vector<std::string> texts(std::string_view key) const;

    /// Checks the members `format` and `version`, where present, and returns the version.
    int requireFormat(std::string_view format, int newestVersion) const;

    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const;

private:
    struct Document;
    JsonValue(std::shared_ptr<const Document> document, const Json* value, std::string place);
    [[noreturn]] void failType(std::string_view expected) const;

    std::shared_ptr<const Document> document_;
    const Json* value_;
    std::string place_;
};

Json toJson(Point2 point);
Json toJson(std::span<const Point2> line);

/// A JSON list of `convert` of each item.
template <typename Items, typename Convert, typename List = Json>
List jsonList(const Items& items, Convert convert) {
    List list = List::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

/// JSON for people and version control: indented, with what fits on one line kept on one.
std::string formatJson(const Json& value);

} // namespace thermarover
