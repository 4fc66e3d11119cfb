#pragma once

#include "thermarover/project/project.hpp"

/// The U-values that surveys give for outer walls, in W/(m² K) (docs/retrofit.md).
namespace thermarover {

/// Kelvin from inside to outside, below which a survey says nothing of how well the envelope insulates.
inline constexpr double leastTemperatureDifference = 5;

/// All outer walls of one survey.
struct SurveyedWall {
    std::string survey;
    double surface = 0; ///< Degrees Celsius.
    double uValue = 0;
    double uncertainty = 0; ///< The change in the U-value that an error of 0.5 K would cause.
    bool simulated = false;
};

/// The outer wall of one room that faces one way.
struct WallValue {
    std::string key;  ///< As `WallPiece::wallKey` gives it.
    std::string name; ///< Such as "Kitchen, north".
    std::string survey;
    double area = 0;
    double measured = 0;
    double uncertainty = 0;
    double computed = 0; ///< From the aged layers.
    UValueSource source = UValueSource::Measured;
    bool isChosen = false; ///< The user has chosen the source.
    bool simulated = false;

    /// Whether the two lie too far apart to be explained by the measuring.
    bool disagrees() const { return std::abs(computed - measured) > 2 * uncertainty; }
    double used() const { return source == UValueSource::Measured ? measured : computed; }
};

struct WallValues {
    std::vector<SurveyedWall> bySurvey;
    std::vector<WallValue> walls;
    /// What the walls without a value of their own get: the mean of those whose measured value is used.
    std::optional<double> ofOtherWalls;
    /// Why surveys or walls gave no value, a sentence each.
    std::vector<std::string> leftOut;
};

/// Of the rooms of the energy study. Throws InputError if there are none.
WallValues wallValuesOf(const Project& project);

} // namespace thermarover
