#include "thermarover/core/json.hpp"

#include "thermarover/core/account.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

constexpr int deepestNesting = 64;
constexpr double farthestCoordinate = 1e9; ///< Metres.

/// Copying and printing JSON recurse, so absurd nesting is refused before there is any.
bool nestsTooDeep(std::string_view text) {
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (inString && text[i] == '\\') {
            ++i;
        } else if (text[i] == '"') {
            inString = !inString;
        } else if (!inString && (text[i] == '[' || text[i] == '{')) {
            ++depth;
        } else if (!inString && (text[i] == ']' || text[i] == '}')) {
            --depth;
        }
        if (depth > deepestNesting) {
            return true;
        }
    }
    return false;
}

/// `end` is the number of bytes that the parser had read.
InputError syntaxError(std::string_view text, std::size_t end, const std::filesystem::path& file) {
    constexpr std::size_t longestExcerpt = 40;
    const std::string_view read = text.substr(0, end);
    const Source source{file, fmt::format("line {}", 1 + std::count(read.begin(), read.end(), '\n'))};
    if (end > text.size()) {
        return {source, "the file is cut short", "Copy or export it again."};
    }
    const std::string_view line = read.substr(read.find_last_of('\n', read.size() - 2) + 1);
    const std::string_view excerpt = line.substr(line.size() - std::min(line.size(), longestExcerpt));
    return {source, "this is not valid JSON, at " + inQuotes(trimmed(excerpt)),
            "Look there for a missing or extra comma, quote or bracket."};
}

/// A string without its quotes, and any other value as JSON.
std::string plainTextOf(const Json& value) {
    if (value.is_string()) {
        return value.get<std::string>();
    }
    return value.dump();
}

/// By the object.
using AskedKeys = std::map<const Json*, std::set<std::string>>;

/// Names the unknown members of `value` and of what it holds. `list` is the name of what `value` is part of.
void accountForUnknownMembers(const Json& value, const std::string& list, const AskedKeys& asked, Account& account) {
    if (value.is_array()) {
        for (const Json& item : value) {
            accountForUnknownMembers(item, list, asked, account);
        }
    }
    const auto keys = asked.find(&value);
    if (keys == asked.end()) {
        return;
    }
    for (const auto& member : value.items()) {
        if (keys->second.contains(member.key())) {
            accountForUnknownMembers(member.value(), member.key(), asked, account);
            continue;
        }
        std::string sentence = "The member " + inQuotes(member.key());
        if (!list.empty()) {
            sentence += " in " + inQuotes(list);
        }
        sentence += " is not known, and is left out.";
        if (const auto nearest = nearestWord(member.key(), {keys->second.begin(), keys->second.end()})) {
            sentence += fmt::format(" The nearest known one is {}.", inQuotes(*nearest));
        }
        account.leftOut(sentence);
    }
}

} // namespace

struct JsonValue::Document {
    std::filesystem::path file;
    Json root;
    mutable std::optional<AskedKeys> asked; ///< Absent unless it is watched.

    void noteAsked(const Json* object, std::string_view key) const {
        if (asked) {
            (*asked)[object].emplace(key);
        }
    }
};

JsonValue::JsonValue(std::shared_ptr<const Document> document, const Json* value, std::string place)
    : document_(std::move(document)), value_(value), place_(std::move(place)) {}

JsonValue JsonValue::parse(std::string_view text, const std::filesystem::path& file) {
    if (nestsTooDeep(text)) {
        throw InputError({file}, fmt::format("lists are nested more than {} deep", deepestNesting), "Check the file.");
    }
    try {
        const auto document = std::make_shared<const Document>(file, Json::parse(text, nullptr, true, true));
        return {document, &document->root, ""};
    } catch (const Json::parse_error& error) {
        throw syntaxError(text, error.byte, file);
    } catch (const Json::out_of_range&) {
        throw InputError({file}, "a number is too large", "Correct it.");
    }
}

JsonValue JsonValue::read(const std::filesystem::path& file) {
    return parse(readText(file), file);
}

JsonValue JsonValue::readWatched(const std::filesystem::path& file) {
    JsonValue root = read(file);
    root.document_->asked.emplace();
    return root;
}

void JsonValue::accountForMembers(Account& account) const {
    account.begin(document_->file);
    if (document_->asked) {
        accountForUnknownMembers(*value_, "", *document_->asked, account);
    }
}

void JsonValue::passOver(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
        document_->noteAsked(value_, key);
    }
}

std::vector<std::string> JsonValue::keys() const {
    if (!value_->is_object()) {
        failType("an object in { }");
    }
    std::vector<std::string> result;
    for (const auto& member : value_->items()) {
        result.push_back(member.key());
    }
    return result;
}

