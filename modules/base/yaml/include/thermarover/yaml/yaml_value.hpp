#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"

#include <memory>
#include <optional>

namespace YAML { // NOLINT(readability-identifier-naming)
class Node;
}

namespace thermarover {

/// A value in a YAML document that knows its name and line, so that a wrong one throws an InputError naming them.
class YamlValue {
public:
    /// Reads a file in any text encoding whose top level is a mapping.
    static YamlValue read(const std::filesystem::path& file);

    /// A member that must be there. Keys match in any letter case.
    YamlValue operator[](std::string_view key) const;
    /// A member that may be absent or empty.
    std::optional<YamlValue> find(std::string_view key) const;
    std::vector<YamlValue> items() const;
    /// The items of a list that may be absent.
    std::vector<YamlValue> items(std::string_view key) const;
    std::vector<std::pair<std::string, YamlValue>> members() const;

    bool isMapping() const;

    /// A finite number within the limits, with a decimal point or comma.
    double number(double least = -infinity, double most = infinity) const;
    bool boolean() const;
    std::string text() const;

    Source source() const;
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const;

private:
    YamlValue(const YAML::Node& node, std::string name);

    std::shared_ptr<const YAML::Node> node_;
    std::string name_;
};

} // namespace thermarover
