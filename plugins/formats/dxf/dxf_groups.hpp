#pragma once

#include "thermarover/core/text.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

struct DxfGroup {
    int code = 0;
    std::string value;

    /// Zero for what is no number, or one that no drawing has.
    double number() const {
        const double parsed = parseNumber(value).value_or(0);
        return std::abs(parsed) < 1e13 ? parsed : 0;
    }
};

/// An entity or a table's entry, as the file has it. The codes are those of Autodesk's DXF reference.
struct DxfEntity {
    std::string type;
    std::vector<DxfGroup> groups;

    const DxfGroup* find(int code) const {
        const auto group = std::ranges::find(groups, code, &DxfGroup::code);
        return group != groups.end() ? &*group : nullptr;
    }
    std::string text(int code) const { return find(code) != nullptr ? find(code)->value : std::string(); }
    double number(int code, double fallback = 0) const {
        return find(code) != nullptr ? find(code)->number() : fallback;
    }
    /// Whether any of `bits` is set among the entity's flags.
    bool hasFlag(int bits, int code = 70) const { return (std::llround(number(code)) & bits) != 0; }
};

} // namespace thermarover
