#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/geometry.hpp"

/// Ways to name a part of a scan. All are in the frame in which the scan is shown, which is usually the map's.
namespace thermarover {

/// The points whose value lies between two limits.
struct ValueWindow {
    std::string
        field; ///< Empty for the distance from the scanner, or from 0, 0, 0 if the scan does not say where that was.
    double least = -infinity;
    double most = infinity;

    friend bool operator==(const ValueWindow&, const ValueWindow&) = default;
};

/// Applies a window to one cloud, which must outlive it. A cloud that lacks the field passes whole.
class ValueTest {
public:
    ValueTest(const std::optional<ValueWindow>& window, const PointCloud& cloud);

    bool passes(std::size_t point) const { return !window_ || isWithin(point); }

private:
    bool isWithin(std::size_t point) const;

    std::optional<ValueWindow> window_;
    const PointCloud& cloud_;
    const ScalarField* field_ = nullptr;
};

/// Throws InputError if the window is of a field that the cloud lacks.
void requireField(const PointCloud& cloud, const std::optional<ValueWindow>& window);

inline constexpr Box3 wholeSpace{{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}};

/// What is kept of a scan: the points in a box, which may be turned, and whose values pass.
struct Cut {
    Box3 box = wholeSpace;
    double turn = 0; ///< Degrees anticlockwise, about the vertical through `pivot`.
    Point3 pivot{};
    std::optional<ValueWindow> values;

    /// Takes a point to where `box` is square.
    Pose3 unturn() const;
    /// By the box alone.
    bool contains(const Point3& point) const { return box.contains(unturn() * point); }
    bool keepsAll() const { return box == wholeSpace && !values; }
    /// It follows the shift of a motion, and its turn about the vertical.
    Cut moved(const Pose3& motion) const;

    friend bool operator==(const Cut&, const Cut&) = default;
};

/// The degrees by which a motion turns about the vertical.
double headingOf(const Pose3& motion);

/// An outline drawn in a view. It takes the points that the view shows within it, at any depth.
struct Lasso {
    Pose3 T_eye_map;          ///< The eye looks along z. As it stands here, the outline is one on the floor plan.
    bool perspective = false; ///< The outline is then at a depth of one.
    double nearest = -infinity;
    Polyline outline;
    Cut shown;
    bool removesOutside = false; ///< Otherwise it removes what is inside. What is not shown stays either way.
};

/// For each point whether it stays.
std::vector<char> keptBy(const Cut& cut, const PointCloud& cloud, const Pose3& T_map_cloud);
std::vector<char> keptBy(const Lasso& lasso, const PointCloud& cloud, const Pose3& T_map_cloud);

} // namespace thermarover
