#include "thermarover/odometry/mapper.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/surfels.hpp"

#include <Eigen/Eigenvalues>

namespace thermarover {

Pose3 levellingOf(const PointCloud& map) {
    constexpr std::size_t leastPoints = 100;
    constexpr double surfelSize = 0.15; // Metres.
    if (map.size() < leastPoints) {
        return {};
    }
    const Surfels surfels(map.offsets, surfelSize);
    Vector3d up = Vector3d::UnitZ();
    // Each pass allows walls and floors fewer degrees off the last estimate.
    for (const double tolerance : {15, 8, 4, 2}) {
        // Up is the direction that walls face least and floors most. The first term holds it where there are neither.
        Eigen::Matrix3d facing = -up * up.transpose();
        for (const Offset3& each : surfels.normals) {
            const Vector3d normal = vectorOf(each).cast<double>();
            const double rise = std::abs(normal.dot(up));
            if (rise < std::sin(radians(tolerance))) {
                facing += normal * normal.transpose();
            } else if (rise > std::cos(radians(tolerance))) {
                facing -= normal * normal.transpose();
            }
        }
        up = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(facing).eigenvectors().col(0);
        if (up.z() < 0) {
            up = -up;
        }
    }
    return poseOf(Eigen::Isometry3d(Eigen::Quaterniond::FromTwoVectors(up, Vector3d::UnitZ())));
}

} // namespace thermarover
