#include "surface.hpp"

#include "thermarover/spatial/voxels.hpp"

#include <Eigen/SVD>
#include <tbb/parallel_for.h>

namespace thermarover::registration {

Pose RigidFit::pose() const {
    const Eigen::Matrix4d means = sums_ / sums_(3, 3);
    const Vector3d from = means.bottomLeftCorner<1, 3>();
    const Vector3d to = means.topRightCorner<3, 1>();
    const Eigen::JacobiSVD<Eigen::Matrix3d> svd(means.topLeftCorner<3, 3>() - to * from.transpose(),
                                                Eigen::ComputeFullU | Eigen::ComputeFullV);
    // The best orthogonal matrix may be a reflection, which turning its weakest axis round makes a rotation.
    const double mirror = svd.matrixU().determinant() * svd.matrixV().determinant() < 0 ? -1 : 1;
    Pose pose = Pose::Identity();
    pose.linear() = svd.matrixU() * Vector3d(1, 1, mirror).asDiagonal() * svd.matrixV().transpose();
    pose.translation() = to - pose.linear() * from;
    return pose;
}

Surface::Surface(std::span<const Offset3> all, double voxelSize)
    : voxel(static_cast<float>(voxelSize)),
      points(voxelCentres(all, voxelSize)),
      index(points),
      normals(points.size()) {
    constexpr std::size_t normalNeighbours = 16;
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t point = range.begin(); point < range.end(); ++point) {
            index.nearest(points[point], normalNeighbours, std::numeric_limits<float>::infinity(), found);
            Moments moments;
            for (const Neighbour& neighbour : found) {
                moments.add((*this)[neighbour.point] - (*this)[point]);
            }
            normals[point] = moments.fit().normal().cast<float>();
        }
    });
}

} // namespace thermarover::registration
