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
    bool tooMild = false;          ///< It is `Unseen` because the other survey's day was too mild to show it.
};

struct SurveyState {
    const PointCloud& mesh;
    std::span<const Finding> findings;
    SurveyConditions conditions;
};

struct Comparison {
    std::vector<float> changes; ///< For each vertex of the later mesh; NaN where either has no temperature.
    double shift = 0;           ///< The median change, which is that of the weather and the heating.
    std::vector<FindingChange> findings;

    /// By its number in the later survey; null if it is not listed.
    const FindingChange* changeOf(int number) const;
};

/// How an unchanged finding would look on another day. A loss through the envelope has a contrast in proportion to the
/// difference between inside and outside. Any other finding stays as it is, and so does a loss if either is not known.
Finding expectedOn(const SurveyConditions& otherDay, Finding finding, const SurveyConditions& ownDay);

/// Whether a loss would hardly show on another day, so that its absence then says nothing.
bool isTooMildFor(const SurveyConditions& otherDay, const Finding& finding, const SurveyConditions& ownDay);

/// Grown, same or shrunk. `before` must be as it is expected on the day of `now`.
Trend trendOf(const Finding& now, const Finding& before);

/// A finding that keeps more of its contrast has only slipped under the detector's threshold, and is not mended.
inline constexpr double greatestShareOfContrastLeft = 0.5;

/// What a model has at the places of findings that were not found in it: each with no area, and with the peak and the
/// surroundings that are there now. Nothing for one whose place it has not seen well enough to say that it is gone.
std::vector<std::optional<Finding>> lookedForAgain(const PointCloud& mesh, std::span<const Finding> wanted);

/// Dismissed findings are left out. Throws InputError if the two have no temperatures at any one place.
Comparison compareSurveys(const SurveyState& later, const SurveyState& earlier, const Pose3& T_later_earlier);

} // namespace thermarover
