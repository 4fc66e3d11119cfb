#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/thermal/conditions.hpp"

/// Places that are warmer or colder than they should be (docs/thermography.md). Positions are in the scan's
/// coordinates.
namespace thermarover {

enum class FindingStatus { Open, Accepted, Dismissed };
inline constexpr EnumNames<FindingStatus, 3> findingStatusNames{{"open", "accepted", "dismissed"}};

enum class FindingSeverity { Low, Medium, High };
inline constexpr EnumNames<FindingSeverity, 3> findingSeverityNames{{"low", "medium", "high"}};

// The contrasts, in kelvin, above which a finding has each severity. They are Thermarover's own and follow no standard.
// Those for hot findings are higher because radiators, lamps and pipes are far warmer than their walls with nothing
// amiss. The report says that the medium limits are half the high ones.
inline constexpr double hotContrastForHigh = 20;
inline constexpr double hotContrastForMedium = hotContrastForHigh / 2;
inline constexpr double coldContrastForHigh = 6;
inline constexpr double coldContrastForMedium = coldContrastForHigh / 2;

/// The part of a finding that a detector measures. A new detection replaces this part and no other.
struct FindingMeasurement {
    Point3 centre{};
    Point3 normal{}; ///< Into the room.
    std::vector<Point3> outline;
    double area = 0;
    double peak = 0;         ///< The scan's most extreme temperature there, but for one point in a hundred.
    double surroundings = 0; ///< The temperature that the surface would have there without the anomaly.

    double contrast() const { return peak - surroundings; }
    bool isHot() const { return contrast() > 0; }
    /// As files spell it.
    const char* kindName() const { return isHot() ? "hot" : "cold"; }
    /// The point that lies this far from its centre along its normal.
    Point3 inFront(double metres) const;
    /// From its centre to the farthest corner of its outline.
    double radius() const;
    /// Whether a point of the surface lies within its outline, or no more than `margin` outside.
    bool covers(const Point3& point, double margin = 0) const;

    friend bool operator==(const FindingMeasurement&, const FindingMeasurement&) = default;
};

/// What the user has said of a finding. It is copied as a whole, from one detection to the next and between surveys.
/// The functions that must consider each member bind them all, and so stop compiling when one is added.
struct Review {
    FindingStatus status = FindingStatus::Open;
    std::optional<FindingSeverity> severity; ///< The user's, in place of the computed one.
    std::string title;
    std::string note;

    friend bool operator==(const Review&, const Review&) = default;
};

/// For two findings that turn out to be one. The later decisions hold, and nothing that was written is lost.
Review mergedReviews(Review earlier, const Review& later);

/// findings_json.cpp has the one list of the members that are stored.
struct Finding : FindingMeasurement, Review {
    int number = 0;
    bool manual = false; ///< The user added it, so no detection changes it.
    int entry = 0;       ///< Its number in the project's register; zero until it has been entered.

    FindingMeasurement& measurement() { return *this; }
    const FindingMeasurement& measurement() const { return *this; }
    Review& review() { return *this; }
    const Review& review() const { return *this; }

    friend bool operator==(const Finding&, const Finding&) = default;
};

Finding moved(Finding finding, const Pose3& pose);

enum class Detector { Contrast, Threshold, KMeans, FuzzyCMeans };
inline constexpr EnumNames<Detector, 4> detectorNames{{"contrast", "threshold", "k-means", "fuzzy-c-means"}};

struct DetectorOptions {
    Detector detector = Detector::Contrast;
    double leastContrast = 1.5; ///< Kelvin. A noisy survey raises it.
    double threshold = 35;      ///< Degrees Celsius, for `Detector::Threshold`.
    int clusters = 4;           ///< For k-means and fuzzy c-means.
    double leastArea = 0.002;   ///< Square metres.

    friend bool operator==(const DetectorOptions&, const DetectorOptions&) = default;
};

/// Numbered from 1, the greatest contrast first. `mesh` is that of `cloud`, with voxels of this size.
/// Throws InputError if it has no temperatures.
std::vector<Finding> detectFindings(const PointCloud& cloud, const PointCloud& mesh, double voxel,
                                    const DetectorOptions& options = {}, const Progress& progress = {});

/// A finding within three or more corners, or round one point. Throws InputError where there is no temperature.
Finding measureFinding(const PointCloud& cloud, const PointCloud& mesh, std::span<const Point3> corners);

/// The severity that the user chose, or else one from the contrast and, for a cold finding, the risk of mould.
FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions);

/// For each of `findings`, the index of that of `others` at the same place and of the same kind; or -1.
/// `T_these_others` takes `others` to the coordinates of `findings`.
std::vector<int> matchFindings(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others = {});

/// The earlier findings with the measurements of a new detection, and the new findings with numbers after theirs.
/// Earlier ones that the user has added, accepted or written on stay even if they were not found again.
std::vector<Finding> carriedOver(std::vector<Finding> found, const std::vector<Finding>& earlier);

} // namespace thermarover
