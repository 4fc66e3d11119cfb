#pragma once

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover {

/// `stem`, with a number after it if one of `items` has that name.
template <typename Item>
std::string freeName(const std::vector<Item>& items, const std::string& stem) {
    std::string name = stem;
    const auto isTaken = [&](const Item& item) { return foldedCase(item.name) == foldedCase(name); };
    for (int number = 2; std::any_of(items.begin(), items.end(), isTaken); ++number) {
        name = stem + " " + std::to_string(number);
    }
    return name;
}

} // namespace thermarover
