#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/findings/probing.hpp"

namespace thermarover {

bool isInSight(const PointCloud& mesh, const Point3& eye, const Point3& point, double width) {
    constexpr float ownSurface = 0.35F;
    const Vector3f from = vectorOf(offsetFrom(mesh.origin, eye));
    const Vector3f ray = vectorOf(offsetFrom(eye, point));
    const Vector3f direction = ray.normalized();
    return std::none_of(mesh.offsets.begin(), mesh.offsets.end(), [&, length = ray.norm()](const Offset3& vertex) {
        const Vector3f away = vectorOf(vertex) - from;
        return away.dot(direction) > ownSurface && away.dot(direction) < length - ownSurface &&
               away.cross(direction).squaredNorm() < width * width;
    });
}

FrontView frontViewOf(const PointCloud& mesh, const Finding& finding, const Point3& up) {
    constexpr double nearest = -0.5;
    constexpr double farthest = 1;
    FrontView view{.temperatures = {400, 300, std::numeric_limits<float>::quiet_NaN()}};
    view.metresAPixel = std::max(1.2, 2.6 * finding.radius()) / view.temperatures.height();
    const Vector3d ahead = -vectorOf(finding.normal);
    const Vector3d level = ahead.cross(vectorOf(up));
    const Vector3d right =
        (level.norm() > 0.3 ? level : ahead.cross(Vector3d::UnitY() + 0.01 * ahead.unitOrthogonal())).normalized();
    const Pose3 T_view_scan = Pose3{{pointOf(right), pointOf(ahead.cross(right)), pointOf(ahead)}} *
                              Pose3{.translation = finding.centre}.inverse();
    const auto placeOf = [&](const Point3& point) {
        const auto [x, y, z] = T_view_scan * point;
        return std::pair(Point2{x / view.metresAPixel + view.temperatures.width() / 2.0,
                                y / view.metresAPixel + view.temperatures.height() / 2.0},
                         z);
    };
    std::transform(finding.outline.begin(), finding.outline.end(), std::back_inserter(view.outline),
                   [&](const Point3& corner) { return placeOf(corner).first; });
    const std::vector<float>& values = mesh.findField(temperatureField)->values;
    Grid<double> depths(view.temperatures.width(), view.temperatures.height(), farthest);
    for (const Triangle& face : mesh.faces) {
        const auto [a, depth] = placeOf(mesh.position(face[0]));
        if (depth < nearest || depth > farthest ||
            !Box2{{0, 0}, {1.0 * depths.width(), 1.0 * depths.height()}}.grown(50).contains(a)) {
            continue;
        }
        const Point2 b = placeOf(mesh.position(face[1])).first;
        const Point2 c = placeOf(mesh.position(face[2])).first;
        const Box2 box = boundsOf(std::array{a, b, c});
        for (int row = std::max(0, static_cast<int>(box.min.y)); row <= box.max.y && row < depths.height(); ++row) {
            for (int column = std::max(0, static_cast<int>(box.min.x)); column <= box.max.x && column < depths.width();
                 ++column) {
                const Point2 pixel{1.0 * column, 1.0 * row};
                const Eigen::Array3d shares = Eigen::Array3d(cross(b - pixel, c - pixel), cross(c - pixel, a - pixel),
                                                             cross(a - pixel, b - pixel)) /
                                              cross(b - a, c - a);
                if ((shares >= -1e-9).all() && depth < depths(column, row)) {
                    depths(column, row) = depth;
                    view.temperatures(column, row) = static_cast<float>(
                        (shares * Eigen::Array3d(values[face[0]], values[face[1]], values[face[2]])).sum());
                }
            }
        }
    }
    return view;
}

} // namespace thermarover
