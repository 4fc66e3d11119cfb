#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/spatial/cut.hpp"

namespace thermarover {

/// The steps that are set are taken in this order.
struct CleaningOptions {
    bool dropRepeats = true; ///< Duplicates, and the points at 0, 0, 0 that scanners write for no return.
    std::optional<Cut> crop;
    std::optional<Lasso> lasso;
    Pose3 T_crop_cloud;         ///< The frame of those two.
    double voxel = 0;           ///< Each cube of this size becomes the mean of its points.
    std::size_t leastCount = 1; ///< A cube with fewer is dropped.
    /// Drops points whose mean distance to their neighbours is this many standard deviations above the mean.
    std::optional<double> strayDeviations;
    std::size_t strayNeighbours = 20;
    /// DBSCAN with this radius. Drops the noise, and the clusters with fewer than `leastCluster` points.
    std::optional<double> clusterRadius;
    std::size_t corePoints = 5; ///< DBSCAN's least number of points within the radius of a core point.
    std::size_t leastCluster = 100;
};

/// Fields and colours stay with their points; a mesh's faces are dropped. Throws InputError if no point would be left.
PointCloud cleaned(const PointCloud& cloud, const CleaningOptions& options, const Progress& progress = {});

/// The median distance between neighbouring points.
double spacingOf(const PointCloud& cloud);

/// About `count` points spread evenly over a mesh's faces.
std::vector<Offset3> sampledSurface(const PointCloud& mesh, std::size_t count);

/// A mesh with few vertices as points on its faces; any other cloud's own points.
std::vector<Offset3> surfacePointsOf(const PointCloud& cloud);

} // namespace thermarover
