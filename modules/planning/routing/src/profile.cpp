#include "thermarover/routing/profile.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

constexpr double metresPerInch = 0.0254;

/// ADA sections 403.5.1, 404.2.3, 405.2, 404.2.5 and 304.3.
Profile wheelchair(std::string name, double speed) {
    return {std::move(name), speed, 0.915, 0.815, 1.0 / 12, 0.013, 1.525, {"stairs", "escalator"}};
}

std::string comparable(std::string_view name) {
    std::string folded = foldedCase(trimmed(name));
    std::replace(folded.begin(), folded.end(), ' ', '-');
    return folded;
}

} // namespace

std::vector<Profile> usualProfiles() {
    return {wheelchair("Manual wheelchair", 0.8),
            wheelchair("Power chair", 1.2),
            walkingProfile(),
            {"Wheeled robot", 0.5, 0.6, 0.6, 0.1, 0.02, 0, {"stairs", "escalator"}},
            {"Legged robot", 1, 0.65, 0.65, 0.5, 0.2, 0, {"escalator"}}};
}

Profile walkingProfile() {
    return {.name = "Walking"};
}

bool isForRobots(const Profile& profile) {
    return lowerCase(profile.name).ends_with("robot");
}

const Profile* findProfile(const std::vector<Profile>& profiles, std::string_view name) {
    const auto found = std::find_if(profiles.begin(), profiles.end(), [&](const Profile& profile) {
        return comparable(profile.name) == comparable(name);
    });
    return found == profiles.end() ? nullptr : &*found;
}

const Profile& profileCalled(const std::vector<Profile>& profiles, std::string_view name) {
    if (const Profile* profile = findProfile(profiles, name)) {
        return *profile;
    }
    std::vector<std::string> names;
    for (const Profile& profile : profiles) {
        names.push_back(comparable(profile.name));
    }
    throw InputError(name.empty() ? "no profile is chosen" : "there is no profile " + inQuotes(name),
                     "Choose one of " + listed(names, 20) + ".");
}

std::string formatDistance(double metres, Units units) {
    const double amount = units == Units::Us ? metres / (12 * metresPerInch) : metres;
    return fmt::format("{:.0f} {}", metres > 0 ? std::max(1.0, amount) : 0, units == Units::Us ? "ft" : "m");
}

std::string formatSize(double metres, Units units) {
    return units == Units::Us ? fmt::format("{:g} in", std::round(10 * metres / metresPerInch) / 10)
                              : fmt::format("{:g} mm", std::round(10000 * metres) / 10);
}

std::string describeProfile(const Profile& profile, Units units) {
    std::vector<std::string> limits;
    const auto add = [&](bool applies, const std::string& text) { limits.insert(limits.end(), applies ? 1 : 0, text); };
    add(!profile.avoid.empty(), fmt::format("no {}", fmt::join(profile.avoid, ", no ")));
    add(profile.width > 0, "lanes from " + formatSize(profile.width, units));
    add(profile.doorWidth > 0, "doors from " + formatSize(profile.doorWidth, units));
    add(profile.slope.has_value(), fmt::format("slopes to {:.3g}%", 100 * profile.slope.value_or(0)));
    add(profile.threshold.has_value(), "thresholds to " + formatSize(profile.threshold.value_or(0), units));
    add(profile.turningSpace > 0, formatSize(profile.turningSpace, units) + " to turn round");
    return limits.empty() ? "any lane, stairs included" : fmt::to_string(fmt::join(limits, ", "));
}

} // namespace thermarover
