#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/findings/findings.hpp"
#include "thermarover/spatial/algebra.hpp"

namespace thermarover::findings {

/// A mesh's vertices with what the detectors need of them.
struct Skin {
    /// Throws InputError if none has a temperature.
    explicit Skin(const PointCloud& surface);

    std::size_t size() const { return temperatures.size(); }
    Vector3f position(std::size_t vertex) const { return vectorOf(mesh.offsets[vertex]); }

    const PointCloud& mesh;
    std::span<const float> temperatures;
    std::vector<Offset3> areas; ///< Along the normal.
};

/// Which parts of a surface lie round each other: near, and in sight of each other through the air. So the two faces
/// of a wall or slab are apart, and so is the floor on its two sides.
struct Surroundings {
    explicit Surroundings(const Skin& skin);

    /// A vertex that stands for those of one cube that face the same way.
    struct Spot {
        std::uint32_t vertex = 0;
        Vector3f position;
        Vector3f normal;
    };
    using Indices = std::vector<std::uint32_t>;

    std::vector<Spot> samples; ///< Of the vertices that have a temperature.
    std::vector<Spot> nodes;   ///< Fewer, for each of which a field is fitted.
    Indices sampleOfVertex;
    std::vector<Indices> nodesOfSample; ///< The nearest in its sight. Never empty.
    std::vector<Indices> samplesOfNode; ///< Each sample belongs to one.
    std::vector<Indices> nodesOfNode;   ///< Those round it.
};

/// What each vertex with a temperature would be without the anomalies near it. Vertices that are `excluded` are known
/// to be such.
std::vector<float> backgroundOf(const Skin& skin, const Surroundings& around, std::span<const char> excluded);

/// Whether two normals belong to the two faces of a wall.
inline bool areBackToBack(const Vector3f& normal, const Vector3f& other) {
    return normal.dot(other) < -0.5F * normal.norm() * other.norm();
}

/// The temperature from which a vertex belongs to the warmest cluster: for fuzzy c-means, by more than half.
double warmestClusterFrom(std::span<const float> temperatures, int clusters, bool fuzzy);

/// Its place, outline and area; the rest is left to the caller.
Finding shapeOf(const Skin& skin, std::span<const std::uint32_t> vertices);

/// Of a cloud's temperatures, for a hot place or a cold one. NaN if there are none.
double peakOf(std::vector<float> temperatures, bool hot);

/// A polygon laid flat.
struct FlatPolygon {
    explicit FlatPolygon(std::span<const Point3> corners);

    /// Within its plane, and across it.
    std::pair<Point2, double> placeOf(const Vector3d& point) const;

    Vector3d centre;
    Eigen::Matrix3d axes;
    std::array<Polyline, 1> ring;
    double thickness = 0; ///< How far its corners lie from that plane.
};

} // namespace thermarover::findings
