#include "e57_elements.hpp"

#include "e57_pages.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace thermarover::e57 {
namespace {

InputError noNumber(const pugi::xml_node& element, std::string_view text) {
    return damaged(fmt::format("{} has {} for a number", inQuotes(element.name()), inQuotes(text)));
}

double realIn(const pugi::xml_node& element, std::string_view text) {
    const std::optional<double> number = parseNumber(trimmed(text));
    if (!number || !std::isfinite(*number)) {
        throw noNumber(element, text);
    }
    return *number;
}

} // namespace

std::int64_t integerAttribute(const pugi::xml_node& element, const char* name, std::int64_t absent) {
    std::string_view text = trimmed(element.attribute(name).value());
    if (text.empty()) {
        return absent;
    }
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size()) {
        throw noNumber(element, text);
    }
    return number;
}

double realAttribute(const pugi::xml_node& element, const char* name, double absent) {
    if (element.attribute(name).empty()) {
        return absent;
    }
    return realIn(element, element.attribute(name).value());
}

double numberOf(const pugi::xml_node& element, double absent) {
    if (element.empty()) {
        return absent;
    }
    double stored = 0;
    if (!trimmed(element.child_value()).empty()) {
        stored = realIn(element, element.child_value());
    }
    return stored * realAttribute(element, "scale", 1) + realAttribute(element, "offset", 0);
}

Pose3 poseOf(const pugi::xml_node& owner) {
    const pugi::xml_node translation = owner.child("pose").child("translation");
    Pose3 pose{.translation = {numberOf(translation.child("x")), numberOf(translation.child("y")),
                               numberOf(translation.child("z"))}};
    const pugi::xml_node rotation = owner.child("pose").child("rotation");
    const double w = numberOf(rotation.child("w"));
    const double x = numberOf(rotation.child("x"));
    const double y = numberOf(rotation.child("y"));
    const double z = numberOf(rotation.child("z"));
    const double squaredNorm = w * w + x * x + y * y + z * z;
    // Some programs write a quaternion of zeros for no rotation.
    if (std::isnormal(squaredNorm)) {
        const double s = 2 / squaredNorm;
        pose.rotation = {{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)},
                          {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)},
                          {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)}}};
    }
    return pose;
}

} // namespace thermarover::e57