JsonValue JsonValue::operator[](std::string_view key) const {
    auto member = find(key);
    if (!member) {
        fail(inQuotes(key) + " is missing", "Add it.");
    }
    return std::move(*member);
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
    if (!value_->is_object()) {
        failType("an object in { }");
    }
    document_->noteAsked(value_, key);
    const auto member = value_->find(std::string(key));
    if (member == value_->end() || member->is_null()) {
        return std::nullopt;
    }
    if (place_.empty()) {
        return JsonValue(document_, &*member, std::string(key));
    }
    return JsonValue(document_, &*member, fmt::format("{}.{}", place_, key));
}

std::vector<JsonValue> JsonValue::items() const {
    if (!value_->is_array()) {
        failType("a list in [ ]");
    }
    std::vector<JsonValue> result;
    result.reserve(value_->size());
    for (const Json& item : *value_) {
        result.push_back({document_, &item, fmt::format("{}[{}]", place_, result.size())});
    }
    return result;
}

std::vector<JsonValue> JsonValue::items(std::string_view key) const {
    if (const auto list = find(key)) {
        return list->items();
    }
    return {};
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
    if (!value_->is_object()) {
        failType("an object in { }");
    }
    std::vector<std::pair<std::string, JsonValue>> result;
    for (const auto& member : value_->items()) {
        document_->noteAsked(value_, member.key());
        if (!member.value().is_null()) {
            result.emplace_back(member.key(), JsonValue(document_, &member.value(), place_ + "." + member.key()));
        }
    }
    return result;
}

bool JsonValue::isObject() const {
    return value_->is_object();
}

bool JsonValue::isText() const {
    return value_->is_string();
}

bool JsonValue::isNumber() const {
    return value_->is_number();
}

bool JsonValue::isBoolean() const {
    return value_->is_boolean();
}

double JsonValue::number(double least, double most) const {
    std::optional<double> value;
    if (value_->is_number()) {
        value = value_->get<double>();
    } else if (value_->is_string()) {
        value = parseNumber(trimmed(value_->get_ref<const std::string&>()));
    }
    if (!value || !std::isfinite(*value)) {
        failType("a number");
    }
    if (*value < least) {
        fail(fmt::format("{} is too small", *value), fmt::format("Use at least {}.", least));
    }
    if (*value > most) {
        fail(fmt::format("{} is too large", *value), fmt::format("Use at most {}.", most));
    }
    return *value;
}

int JsonValue::integer(int least, int most) const {
    const double value = number(least, most);
    if (value != std::floor(value)) {
        failType("a whole number");
    }
    return static_cast<int>(value);
}

bool JsonValue::boolean() const {
    if (value_->is_boolean()) {
        return value_->get<bool>();
    }
    if (value_->is_structured()) {
        failType("true or false");
    }
    const std::string word = lowerCase(trimmed(text()));
    if (word != "true" && word != "false" && word != "1" && word != "0") {
        failType("true or false");
    }
    return word == "true" || word == "1";
}

std::string JsonValue::text() const {
    if (!value_->is_string() && !value_->is_number()) {
        failType("text");
    }
    return plainTextOf(*value_);
}

Point2 JsonValue::point() const {
    const auto coordinates = items();
    if (coordinates.size() < 2 || coordinates.size() > 3) {
        failType("a point [x, y]");
    }
    return {coordinates[0].number(-farthestCoordinate, farthestCoordinate),
            coordinates[1].number(-farthestCoordinate, farthestCoordinate)};
}

Polyline JsonValue::polyline() const {
    Polyline line;
    for (const JsonValue& item : items()) {
        line.push_back(item.point());
    }
    return line;
}

double JsonValue::numberOr(std::string_view key, double fallback, double least, double most) const {
    const auto member = find(key);
    return member ? member->number(least, most) : fallback;
}

bool JsonValue::booleanOr(std::string_view key, bool fallback) const {
    const auto member = find(key);
    return member ? member->boolean() : fallback;
}

std::string JsonValue::textOr(std::string_view key, std::string_view fallback) const {
    const auto member = find(key);
    return member ? member->text() : std::string(fallback);
}

std::vector<std::string> JsonValue::texts(std::string_view key) const {
    std::vector<std::string> result;
    for (const JsonValue& item : items(key)) {
        result.push_back(item.text());
    }
    return result;
}

int JsonValue::requireFormat(std::string_view format, int newestVersion) const {
    if (const std::string found = textOr("format", format); found != format) {
        fail(fmt::format("its format is {}, not {}", inQuotes(found), inQuotes(format)), "Choose another file.");
    }
    int version = 1;
    if (const auto stated = find("version")) {
        version = stated->integer(1, std::numeric_limits<int>::max());
    }
    if (version > newestVersion) {
        fail(fmt::format("it has format version {}, and this program reads up to version {}", version, newestVersion),
             "Install a newer Thermarover.");
    }
    return version;
}

void JsonValue::fail(const std::string& cause, const std::string& remedy) const {
    throw InputError({document_->file, place_}, cause, remedy);
}

void JsonValue::failType(std::string_view expected) const {
    fail(fmt::format("{} is not {}", inQuotes(plainTextOf(*value_)), expected), "Correct it.");
}

} // namespace thermarover
