#include "steps.hpp"

#include "thermarover/spatial/voxels.hpp"

namespace thermarover::survey {
namespace {

constexpr int columns = 360;
constexpr int rows = 360;
/// In cells: the widest gaps of the usual lidars, 3 degrees along a ring and 5 between two.
constexpr int widestAzimuthGap = 3;
constexpr int widestElevationGap = 11;

float elevationOf(const Vector3f& away) {
    return std::atan2(away.z(), away.head<2>().norm());
}

/// Whether two neighbouring returns, measured from the lidar, lie on one surface and not on two behind each other.
bool areJoined(const Vector3f& a, const Vector3f& b) {
    constexpr float noise = 0.06F;             // Metres.
    constexpr float leastFloorDistance = 0.2F; // Metres below or above the lidar.
    constexpr float mostRiseShare = 0.3F;      // Of the rise that the same jump in depth would make along the ray.
    constexpr float steepest = 3.7F;           // Depth over width, of a surface that is seen at 15 degrees.
    const float depth = std::abs(a.norm() - b.norm());
    const float width = (a.normalized() - b.normalized()).norm() * std::min(a.norm(), b.norm());
    // A floor is seen at a far lower angle, but stays level where a jump in depth would follow the ray.
    const bool level = std::abs(a.z()) > leastFloorDistance &&
                       std::abs(a.z() - b.z()) < mostRiseShare * depth * std::abs(a.normalized().z());
    return depth < noise + steepest * width || level;
}

/// The returns of one standpoint by azimuth and elevation. A cell is the sum of its points, and their number.
class RangeImage {
public:
    void add(const Vector3f& away) {
        constexpr float sameSurface = 0.15F; // Metres.
        constexpr float pi = std::numbers::pi_v<float>;
        Eigen::Vector4f& cell = at(static_cast<int>((std::atan2(away.y(), away.x()) + pi) / (2 * pi) * columns),
                                   std::clamp(static_cast<int>((elevationOf(away) / pi + 0.5F) * rows), 0, rows - 1));
        // The farthest wins, which leaves out whoever walked past during one of the sweeps.
        float behind = 0;
        if (cell.w() > 0) {
            behind = away.norm() - cell.hnormalized().norm();
        }
        if (behind > sameSurface) {
            cell = away.homogeneous();
        } else if (behind > -sameSurface) {
            cell += away.homogeneous();
        }
    }

    /// Joins each cell to the next that is filled in a direction, by a straight line in space.
    void closeGaps(int across, int up, int widest) {
        for (int column = 0; column < columns; ++column) {
            for (int row = 0; row < rows; ++row) {
                if (!isFilled(column, row)) {
                    continue;
                }
                int gap = 1;
                while (gap <= widest && !isFilled(column + gap * across, row + gap * up)) {
                    ++gap;
                }
                if (gap == 1 || gap > widest) {
                    continue;
                }
                const Vector3f from = pointAt(column, row);
                const Vector3f to = pointAt(column + gap * across, row + gap * up);
                if (!areJoined(from, to)) {
                    continue;
                }
                for (int step = 1; step < gap; ++step) {
                    const float share = static_cast<float>(step) / static_cast<float>(gap);
                    at(column + step * across, row + step * up) = (from + share * (to - from)).homogeneous();
                }
            }
        }
    }

    /// Points at most `spacing` apart on each quadrangle of four joined cells.
    std::vector<Offset3> surfacePoints(const Vector3f& eye, float spacing) {
        std::vector<Offset3> points;
        for (int column = 0; column < columns; ++column) {
            for (int row = 0; row < rows; ++row) {
                if (isFilled(column, row) && isFilled(column + 1, row) && isFilled(column, row + 1) &&
                    isFilled(column + 1, row + 1)) {
                    addQuadrangle({pointAt(column, row), pointAt(column + 1, row), pointAt(column, row + 1),
                                   pointAt(column + 1, row + 1)},
                                  eye, spacing, points);
                }
            }
        }
        return points;
    }

private:
    Eigen::Vector4f& at(int column, int row) { return cells_(column % columns, row); }
    bool isFilled(int column, int row) { return row < rows && at(column, row).w() > 0; }
    Vector3f pointAt(int column, int row) { return at(column, row).hnormalized(); }

    static void addQuadrangle(const std::array<Vector3f, 4>& corners, const Vector3f& eye, float spacing,
                              std::vector<Offset3>& points) {
        const auto& [a, b, c, d] = corners;
        if (!areJoined(a, b) || !areJoined(a, c) || !areJoined(b, d) || !areJoined(c, d)) {
            return;
        }
        const int wide = 1 + static_cast<int>((b - a).norm() / spacing);
        const int high = 1 + static_cast<int>((c - a).norm() / spacing);
        for (int index = 0; index < wide * high; ++index) {
            const auto [down, across] = std::div(index, wide);
            const float u = (static_cast<float>(across) + 0.5F) / static_cast<float>(wide);
            const float v = (static_cast<float>(down) + 0.5F) / static_cast<float>(high);
            points.push_back(offsetOf(eye + (1 - v) * (a + u * (b - a)) + v * (c + u * (d - c))));
        }
    }

    Grid<Eigen::Vector4f> cells_{columns, rows, Eigen::Vector4f::Zero()};
};

} // namespace

bool LidarSurfaces::hasLookedAt(const Vector3f& point) const {
    const float elevation = elevationOf(point - eye);
    return elevation >= lowest && elevation <= highest;
}

std::optional<LidarSurfaces> lidarSurfacesOf(const message::Capture& stop, std::span<const Pose3> poses, double spacing,
                                             double range) {
    constexpr float ownBody = 0.35F; // Metres. Nearer returns are from the robot itself.
    Eigen::Vector4d eyes = Eigen::Vector4d::Zero();
    for (std::size_t view = 0; view < poses.size(); ++view) {
        if (const auto& cloud = stop.views[view].cloud) {
            eyes += vectorOf(poses[view] * cloud->T_robot_sensor.translation).homogeneous();
        }
    }
    if (eyes.w() == 0) {
        return std::nullopt;
    }
    // The elevations start beyond all real ones, so that the first return sets both.
    LidarSurfaces surfaces{.eye = eyes.hnormalized().cast<float>(), .lowest = 2, .highest = -2};
    RangeImage image;
    for (std::size_t view = 0; view < poses.size(); ++view) {
        const auto& cloud = stop.views[view].cloud;
        if (!cloud) {
            continue;
        }
        for (std::size_t point = 0; point < cloud->points->size(); ++point) {
            const Vector3f away = vectorOf(poses[view] * cloud->points->position(point)).cast<float>() - surfaces.eye;
            if (away.norm() > ownBody && away.norm() < range) {
                image.add(away);
                surfaces.lowest = std::min(surfaces.lowest, elevationOf(away));
                surfaces.highest = std::max(surfaces.highest, elevationOf(away));
            }
        }
    }
    image.closeGaps(1, 0, widestAzimuthGap);
    image.closeGaps(0, 1, widestElevationGap);
    image.closeGaps(1, 0, widestAzimuthGap);
    surfaces.points = voxelCentres(image.surfacePoints(surfaces.eye, static_cast<float>(spacing)), spacing);
    return surfaces;
}

} // namespace thermarover::survey
