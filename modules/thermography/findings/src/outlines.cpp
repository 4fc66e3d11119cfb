#include "thermarover/findings/outlines.hpp"

#include "steps.hpp"

#include "thermarover/core/error.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover {
namespace findings {
namespace {

std::vector<Point3> lifted(const FlatPolygon& plane, const Polyline& ring) {
    std::vector<Point3> corners;
    for (const Point2 corner : ring) {
        corners.push_back(pointOf(plane.centre + plane.axes * Vector3d(0, corner.x, corner.y)));
    }
    return corners;
}

/// By Sutherland and Hodgman.
Polyline partLeftOf(const Polyline& outline, Point2 from, Point2 to) {
    Polyline part;
    for (std::size_t corner = 0; corner < outline.size(); ++corner) {
        const Point2 start = outline[corner];
        const Point2 end = outline[(corner + 1) % outline.size()];
        const double startSide = cross(to - from, start - from);
        const double endSide = cross(to - from, end - from);
        if (startSide > 0) {
            part.push_back(start);
        }
        if ((startSide > 0) != (endSide > 0)) {
            part.push_back(start + (end - start) * (startSide / (startSide - endSide)));
        }
    }
    return part;
}

} // namespace
} // namespace findings

Polyline joinedOutline(const Polyline& one, const Polyline& other) {
    Polyline all = one;
    all.insert(all.end(), other.begin(), other.end());
    std::vector<cv::Point2f> points;
    for (const Point2 point : all) {
        points.emplace_back(point.x, point.y);
    }
    std::vector<int> indices;
    cv::convexHull(points, indices);
    Polyline hull;
    for (const int index : indices) {
        hull.push_back(all[index]);
    }
    return hull;
}

std::vector<Point3> joinedOutline(const Finding& one, const Finding& other) {
    std::vector<Point3> all = one.outline;
    all.insert(all.end(), other.outline.begin(), other.outline.end());
    const findings::FlatPolygon flat(all);
    std::vector<Point3> hull;
    for (const Point2 corner : joinedOutline(flat.ring[0], {})) {
        hull.push_back(all[std::ranges::find(flat.ring[0], corner) - flat.ring[0].begin()]);
    }
    return hull;
}

std::array<Polyline, 2> splitOutline(const Polyline& outline, Point2 from, Point2 to) {
    std::array parts{findings::partLeftOf(outline, from, to), findings::partLeftOf(outline, to, from)};
    if (parts[0].size() < 3 || parts[1].size() < 3) {
        throw InputError("the line does not cross the finding", "Draw it through the finding.");
    }
    return parts;
}

std::array<std::vector<Point3>, 2> splitOutline(const Finding& finding, const Point3& from, const Point3& to) {
    const findings::FlatPolygon flat(finding.outline);
    const auto parts = splitOutline(flat.ring[0], flat.project(vectorOf(from)).first, flat.project(vectorOf(to)).first);
    return {findings::lifted(flat, parts[0]), findings::lifted(flat, parts[1])};
}

} // namespace thermarover
