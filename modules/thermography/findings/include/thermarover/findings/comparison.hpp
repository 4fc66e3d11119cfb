#pragma once

#include "thermarover/findings/findings.hpp"

namespace thermarover {

/// The field that holds how many kelvin a surface has changed by, beyond the change of the whole.
inline constexpr const char* changeField = "change";

enum class Trend { New, Grown, Same, Shrunk, Gone, Unseen };
inline constexpr EnumNames<Trend, 6> trendNames{{"new", "grown", "same", "shrunk", "gone", "unseen"}};

/// A finding of either survey, or of both. It is `Unseen` if the other survey has no temperature there.
struct FindingChange {
    Trend trend = Trend::Same;
    std::optional<Finding> now;
    std::optional<Finding> before; ///< In the later survey's coordinates.
};

struct SurveyState {
    const PointCloud& mesh;
    std::span<const Finding> findings;
};

struct Comparison {
    std::vector<float> changes; ///< For each vertex of the later mesh; NaN where either has no temperature.
    double shift = 0;           ///< The median change, which is that of the weather and the heating.
    std::vector<FindingChange> findings;

    /// By its number in the later survey; null if it is not listed.
    const FindingChange* changeOf(int number) const;
};

/// Grown, same or shrunk.
Trend trendOf(const Finding& now, const Finding& before);

/// What a model has at the places of findings that were not found in it: each with no area, and with the peak and the
/// surroundings that are there now. Nothing for one whose place it has not seen well enough to say that it is gone.
std::vector<std::optional<Finding>> lookedForAgain(const PointCloud& mesh, std::span<const Finding> wanted);

/// Dismissed findings are left out. Throws InputError if the two have no temperatures at any one place.
Comparison compareSurveys(const SurveyState& later, const SurveyState& earlier, const Pose3& T_later_earlier);

} // namespace thermarover
