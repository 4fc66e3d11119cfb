#include "thermarover/findings/probing.hpp"

#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/thermal/measurements.hpp"

namespace thermarover {

namespace {

/// Fills a triangle where it is nearer than what is there, interpolating its corners' values barycentrically.
void rasterise(const std::array<Point2, 3>& corners, const Eigen::Array3d& values, double depth, Grid<double>& depths,
               Grid<float>& image) {
    const auto [a, b, c] = corners;
    const Box2 box = boundsOf(corners);
    for (int row = std::max(0, static_cast<int>(box.min.y)); row <= box.max.y && row < depths.height(); ++row) {
        for (int column = std::max(0, static_cast<int>(box.min.x)); column <= box.max.x && column < depths.width();
             ++column) {
            const Point2 pixel{1.0 * column, 1.0 * row};
            const Eigen::Array3d areas(cross(b - pixel, c - pixel), cross(c - pixel, a - pixel),
                                       cross(a - pixel, b - pixel));
            const Eigen::Array3d weights = areas / cross(b - a, c - a);
            if ((weights >= -1e-9).all() && depth < depths(column, row)) {
                depths(column, row) = depth;
                image(column, row) = static_cast<float>((weights * values).sum());
            }
        }
    }
}

/// The direction to the right in an upright view. A view of a floor or a ceiling is turned by the y axis instead.
Vector3d rightOfView(const Vector3d& ahead, const Vector3d& up) {
    constexpr double leastSineFromVertical = 0.3;
    const Vector3d level = ahead.cross(up);
    if (level.norm() > leastSineFromVertical) {
        return level.normalized();
    }
    return ahead.cross(Vector3d::UnitY() + 0.01 * ahead.unitOrthogonal()).normalized();
}

} // namespace

std::vector<std::uint32_t> pointsWithin(const PointCloud& cloud, std::span<const Point3> corners) {
    constexpr double depth = 0.05; // Metres by which a point may lie off the polygon's plane.
    const findings::FlatPolygon flat(corners);
    const Box2 box = boundsOf(flat.ring[0]);
    std::vector<std::uint32_t> points;
    for (std::uint32_t point = 0; point < cloud.size(); ++point) {
        const auto [within, across] =
            flat.project(vectorOf(cloud.origin) + vectorOf(cloud.offsets[point]).cast<double>());
        if (std::abs(across) < flat.thickness + depth && box.contains(within) && insideRings(within, flat.ring)) {
            points.push_back(point);
        }
    }
    return points;
}

std::vector<float> profileAlong(const PointCloud& cloud, const ScalarField& field, std::span<const Point3> line,
                                int steps) {
    std::vector<double> starts{0};
    for (std::size_t end = 1; end < line.size(); ++end) {
        starts.push_back(starts.back() + distance(line[end - 1], line[end]));
    }
    const double step = starts.back() / steps;
    if (!(step > 0)) {
        return std::vector<float>(steps, std::numeric_limits<float>::quiet_NaN());
    }
    constexpr double leastReach = 0.04; // Metres from the line within which a point counts.
    const auto reach = static_cast<float>(std::max(leastReach, step));
    std::vector<Eigen::Array2d> sums(steps, Eigen::Array2d::Zero());
    for (std::size_t end = 1; end < line.size(); ++end) {
        const Vector3f from = vectorOf(offsetFrom(cloud.origin, line[end - 1]));
        const Vector3f direction = vectorOf(offsetFrom(line[end - 1], line[end])).normalized();
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            const Vector3f away = vectorOf(cloud.offsets[point]) - from;
            const double along = starts[end - 1] + direction.dot(away);
            if (away.cross(direction).squaredNorm() < reach * reach && along >= starts[end - 1] &&
                along < starts[end] && std::isfinite(field.values[point])) {
                sums[std::min(steps - 1, static_cast<int>(along / step))] += Eigen::Array2d(field.values[point], 1);
            }
        }
    }
    std::vector<float> means(steps);
    std::transform(sums.begin(), sums.end(), means.begin(),
                   [](const Eigen::Array2d& sum) { return static_cast<float>(sum[0] / sum[1]); });
    return means;
}

bool isInSight(const PointCloud& mesh, const Point3& eye, const Point3& point, double width) {
    constexpr float ownSurface = 0.35F; // Metres at each end of the line, where its own surface lies.
    const Vector3f from = vectorOf(offsetFrom(mesh.origin, eye));
    const Vector3f ray = vectorOf(offsetFrom(eye, point));
    const Vector3f direction = ray.normalized();
    return std::none_of(mesh.offsets.begin(), mesh.offsets.end(), [&, length = ray.norm()](const Offset3& vertex) {
        const Vector3f away = vectorOf(vertex) - from;
        return away.dot(direction) > ownSurface && away.dot(direction) < length - ownSurface &&
               away.cross(direction).squaredNorm() < width * width;
    });
}

Pose3 frontPoseOf(const Point3& centre, const Point3& normal, const Point3& up) {
    const Vector3d ahead = -vectorOf(normal);
    const Vector3d right = rightOfView(ahead, vectorOf(up));
    return Pose3{{pointOf(right), pointOf(ahead.cross(right)), pointOf(ahead)}} *
           Pose3{.translation = centre}.inverse();
}

Grid<float> temperaturesSeen(const PointCloud& mesh, const Pose3& T_view_mesh, const Box2& box, double metresAPixel) {
    // Metres behind the view's plane between which surfaces are drawn.
    constexpr double nearest = -0.5;
    constexpr double farthest = 1;
    const Pixel size = pixelAt(box.size() * (1 / metresAPixel));
    Grid<float> temperatures(size[0], size[1], std::numeric_limits<float>::quiet_NaN());
    const auto pixelAndDepthOf = [&](std::uint32_t vertex) {
        const auto [x, y, z] = T_view_mesh * mesh.position(vertex);
        return std::pair((Point2{x, y} - box.min) * (1 / metresAPixel), z);
    };
    const std::vector<float>& values = mesh.findField(temperatureField)->values;
    Grid<double> depths(size[0], size[1], farthest);
    const Box2 nearView = Box2{{0, 0}, middleOf(size)}.grown(50);
    for (const Triangle& face : mesh.faces) {
        const auto [a, depth] = pixelAndDepthOf(face[0]);
        if (depth < nearest || depth > farthest || !nearView.contains(a)) {
            continue;
        }
        rasterise({a, pixelAndDepthOf(face[1]).first, pixelAndDepthOf(face[2]).first},
                  {values[face[0]], values[face[1]], values[face[2]]}, depth, depths, temperatures);
    }
    return temperatures;
}

FrontView frontViewOf(const PointCloud& mesh, const Finding& finding, const Point3& up) {
    constexpr Point2 pixels{400, 300};
    // The view is at least 1.2 m high, and leaves a margin round the finding.
    const double metresAPixel = std::max(1.2, 2.6 * finding.radius()) / pixels.y;
    const Box2 box{pixels * (-metresAPixel / 2), pixels * (metresAPixel / 2)};
    const Pose3 T_view_scan = frontPoseOf(finding.centre, finding.normal, up);
    FrontView view{temperaturesSeen(mesh, T_view_scan, box, metresAPixel), metresAPixel};
    for (const Point3& corner : finding.outline) {
        const auto [x, y, z] = T_view_scan * corner;
        view.outline.push_back((Point2{x, y} - box.min) * (1 / metresAPixel));
    }
    return view;
}

} // namespace thermarover
