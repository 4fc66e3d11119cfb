#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/spatial/cut.hpp"

namespace thermarover {

enum class StandardView { Corner, Top, Front, Side };
inline constexpr EnumNames<StandardView, 4> standardViewNames{{"corner", "top", "front", "side"}};

/// Where a scan is looked at from, in the map frame.
struct ViewCamera {
    Point3 target{};
    double distance = 10;
    double azimuth = -60;  ///< Degrees from +x to where the camera stands.
    double elevation = 48; ///< Degrees above the horizon.
    bool orthographic = false;

    /// `turn` is that of the box whose front and side are meant.
    void look(StandardView view, double turn = 0);
    /// Its rows point to the right, down and ahead.
    Pose3 axes() const;

    friend bool operator==(const ViewCamera&, const ViewCamera&) = default;
};

struct View {
    ViewCamera camera;
    Cut cut;

    /// It follows the shift of a motion, and its turn about the vertical.
    View moved(const Pose3& motion) const;
    /// Keeps only a slice through a point, and looks square at it from the top, the front or the side.
    void takeSection(StandardView from, const Point3& through, double thickness);

    friend bool operator==(const View&, const View&) = default;
};

} // namespace thermarover
