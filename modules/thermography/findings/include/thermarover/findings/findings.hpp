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

struct Finding {
    int number = 0;
    Point3 centre{};
    Point3 normal{}; ///< Into the room.
    std::vector<Point3> outline;
    double area = 0;
    double peak = 0;         ///< The scan's most extreme temperature there, but for one point in a hundred.
    double surroundings = 0; ///< What the surface would be there without it.

    FindingStatus status = FindingStatus::Open;
    std::optional<FindingSeverity> severity; ///< The user's, in place of the computed one.
    std::string title;
    std::string note;
    bool manual = false;
    int entry = 0; ///< Its number in the project's register; zero until it has been entered.

    double contrast() const { return peak - surroundings; }
    bool isHot() const { return contrast() > 0; }
    /// From its centre to the farthest corner of its outline.
    double radius() const;
    /// Whether a point of the surface lies within its outline, or no more than `margin` outside.
    bool covers(const Point3& point, double margin = 0) const;

    friend bool operator==(const Finding&, const Finding&) = default;
};

Finding moved(Finding finding, const Pose3& pose);

enum class Detector { Contrast, Threshold, KMeans, FuzzyCMeans };
inline constexpr EnumNames<Detector, 4> detectorNames{{"contrast", "threshold", "k-means", "fuzzy-c-means"}};

struct DetectorOptions {
    Detector detector = Detector::Contrast;
    double leastContrast = 1.5; ///< Kelvin. A noisy survey raises it.
    double threshold = 35;
    int clusters = 4;
    double leastArea = 0.002;

    friend bool operator==(const DetectorOptions&, const DetectorOptions&) = default;
};

/// Numbered from 1, the greatest contrast first. `mesh` is that of `cloud`, with voxels of this size.
/// Throws InputError if it has no temperatures.
std::vector<Finding> detectFindings(const PointCloud& cloud, const PointCloud& mesh, double voxel,
                                    const DetectorOptions& options = {}, const Progress& progress = {});

/// A finding within three or more corners, or round one point. Throws InputError where there is no temperature.
Finding measureFinding(const PointCloud& cloud, const PointCloud& mesh, std::span<const Point3> corners);

/// The user's, or else by its contrast and, for a cold one, by the risk of mould and condensation.
FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions);

/// For each of `findings`, the index of that of `others` at the same place and of the same kind; or -1.
/// `T_these_others` takes those to their coordinates.
std::vector<int> matchFindings(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others = {});

/// A new detection with the numbers, decisions and words of the earlier one. Those of its findings that the user has
/// added, accepted or written on stay even if they were not found again.
std::vector<Finding> carriedOver(std::vector<Finding> found, const std::vector<Finding>& earlier);

} // namespace thermarover
