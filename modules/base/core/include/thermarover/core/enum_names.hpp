#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace thermarover {

/// The words by which files and the command line spell an enumeration, in the order of its values.
template <typename Enum, std::size_t Count>
struct EnumNames {
    std::array<std::string_view, Count> names;

    std::string operator()(Enum value) const { return std::string(names.at(static_cast<std::size_t>(value))); }

    std::optional<Enum> find(std::string_view name) const {
        for (std::size_t i = 0; i < Count; ++i) {
            if (names[i] == name) {
                return static_cast<Enum>(i);
            }
        }
        return std::nullopt;
    }

    std::vector<std::string> all() const { return {names.begin(), names.end()}; }
};

} // namespace thermarover
