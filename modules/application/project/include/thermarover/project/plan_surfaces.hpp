#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// A floor's plan as a camera on it would see it: upright walls between a floor at z = 0 and a ceiling.
struct PlanSurfaces {
    /// From outside there is no ceiling, and walls go up without end.
    static PlanSurfaces of(const Project& project, const Floor& floor, bool exterior);

    /// How far a wall, a window or a door lies along a unit vector. Furniture is looked over.
    std::optional<double> wallAhead(Point2 from, Point2 direction, double reach = 60) const;

    /// Where a ray first meets a surface.
    std::optional<Point3> hit(const Point3& eye, const Point3& direction) const;
    /// The unit normal, towards the eye, of the surface at a point that `hit` gave.
    Point3 normalAt(const Point3& point, const Point3& eye) const;

    std::shared_ptr<const FloorPlan> plan; ///< May be null.
    std::vector<std::array<Point2, 2>> doors;
    std::optional<double> ceiling;
};

} // namespace thermarover
