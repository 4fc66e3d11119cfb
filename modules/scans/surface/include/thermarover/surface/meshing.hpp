#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"

/// Surface reconstruction from a scan in metres (docs/thermography.md).
namespace thermarover {

struct Meshing {
    /// It has the scan's fields and colours on its vertices. Its faces are anticlockwise, seen from the room.
    PointCloud mesh;
    double voxel = 0;
    std::size_t outside = 0; ///< How many points were left out as seen through windows.
};

struct MeshOptions {
    double voxel = 0; ///< Zero to take it from the density of the scan.
    bool keepOutside = false;
    std::vector<Point3> viewpoints; ///< Further positions of the scanner. Faces are turned towards them.
};

/// Throws InputError if the points are too sparse for any surface at this voxel size.
Meshing meshOf(const PointCloud& cloud, const MeshOptions& options = {}, const Progress& progress = {});

/// For each vertex a third of its faces' areas, along their normal.
std::vector<Offset3> vertexAreas(const PointCloud& mesh);

} // namespace thermarover
