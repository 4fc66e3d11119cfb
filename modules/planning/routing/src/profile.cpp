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

/// The limits are those of the 2010 ADA Standards, by section.
Profile wheelchair(std::string name, double speed) {
    return {.name = std::move(name),
            .speed = speed,
            .width = adaRouteWidth,    // 403.5.1
            .doorWidth = adaDoorWidth, // 404.2.3
            .slope = 1.0 / 12,         // 405.2
            .threshold = 0.013,        // 404.2.5
            .turningSpace = 1.525,     // 304.3
            .avoid = {"stairs", "escalator"},
            .doorSpace = 42 * metresPerInch, // The least of table 404.2.4.1.
            .carWidth = 51 * metresPerInch,  // The least of table 407.4.1.
            .carDepth = 60 * metresPerInch};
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
            {.name = "Wheeled robot",
             .speed = 0.5,
             .width = 0.6,
             .doorWidth = 0.6,
             .slope = wheeledRobotSlope,
             .threshold = wheeledRobotThreshold,
             .avoid = {"stairs", "escalator"},
             .isRobot = true},
            {.name = "Legged robot",
             .speed = 1,
             .width = 0.65,
             .doorWidth = 0.65,
             .slope = 0.5,
             .threshold = 0.2,
             .avoid = {"escalator"},
             .isRobot = true}};
}

Profile walkingProfile() {
    return {.name = "Walking"};
}

const std::vector<Profile>& standardProfiles() {
    constexpr double speed = 0.8;
    static const std::vector<std::string> steps{"stairs", "escalator"};
    static const std::vector<Profile> profiles{{.name = "ISO 21542", .speed = speed, .doorWidth = 0.8, .avoid = steps},
                                               {.name = "DIN 18040",
                                                .speed = speed,
                                                .width = 0.9,
                                                .doorWidth = 0.9,
                                                .slope = 0.06,
                                                .threshold = 0.02,
                                                .turningSpace = 1.5,
                                                .avoid = steps,
                                                .doorSpace = 1.2,
                                                .carWidth = 1.1,
                                                .carDepth = 1.4},
                                               {.name = "Approved Document M",
                                                .speed = speed,
                                                .width = 1.2,
                                                .doorWidth = 0.8,
                                                .slope = 1.0 / 12,
                                                .turningSpace = 1.5,
                                                .avoid = steps}};
    return profiles;
}

const Profile* findProfile(const std::vector<Profile>& profiles, std::string_view name) {
    for (const Profile& profile : profiles) {
        if (comparable(profile.name) == comparable(name)) {
            return &profile;
        }
    }
    return nullptr;
}

const Profile& profileCalled(const std::vector<Profile>& profiles, std::string_view name) {
    if (const Profile* profile = findProfile(profiles, name)) {
        return *profile;
    }
    if (const Profile* standard = findProfile(standardProfiles(), name)) {
        return *standard;
    }
    std::vector<std::string> names;
    for (const Profile& profile : profiles) {
        names.push_back(comparable(profile.name));
    }
    const std::string remedy = "Choose one of " + listed(names, 20) + ".";
    if (name.empty()) {
        throw InputError("no profile is chosen", remedy);
    }
    throw InputError("there is no profile " + inQuotes(name), remedy);
}

std::string formatDistance(double metres, Units units) {
    double amount = metres;
    const char* symbol = "m";
    if (units == Units::Us) {
        amount = metres / (12 * metresPerInch);
        symbol = "ft";
    }
    if (metres > 0) {
        return fmt::format("{:.0f} {}", std::max(1.0, amount), symbol);
    }
    return fmt::format("0 {}", symbol);
}

std::string formatSize(double metres, Units units) {
    if (units == Units::Us) {
        return fmt::format("{:g} in", std::round(10 * metres / metresPerInch) / 10);
    }
    // Tenths matter in a threshold, and not in a width.
    const double stepsAMillimetre = metres < 0.1 ? 10 : 1;
    return fmt::format("{:g} mm", std::round(1000 * metres * stepsAMillimetre) / stepsAMillimetre);
}

std::string describeProfile(const Profile& profile, Units units) {
    std::vector<std::string> limits;
    if (!profile.avoid.empty()) {
        limits.push_back(fmt::format("no {}", fmt::join(profile.avoid, ", no ")));
    }
    if (profile.width > 0) {
        limits.push_back("lanes from " + formatSize(profile.width, units));
    }
    if (profile.doorWidth > 0) {
        limits.push_back("doors from " + formatSize(profile.doorWidth, units));
    }
    if (profile.slope) {
        limits.push_back(fmt::format("slopes to {:.3g}%", 100 * *profile.slope));
    }
    if (profile.threshold) {
        limits.push_back("thresholds to " + formatSize(*profile.threshold, units));
    }
    if (profile.turningSpace > 0) {
        limits.push_back(formatSize(profile.turningSpace, units) + " to turn round");
    }
    if (limits.empty()) {
        return "any lane, stairs included";
    }
    return fmt::to_string(fmt::join(limits, ", "));
}

} // namespace thermarover
