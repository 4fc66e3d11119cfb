#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/findings/findings.hpp"
#include "thermarover/spatial/algebra.hpp"

namespace thermarover::findings {

/// The vertices of a thermal model, with what the detectors need of them.
struct ThermalSurface {
    /// Throws InputError if none has a temperature.
    explicit ThermalSurface(const PointCloud& model);

    std::size_t size() const { return temperatures.size(); }
    Vector3f position(std::size_t vertex) const { return vectorOf(mesh.offsets[vertex]); }

    const PointCloud& mesh;
    std::span<const float> temperatures;
    std::vector<Offset3> areas; ///< Each points along the vertex's normal, and its length is the vertex's area.
};

/// Which parts of a surface are neighbours: near each other, and in sight of each other through the air. So the two
/// faces of a wall or slab are not, and neither is the floor on the two sides of a wall.
struct Surroundings {
    explicit Surroundings(const ThermalSurface& surface);

    /// A vertex that stands for those of one cube that face the same way.
    struct Site {
        std::uint32_t vertex = 0;
        Vector3f position;
        Vector3f normal;
    };
    using Indices = std::vector<std::uint32_t>;

    std::vector<Site> samples; ///< Of the vertices that have a temperature.
    std::vector<Site> nodes;   ///< Fewer than the samples. A linear field is fitted at each.
    Indices sampleOfVertex;
    std::vector<Indices> nodesOfSample; ///< The nearest in its sight. Never empty.
    std::vector<Indices> samplesOfNode; ///< Each sample belongs to one.
    std::vector<Indices> nodesOfNode;   ///< Its neighbours.
};

/// The temperature that each vertex would have without the anomalies near it; NaN where it has none. Vertices that are
/// marked in `excluded`, which may be empty, are known to be anomalies.
std::vector<float> backgroundOf(const ThermalSurface& surface, const Surroundings& around,
                                std::span<const char> excluded);

/// Vertices that lie together and stand out in the same direction.
using Region = std::vector<std::uint32_t>;

/// The vertices whose mark is not zero, as connected components that each have one mark.
std::vector<Region> regionsOf(const ThermalSurface& surface, std::span<const char> marks, float voxel);

/// The value that this share of the values lies below. There must be some.
float quantileOf(std::vector<float> values, double share);

/// The greatest contrast first, numbered from 1.
void numberByContrast(std::vector<Finding>& findings);

/// The peak and the surroundings of a place that the user has marked, from its temperatures and what lies round it.
void measureMarked(Finding& finding, double coldest, double warmest, double around, const Marking& marking);

/// For each point, the index of the region that has the nearest vertex within `radius`, or -1.
std::vector<int> regionsNear(std::span<const Offset3> points, const ThermalSurface& surface,
                             const std::vector<Region>& regions, float radius);

/// In a crevice, or where the mesh joins two walls, a vertex can get its background from the next room. It then stands
/// out from that background, but not from the sound surface that it touches. This drops the regions whose peak is
/// within `contrast` of most of their rim or, if they are small, of any of it.
void dropRegionsLikeTheirRims(std::vector<Region>& regions, const ThermalSurface& surface,
                              std::span<const float> background, float contrast, float voxel);

/// Whether two normals belong to the two faces of a wall.
inline bool areBackToBack(const Vector3f& normal, const Vector3f& other) {
    constexpr float cosine120 = -0.5F;
    return normal.dot(other) < cosine120 * normal.norm() * other.norm();
}

/// Whether any vertex has a temperature.
bool hasMeasuredVertex(const PointCloud& mesh);

/// The temperature from which a vertex belongs to the warmest cluster: for fuzzy c-means, by more than half.
double warmestClusterFrom(std::span<const float> temperatures, int clusters, bool fuzzy);

/// A finding with the centre, normal, outline and area of these vertices. The rest is left to the caller.
Finding shapeOf(const ThermalSurface& surface, std::span<const std::uint32_t> vertices);

/// The 99th percentile for a hot place, and the 1st for a cold one. NaN if there are no temperatures.
double peakOf(std::vector<float> temperatures, bool hot);

/// A polygon projected onto its best-fitting plane.
struct FlatPolygon {
    explicit FlatPolygon(std::span<const Point3> corners);

    /// A point's coordinates within the plane, and its signed distance from it.
    std::pair<Point2, double> project(const Vector3d& point) const;

    Vector3d centre;
    Eigen::Matrix3d axes;
    std::array<Polyline, 1> ring;
    double thickness = 0; ///< How far its corners lie from that plane.
};

} // namespace thermarover::findings
