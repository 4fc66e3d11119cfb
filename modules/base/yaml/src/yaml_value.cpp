#include "thermarover/yaml/yaml_value.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

namespace thermarover {

YamlValue::YamlValue(const YAML::Node& node, std::string name)
    : node_(std::make_shared<const YAML::Node>(node)), name_(std::move(name)) {}

YamlValue YamlValue::read(const std::filesystem::path& file) {
    try {
        const YAML::Node root = YAML::Load(readText(file));
        if (!root.IsMap()) {
            throw InputError({file}, "there are no lines of the form \"key: value\"",
                             "Check that it is the right file.");
        }
        return {root, ""};
    } catch (const YAML::Exception& error) {
        std::string cause = error.msg;
        // "Bad file" is all that the library says of deep nesting.
        if (cause == YAML::ErrorMsg::BAD_FILE) {
            cause = "it is nested too deeply";
        }
        throw InputError({file, fmt::format("line {}", error.mark.line + 1)}, "this is not valid YAML (" + cause + ")",
                         "Correct that line; the file may also be cut short.");
    }
}

YamlValue YamlValue::operator[](std::string_view key) const {
    auto member = find(key);
    if (!member) {
        // The top level has no line worth naming.
        const Source where = name_.empty() ? Source{} : source();
        throw InputError(where, fmt::format("{} is missing", inQuotes(key)), "Add it; the file may also be cut short.");
    }
    return std::move(*member);
}

std::optional<YamlValue> YamlValue::find(std::string_view key) const {
    std::optional<YamlValue> found;
    for (auto& [name, value] : members()) {
        if (lowerCase(name) != key) {
            continue;
        }
        if (found && YAML::Dump(*found->node_) != YAML::Dump(*value.node_)) {
            value.fail(fmt::format("{} is given twice", inQuotes(key)), "Remove one of them.");
        }
        found = std::move(value);
    }
    return found;
}

std::vector<YamlValue> YamlValue::items() const {
    if (!node_->IsSequence()) {
        fail(name_ + " is not a list", "Write it as [first, second, ...].");
    }
    std::vector<YamlValue> result;
    for (const YAML::Node& item : *node_) {
        result.push_back({item, name_});
    }
    return result;
}

std::vector<YamlValue> YamlValue::items(std::string_view key) const {
    if (const auto list = find(key)) {
        return list->items();
    }
    return {};
}

std::vector<std::pair<std::string, YamlValue>> YamlValue::members() const {
    if (!node_->IsMap()) {
        fail(name_ + " has no entries of the form \"key: value\"", "Correct it.");
    }
    std::vector<std::pair<std::string, YamlValue>> result;
    for (const auto& member : *node_) {
        if (member.first.IsScalar() && !member.second.IsNull()) {
            const std::string name(trimmed(member.first.Scalar()));
            result.emplace_back(name, YamlValue(member.second, name));
        }
    }
    return result;
}

bool YamlValue::isMapping() const {
    return node_->IsMap();
}

double YamlValue::number(double least, double most) const {
    const auto value = parseTypedNumber(text());
    if (!value) {
        fail(fmt::format("{} is {}, which is not a number", name_, inQuotes(text())), "Correct it.");
    }
    if (*value < least || *value > most) {
        fail(fmt::format("{} is {}", name_, *value), fmt::format("Give a value from {} to {}.", least, most));
    }
    return *value;
}

bool YamlValue::boolean() const {
    const std::string word = lowerCase(text());
    if (word == "true" || word == "yes" || word == "on" || parseTypedNumber(word) == 1.0) {
        return true;
    }
    if (word != "false" && word != "no" && word != "off" && parseTypedNumber(word) != 0.0) {
        fail(fmt::format("{} is {}", name_, inQuotes(text())), "Give 0 or 1.");
    }
    return false;
}

std::string YamlValue::text() const {
    if (!node_->IsScalar() && !node_->IsNull()) {
        fail(name_ + " is not a single value", "Correct it.");
    }
    return std::string(trimmed(node_->Scalar()));
}

Source YamlValue::source() const {
    return {{}, fmt::format("line {}", node_->Mark().line + 1)};
}

void YamlValue::fail(const std::string& cause, const std::string& remedy) const {
    throw InputError(source(), cause, remedy);
}

} // namespace thermarover
