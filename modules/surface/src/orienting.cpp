#include "steps.hpp"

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

} // namespace

void orientFaces(PointCloud& mesh, const Vector3f& onlooker) {
    const Fans fans(mesh);
    const auto flip = [&](std::uint32_t face) { std::swap(mesh.faces[face][0], mesh.faces[face][1]); };
    std::vector<char> reached(mesh.faces.size());
    std::vector<std::uint32_t> piece;
    for (std::uint32_t seed = 0; seed < mesh.faces.size(); ++seed) {
        piece.assign(std::exchange(reached[seed], 1) == 0 ? 1 : 0, seed);
        double facing = 0;
        for (std::size_t next = 0; next < piece.size(); ++next) {
            const Triangle face = mesh.faces[piece[next]];
            const Vector3f corner = vectorOf(mesh.offsets[face[0]]);
            facing += (vectorOf(mesh.offsets[face[1]]) - corner)
                          .cross(vectorOf(mesh.offsets[face[2]]) - corner)
                          .dot((onlooker - corner).normalized());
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
        if (facing < 0) {
            std::for_each(piece.begin(), piece.end(), flip);
        }
    }
}

} // namespace thermarover::surface
