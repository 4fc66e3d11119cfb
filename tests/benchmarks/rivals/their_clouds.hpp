#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <open3d/geometry/PointCloud.h>
#include <pcl/point_cloud.h>
#include <pcl/point_types.h>

namespace thermarover::test {

inline std::shared_ptr<pcl::PointCloud<pcl::PointXYZ>> pclCloudOf(const PointCloud& cloud) {
    auto theirs = std::make_shared<pcl::PointCloud<pcl::PointXYZ>>();
    for (const auto& [x, y, z] : cloud.offsets) {
        theirs->emplace_back(x, y, z);
    }
    return theirs;
}

inline std::shared_ptr<open3d::geometry::PointCloud> open3dCloudOf(const PointCloud& cloud) {
    auto theirs = std::make_shared<open3d::geometry::PointCloud>();
    for (const auto& [x, y, z] : cloud.offsets) {
        theirs->points_.emplace_back(x, y, z);
    }
    return theirs;
}

} // namespace thermarover::test
