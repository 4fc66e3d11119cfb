#include "steps.hpp"

#include "thermarover/spatial/occupancy.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <numeric>

namespace thermarover::surface {
namespace {

bool runsAlong(const Triangle& face, std::uint32_t from, std::uint32_t to) {
    return (face[0] == from && face[1] == to) || (face[1] == from && face[2] == to) ||
           (face[2] == from && face[0] == to);
}

/// The faces at each vertex.
class Fans {
public:
    explicit Fans(const PointCloud& mesh) : starts_(mesh.size() + 2), faces_(3 * mesh.faces.size()) {
        for (const Triangle& face : mesh.faces) {
            std::for_each(face.begin(), face.end(), [&](std::uint32_t vertex) { ++starts_[vertex + 2]; });
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (std::uint32_t face = 0; face < mesh.faces.size(); ++face) {
            std::for_each(mesh.faces[face].begin(), mesh.faces[face].end(),
                          [&](std::uint32_t vertex) { faces_[starts_[vertex + 1]++] = face; });
        }
    }

    std::span<const std::uint32_t> at(std::uint32_t vertex) const {
        return {faces_.data() + starts_[vertex], faces_.data() + starts_[vertex + 1]};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> faces_;
};

/// Tells on which side of a surface the air is.
class AirFinder {
public:
    /// The vote of a place that a viewpoint has in sight.
    static constexpr float seenFromThere = 3;

    AirFinder(const PointCloud& mesh, float voxel, std::span<const Offset3> viewpoints)
        : solid_(mesh.offsets, 1.3F * voxel), viewpoints_(voxelCentres(viewpoints, 0.5)), index_(viewpoints_) {
        for (const Offset3& vertex : mesh.offsets) {
            middle_ += vectorOf(vertex).cast<double>() / mesh.size();
        }
    }

    /// Above zero if it lies where `normal` points, and the farther from zero the surer that is.
    float voteOn(const Vector3f& point, const Vector3f& normal) const {

        constexpr float onlyAGuess = 0.05F;
        const Vector3f lift = 2 * solid_.cube() * normal;
        std::vector<Neighbour> nearest;
        index_.nearest(offsetOf(point), 6, std::numeric_limits<float>::infinity(), nearest);
        for (const Neighbour& viewpoint : nearest) {
            const float side = std::copysign(1.0F, normal.dot(vectorOf(viewpoints_[viewpoint.point]) - point));
            if (solid_.isClear(offsetOf(point + side * lift), viewpoints_[viewpoint.point], 0)) {
                return side * seenFromThere;
            }
        }
        // Behind a wall lies its other face, close by, or nothing that was scanned. Before it lies the room.
        const float ahead = depthOfSpace(point + lift, normal);
        const float behind = depthOfSpace(point - lift, -normal);
        if (ahead != behind) {
            return std::copysign(1.0F, ahead - behind);
        }
        const Vector3f onlooker =
            nearest.empty() ? middle_.cast<float>().eval() : vectorOf(viewpoints_[nearest[0].point]);
        return onlyAGuess * normal.dot((onlooker - point).normalized());
    }

private:
    /// Less than zero where it has no end.
    float depthOfSpace(const Vector3f& from, const Vector3f& direction) const {
        constexpr float widestRoom = 30;
        return solid_.freePath(offsetOf(from), offsetOf(direction), widestRoom).value_or(-1);
    }

    Occupancy solid_;
    std::vector<Offset3> viewpoints_;
    Neighbours index_;
    Vector3d middle_ = Vector3d::Zero();
};

Vector3f areaOf(const PointCloud& mesh, std::uint32_t face) {
    const auto corner = [&](int index) { return vectorOf(mesh.offsets[mesh.faces[face][index]]); };
    return (corner(1) - corner(0)).cross(corner(2) - corner(0));
}

/// The mean of a sample of the faces' votes, by area.
float voteOf(const PointCloud& mesh, std::span<const std::uint32_t> piece, const AirFinder& air) {
    constexpr std::size_t mostVoters = 300;
    float votes = 0;
    float weight = std::numeric_limits<float>::min();
    for (std::size_t at = 0; at < piece.size(); at += std::max<std::size_t>(7, piece.size() / mostVoters)) {
        if (const Vector3f area = areaOf(mesh, piece[at]); area.norm() > 0) {
            votes += area.norm() * air.voteOn(vectorOf(mesh.offsets[mesh.faces[piece[at]][0]]), area.normalized());
            weight += area.norm();
        }
    }
    return votes / weight;
}

void flipFace(PointCloud& mesh, std::uint32_t face) {
    std::swap(mesh.faces[face][0], mesh.faces[face][1]);
}

/// Where two scans of a wall lie a little apart, a mesh can join one side to the other, and no one orientation fits all
/// of it. So each flat part that a viewpoint has seen from behind is turned by itself.
void turnFlatsToViewpoints(PointCloud& mesh, const Fans& fans, const AirFinder& air) {
    constexpr float sameWay = 0.7F;
    constexpr std::size_t leastFaces = 40;
    std::vector<char> reached(mesh.faces.size());
    std::vector<std::uint32_t> flat;
    for (std::uint32_t seed = 0; seed < mesh.faces.size(); ++seed) {
        if (std::exchange(reached[seed], 1) != 0) {
            continue;
        }
        flat = {seed};
        Vector3f facing = areaOf(mesh, seed);
        for (std::size_t next = 0; next < flat.size(); ++next) {
            for (const std::uint32_t vertex : mesh.faces[flat[next]]) {
                for (const std::uint32_t other : fans.at(vertex)) {
                    if (reached[other] == 0 && areaOf(mesh, other).normalized().dot(facing.normalized()) > sameWay) {
                        reached[flat.emplace_back(other)] = 1;
                        facing += areaOf(mesh, other);
                    }
                }
            }
        }
        if (flat.size() >= leastFaces && voteOf(mesh, flat, air) < -AirFinder::seenFromThere / 2) {
            std::for_each(flat.begin(), flat.end(), [&](std::uint32_t face) { flipFace(mesh, face); });
        }
    }
}

} // namespace

void orientFaces(PointCloud& mesh, float voxel, std::span<const Offset3> viewpoints) {
    const Fans fans(mesh);
    const AirFinder air(mesh, voxel, viewpoints);
    const auto flip = [&](std::uint32_t face) { flipFace(mesh, face); };
    std::vector<char> reached(mesh.faces.size());
    std::vector<std::uint32_t> piece;
    for (std::uint32_t seed = 0; seed < mesh.faces.size(); ++seed) {
        if (std::exchange(reached[seed], 1) != 0) {
            continue;
        }
        piece = {seed};
        for (std::size_t next = 0; next < piece.size(); ++next) {
            const Triangle face = mesh.faces[piece[next]];

            for (int side = 0; side < 3; ++side) {
                const auto [from, to] = std::pair(face[side], face[(side + 1) % 3]);
                for (const std::uint32_t other : fans.at(from)) {
                    const bool alike = runsAlong(mesh.faces[other], to, from);
                    if (reached[other] == 0 && (alike || runsAlong(mesh.faces[other], from, to))) {
                        reached[piece.emplace_back(other)] = 1;
                        if (!alike) {
                            flip(other);
                        }
                    }
                }
            }
        }
        if (voteOf(mesh, piece, air) < 0) {
            std::for_each(piece.begin(), piece.end(), flip);
        }
    }
    if (viewpoints.size() > 1) {
        turnFlatsToViewpoints(mesh, fans, air);
    }
}

} // namespace thermarover::surface
