#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"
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

/// From outside, a loss is judged by its contrast as a share of the difference between inside and outside. Each tenth
/// stands for about 2.5 W/(m² K) more than the wall round it, at the usual outer surface resistance of 0.04 m² K/W.
inline constexpr double exteriorShareForHigh = 0.2;
inline constexpr double exteriorShareForMedium = exteriorShareForHigh / 2;
/// The difference that is assumed for it where none was recorded, in kelvin.
inline constexpr double usualWinterDifference = 20;
/// A temperature factor that is less than this above its limit may fail it, within the measurement's error.
inline constexpr double factorMargin = 0.05;

enum class Category {
    Radiator,
    Window,
    Lamp,
    Pipe,
    Electrical,
    ThermalBridge,
    AirLeak,
    MissingInsulation,
    Damp,
    Other
};
inline constexpr EnumNames<Category, 10> categoryNames{{"radiator", "window", "lamp", "pipe", "electrical",
                                                        "thermal-bridge", "air-leak", "missing-insulation", "damp",
                                                        "other"}};

/// The part of a finding that a detector measures. A new detection replaces this part and no other.
struct FindingMeasurement {
    Point3 centre{};
    Point3 normal{}; ///< Into the room.
    std::vector<Point3> outline;
    double area = 0;
    double peak = 0;         ///< The scan's most extreme temperature there, but for one point in a hundred.
    double surroundings = 0; ///< The temperature that the surface would have there without the anomaly.
    /// Of one that was measured in a hand-held picture: its outline there, and the metres by which its place may be
    /// off.
    Polyline pixels;
    double placeError = 0;
    /// Of a piece of equipment that was outside its limit: its name, and such as "68 °C, over its limit of 60 °C".
    std::string equipment;
    std::string breach;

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
    std::optional<Category> category; ///< The user's, in place of the proposed one.
    std::string action;               ///< What is to be done, in place of the usual advice.

    friend bool operator==(const Review&, const Review&) = default;
};

/// For two findings that turn out to be one. The later decisions hold, and nothing that was written is lost.
Review mergedReviews(Review earlier, const Review& later);

/// findings_json.cpp has the one list of the members that are stored.
struct Finding : FindingMeasurement, Review {
    int number = 0;
    bool manual = false; ///< The user added it, so no detection changes it.
    int entry = 0;       ///< Its number in the project's register; zero until it has been entered.
    std::string picture; ///< The id of the image that it was measured in, or that the user chose for it; or empty.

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

/// What is to be measured where the user has marked a finding.
struct Marking {
    SurveyConditions conditions;
    std::optional<bool> hot; ///< Absent to tell from the temperatures.
};

/// A finding within three or more corners, or round one point. Throws InputError where there is no temperature.
Finding measureFinding(const PointCloud& cloud, const PointCloud& mesh, std::span<const Point3> corners,
                       const Marking& marking = {});

/// The conditions at a point of a model.
using ConditionsAt = std::function<SurveyConditions(const Point3&)>;

/// Adds the areas that are below `leastSurfaceTemperature`, though nothing round them need be warmer. What was found
/// only because it borders on one of them is dropped. The areas have no numbers yet.
void addColdAreas(std::vector<Finding>& findings, const PointCloud& mesh, double voxel,
                  const ConditionsAt& conditionsAt);

/// Drops the faint warm places beside a larger and stronger cold one. Indoors they are the sound surface, which only
/// stands out because the cold has lowered what is expected there.
void dropWarmBorders(std::vector<Finding>& findings);

/// Whether a temperature that was seen from outside is that of the sky, or of its reflection: no wall is much colder
/// than the air. `usual` is that of the surfaces round it, which stands in for the air if that was not recorded.
bool isSky(double celsius, double usual, const SurveyConditions& conditions);

/// The severity that the user chose, or else one from the contrast and, for a cold finding indoors, the risk of mould.
FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions);

/// For each of `findings`, the index of that of `others` at the same place and of the same kind; or -1.
/// `T_these_others` takes `others` to the coordinates of `findings`.
std::vector<int> matchFindings(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others = {});

/// The earlier findings with the measurements of a new detection, and the new findings with numbers after theirs.
/// Earlier ones that the user has added, accepted or written on stay even if they were not found again, and nothing new
/// is added within one that the user has outlined.
std::vector<Finding> carriedOver(std::vector<Finding> found, const std::vector<Finding>& earlier);

} // namespace thermarover
