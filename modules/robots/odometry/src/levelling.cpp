#include "thermarover/odometry/mapper.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/surfels.hpp"

#include <Eigen/Eigenvalues>

namespace thermarover {

Pose3 levellingOf(const PointCloud& map) {
    if (map.size() < 100) {
        return {};
    }
    const Surfels surfels(map.offsets, 0.15);
    Vector3d up = Vector3d::UnitZ();
    for (const double tolerance : {15, 8, 4, 2}) {
        // Up is the direction that walls face least and floors most. The last term keeps it where neither says.
        Eigen::Matrix3d facing = -up * up.transpose();
        for (const Offset3& each : surfels.normals) {
            const Vector3d normal = vectorOf(each).cast<double>();
            const double rise = std::abs(normal.dot(up));
            const int sign = rise < std::sin(radians(tolerance)) ? 1 : rise > std::cos(radians(tolerance)) ? -1 : 0;
            facing += sign * normal * normal.transpose();
        }
        const Vector3d least = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(facing).eigenvectors().col(0);
        up = least.z() < 0 ? -least : least;
    }
    return poseOf(Eigen::Isometry3d(Eigen::Quaterniond::FromTwoVectors(up, Vector3d::UnitZ())));
}

} // namespace thermarover
