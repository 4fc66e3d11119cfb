#pragma once

#include "thermarover/core/enum_names.hpp"

/// Who is travelling.
namespace thermarover {

/// 36 and 32 inches. The standard's own 915 and 815 mm are rounded up, and would fail a way of exactly those inches.
/// Widths are kept to the millimetre, so the first is rounded down to it.
inline constexpr double adaRouteWidth = 0.914;
inline constexpr double adaDoorWidth = 0.8128;

/// What a small wheeled robot can drive over. These are starting values, not those of any one robot.
inline constexpr double wheeledRobotSlope = 0.1;
inline constexpr double wheeledRobotThreshold = 0.02;

/// What someone needs of a way. A limit of zero, or one that is absent, does not apply.
struct Profile {
    std::string name;
    double speed = 1.3;              ///< Metres a second, on the level.
    double width = 0;                ///< The least clear width of a lane or lift.
    double doorWidth = 0;            ///< The least clear width of a door.
    std::optional<double> slope;     ///< The steepest, as rise over run.
    std::optional<double> threshold; ///< The highest step, in metres.
    double turningSpace = 0;         ///< The diameter of the circle needed to turn round.
    std::vector<std::string> avoid;  ///< Kinds and flags of lanes.
    bool isRobot = false;            ///< Visitors are not offered it.
    /// Only the audit checks these: the clear depth on both sides of a door that opens by hand, and the shorter and the
    /// longer side of a lift's car.
    double doorSpace = 0;
    double carWidth = 0;
    double carDepth = 0;

    friend bool operator==(const Profile&, const Profile&) = default;
};

/// Manual wheelchair, power chair, walking, wheeled robot and legged robot. The chairs have the limits of the 2010 ADA
/// Standards.
std::vector<Profile> usualProfiles();

/// Someone who can use every lane.
Profile walkingProfile();

/// Wheelchairs with the limits of ISO 21542, DIN 18040 and Approved Document M, as far as docs/routes.md lists them.
const std::vector<Profile>& standardProfiles();

/// Letter case, and hyphens for spaces, make no difference. Null if there is none.
const Profile* findProfile(const std::vector<Profile>& profiles, std::string_view name);

/// As findProfile, or else one of `standardProfiles`. Throws InputError.
const Profile& profileCalled(const std::vector<Profile>& profiles, std::string_view name);

enum class Units { Metric, Us };
inline constexpr EnumNames<Units, 2> unitNames{{"metric", "us"}};

/// To the whole metre or foot, and never zero: "12 m", "39 ft".
std::string formatDistance(double metres, Units units);

/// For widths and heights: "815 mm", "32.1 in".
std::string formatSize(double metres, Units units);

/// Its limits in a line: "lanes from 915 mm, doors from 815 mm, …".
std::string describeProfile(const Profile& profile, Units units);

} // namespace thermarover
