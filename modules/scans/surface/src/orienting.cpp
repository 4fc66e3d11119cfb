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

/// The faces at each vertex, grouped by a counting sort.
class Fans {
public:
    explicit Fans(const PointCloud& mesh) : starts_(mesh.size() + 2), faces_(3 * mesh.faces.size()) {
        for (const Triangle& face : mesh.faces) {
            for (const std::uint32_t vertex : face) {
                ++starts_[vertex + 2];
            }
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (std::uint32_t face = 0; face < mesh.faces.size(); ++face) {
            for (const std::uint32_t vertex : mesh.faces[face]) {
                faces_[starts_[vertex + 1]++] = face;
            }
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
    /// The vote of a point that a viewpoint has in sight. A vote by the depth of the space on either side counts 1.
    static constexpr float seenVote = 3;

    AirFinder(const PointCloud& mesh, float voxel, std::span<const Offset3> viewpoints)
        : solid_(mesh.offsets, 1.3F * voxel), viewpoints_(voxelCentres(viewpoints, 0.5)), index_(viewpoints_) {
        for (const Offset3& vertex : mesh.offsets) {
            middle_ += vectorOf(vertex).cast<double>() / mesh.size();
        }
    }

    /// Above zero if the air lies where `normal` points, and the farther from zero the surer that is.
    float voteOn(const Vector3f& point, const Vector3f& normal) const {
        constexpr float guessedVote = 0.05F;
        constexpr std::size_t viewpointsTried = 6;
        const Vector3f lift = 2 * solid_.cube() * normal;
        std::vector<Neighbour> nearest;
        index_.nearest(offsetOf(point), viewpointsTried, std::numeric_limits<float>::infinity(), nearest);
        for (const Neighbour& viewpoint : nearest) {
            const float side = std::copysign(1.0F, normal.dot(vectorOf(viewpoints_[viewpoint.point]) - point));
            if (solid_.isClear(offsetOf(point + side * lift), viewpoints_[viewpoint.point], 0)) {
                return side * seenVote;
            }
        }
        // Behind a wall lies its other face, close by, or nothing that was scanned. Before it lies the room.
        const float ahead = depthOfSpace(point + lift, normal);
        const float behind = depthOfSpace(point - lift, -normal);
        if (ahead != behind) {
            return std::copysign(1.0F, ahead - behind);
        }
        Vector3f onlooker = middle_.cast<float>();
        if (!nearest.empty()) {
            onlooker = vectorOf(viewpoints_[nearest[0].point]);
        }
        return guessedVote * normal.dot((onlooker - point).normalized());
    }

private:
    /// Less than zero where it has no end.
    float depthOfSpace(const Vector3f& from, const Vector3f& direction) const {
        constexpr float widestRoom = 30; // Metres.
        return solid_.freePath(offsetOf(from), offsetOf(direction), widestRoom).value_or(-1);
    }

    Occupancy solid_;
    std::vector<Offset3> viewpoints_;
    Neighbours index_;
    Vector3d middle_ = Vector3d::Zero();
};

/// Along the face's normal, and twice as long as its area.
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

void flipFaces(PointCloud& mesh, std::span<const std::uint32_t> faces) {
    for (const std::uint32_t face : faces) {
        flipFace(mesh, face);
    }
}

/// Returns the faces that are connected to `seed` by their edges, each turned to have its orientation.
std::vector<std::uint32_t> growOrientedPiece(PointCloud& mesh, const Fans& fans, std::uint32_t seed,
                                             std::vector<char>& reached) {
    std::vector piece{seed};
    reached[seed] = 1;
    for (std::size_t next = 0; next < piece.size(); ++next) {
        const Triangle face = mesh.faces[piece[next]];
        for (int side = 0; side < 3; ++side) {
            const std::uint32_t from = face[side];
            const std::uint32_t to = face[(side + 1) % 3];
            for (const std::uint32_t other : fans.at(from)) {
                // Two faces of one orientation run along their common edge in opposite directions.
                const bool alike = runsAlong(mesh.faces[other], to, from);
                const bool sharesEdge = alike || runsAlong(mesh.faces[other], from, to);
                if (reached[other] != 0 || !sharesEdge) {
                    continue;
                }
                reached[other] = 1;
                piece.push_back(other);
                if (!alike) {
                    flipFace(mesh, other);
                }
            }
        }
    }
    return piece;
}

/// Region growing: the faces round `seed` that face about the same way.
std::vector<std::uint32_t> growFlatPart(const PointCloud& mesh, const Fans& fans, std::uint32_t seed,
                                        std::vector<char>& reached) {
    constexpr float leastCosine = 0.7F; // About 45 degrees from the mean normal.
    std::vector flat{seed};
    reached[seed] = 1;
    Vector3f facing = areaOf(mesh, seed);
    for (std::size_t next = 0; next < flat.size(); ++next) {
        for (const std::uint32_t vertex : mesh.faces[flat[next]]) {
            for (const std::uint32_t other : fans.at(vertex)) {
                if (reached[other] == 0 && areaOf(mesh, other).normalized().dot(facing.normalized()) > leastCosine) {
                    reached[other] = 1;
                    flat.push_back(other);
                    facing += areaOf(mesh, other);
                }
            }
        }
    }
    return flat;
}

/// Where two scans of a wall lie a little apart, a mesh can join one side to the other, and no one orientation fits all
/// of it. So each flat part that a viewpoint has seen from behind is turned by itself.
void turnFlatsToViewpoints(PointCloud& mesh, const Fans& fans, const AirFinder& air) {
    constexpr std::size_t leastFaces = 40;
    std::vector<char> reached(mesh.faces.size());
    for (std::uint32_t seed = 0; seed < mesh.faces.size(); ++seed) {
        if (reached[seed] != 0) {
            continue;
        }
        const std::vector<std::uint32_t> flat = growFlatPart(mesh, fans, seed, reached);
        if (flat.size() >= leastFaces && voteOf(mesh, flat, air) < -AirFinder::seenVote / 2) {
            flipFaces(mesh, flat);
        }
    }
}

} // namespace

void orientFaces(PointCloud& mesh, float voxel, std::span<const Offset3> viewpoints) {
    const Fans fans(mesh);
    const AirFinder air(mesh, voxel, viewpoints);
    std::vector<char> reached(mesh.faces.size());
    for (std::uint32_t seed = 0; seed < mesh.faces.size(); ++seed) {
        if (reached[seed] != 0) {
            continue;
        }
        const std::vector<std::uint32_t> piece = growOrientedPiece(mesh, fans, seed, reached);
        if (voteOf(mesh, piece, air) < 0) {
            flipFaces(mesh, piece);
        }
    }
    if (viewpoints.size() > 1) {
        turnFlatsToViewpoints(mesh, fans, air);
    }
}

} // namespace thermarover::surface
