#include "steps.hpp"

#include <tbb/parallel_for.h>

#include <map>

namespace thermarover::surface {
namespace {

/// The grid is held in blocks of this many cubes a side, and only while a block is being marched.
constexpr int blockSide = 16;
constexpr int cornersASide = blockSide + 1;
/// In spacings: the deviation of a disc's Gaussian, and where it is cut off.
constexpr float gaussianWidth = 0.7F;
constexpr float gaussianReach = 2.1F;
/// In cubes. Discs farther apart are strays.
constexpr float widestSpacing = 4;
/// In cubes. It keeps the grid's planes off walls that stand at round numbers.
constexpr float gridShift = 0.37F;

using Index3 = Eigen::Array3i;

/// A point's distance from a surface has no sign until one of the two sides is chosen. So the field sums what is the
/// same for both: each disc's offset along its normal, and the square of that normal. A sum of plain Gaussians would
/// have a level set on either side of a wall.
struct Corner {
    Vector3f offset = Vector3f::Zero();
    Eigen::Matrix3f normals = Eigen::Matrix3f::Zero();
};

struct Distance {
    Vector3f normal = Vector3f::Zero(); ///< Zero where the field says nothing.
    float along = 0;
};

Distance distanceAt(const Corner& corner) {
    int axis = 0;
    if (corner.normals.diagonal().maxCoeff(&axis) <= 0) {
        return {};
    }
    // Power iteration finds the principal eigenvector, which is the normal that the discs agree on.
    Vector3f normal = corner.normals.col(axis).normalized();
    for (int step = 0; step < 3; ++step) {
        normal = (corner.normals * normal).normalized();
    }
    return {normal, normal.dot(corner.offset) / normal.dot(corner.normals * normal)};
}

/// Marching cubes through one block of the grid.
class Block {
public:
    /// A vertex lies on one edge of the grid, by which the blocks that share it know it.
    struct Vertex {
        std::array<int, 4> edge{};
        Offset3 position{};
        bool shared = false;
    };

    Block() = default;
    Block(const Index3& block, const Surfels& surfels, const std::vector<std::uint32_t>& discs)
        : first_(block * blockSide) {
        std::vector<Corner> field(std::size_t{cornersASide} * cornersASide * cornersASide);
        for (const std::uint32_t disc : discs) {
            add(field, inCubes(surfels, disc) - first_.cast<float>().matrix(), vectorOf(surfels.normals[disc]),
                surfels.spacings[disc] / surfels.voxel);
        }
        std::vector<Distance> distances(field.size());
        std::transform(field.begin(), field.end(), distances.begin(), distanceAt);
        std::vector<int> vertexOfEdge(3 * field.size(), -1);
        for (int cube = 0; cube < blockSide * blockSide * blockSide; ++cube) {
            march({cube % blockSide, cube / blockSide % blockSide, cube / blockSide / blockSide}, distances,
                  vertexOfEdge, surfels.voxel);
        }
    }

    static Vector3f inCubes(const Surfels& surfels, std::uint32_t disc) {
        return vectorOf(surfels.positions[disc]).array() / surfels.voxel + gridShift;
    }

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> corners; ///< Of the faces, three by three.

private:
    static int indexOf(const Index3& at) { return (at.z() * cornersASide + at.y()) * cornersASide + at.x(); }
    static Index3 stepOf(unsigned corner) {
        return Eigen::Array<unsigned, 3, 1>(corner & 1U, corner >> 1U & 1U, corner >> 2U).cast<int>();
    }

    static void add(std::vector<Corner>& field, const Vector3f& centre, const Vector3f& normal, float spacing) {
        const float reach = gaussianReach * spacing;
        const float steepness = -0.5F / std::pow(gaussianWidth * spacing, 2.0F);
        const Index3 least = (centre.array() - reach).ceil().cast<int>().max(0);
        const Index3 most = (centre.array() + reach).floor().cast<int>().min(blockSide);
        const Eigen::Matrix3f square = normal * normal.transpose();
        for (int z = least.z(); z <= most.z(); ++z) {
            for (int y = least.y(); y <= most.y(); ++y) {
                for (int x = least.x(); x <= most.x(); ++x) {
                    const Vector3f away = Eigen::Vector3i(x, y, z).cast<float>() - centre;
                    if (away.squaredNorm() < reach * reach) {
                        const float weight = std::exp(steepness * away.squaredNorm());
                        Corner& corner = field[indexOf({x, y, z})];
                        corner.offset += weight * normal.dot(away) * normal;
                        corner.normals += weight * square;
                    }
                }
            }
        }
    }

    void march(const Index3& cube, const std::vector<Distance>& distances, std::vector<int>& vertexOfEdge,
               float voxel) {
        // The normals at a cube's corners must be within 73 degrees of the first to share a side. This is the cosine.
        constexpr float leastAgreement = 0.3F;
        const Vector3f& reference = distances[indexOf(cube)].normal;
        std::array<float, 8> values{};
        unsigned sides = 0;
        for (unsigned corner = 0; corner < 8; ++corner) {
            const Distance& distance = distances[indexOf(cube + stepOf(corner))];
            const float agreement = distance.normal.dot(reference);
            if (std::abs(agreement) < leastAgreement) {
                return;
            }
            values[corner] = agreement < 0 ? -distance.along : distance.along;
            if (std::signbit(values[corner])) {
                sides |= 1U << corner;
            }
        }
        // Midway between two surfaces the sign changes too, but against the normal.
        Vector3f gradient = Vector3f::Zero();
        for (unsigned corner = 0; corner < 8; ++corner) {
            gradient += values[corner] * (stepOf(corner).cast<float>() - 0.5F).matrix() / 2;
        }
        if (gradient.dot(reference) < leastAgreement) {
            return;
        }
        for (const unsigned edge : cubeCases()[sides]) {
            const auto axis = static_cast<int>(edge % 3);
            const unsigned lowerCorner = edge / 3;
            const unsigned upperCorner = lowerCorner | (1U << (edge % 3));
            const Index3 start = cube + stepOf(lowerCorner);
            int& vertex = vertexOfEdge[3 * indexOf(start) + axis];
            if (vertex < 0) {
                const float from = std::abs(values[lowerCorner]);
                const Index3 whole = start + first_;
                Vector3f position = whole.cast<float>() - gridShift;
                position[axis] += from / (from + std::abs(values[upperCorner]) + 1e-20F);
                vertex = static_cast<int>(vertices.size());
                vertices.push_back({{whole.x(), whole.y(), whole.z(), axis},
                                    offsetOf(position * voxel),
                                    (start == 0 || start == blockSide).any()});
            }
            corners.push_back(vertex);
        }
    }

    Index3 first_ = Index3::Zero();
};

/// A block's position in the grid of blocks, and the discs whose Gaussians reach into it.
using BlockDiscs = std::pair<std::array<int, 3>, std::vector<std::uint32_t>>;

std::vector<BlockDiscs> discsOfBlocks(const Surfels& surfels, std::span<const char> used) {
    std::map<std::array<int, 3>, std::vector<std::uint32_t>> blocks;
    for (std::uint32_t disc = 0; disc < surfels.size(); ++disc) {
        const Eigen::Array3f centre = Block::inCubes(surfels, disc);
        const float spacing = surfels.spacings[disc] / surfels.voxel;
        const bool overflowsGrid = centre.abs().maxCoeff() > 1e8F;
        if (used[disc] == 0 || spacing > widestSpacing || overflowsGrid) {
            continue;
        }
        const Index3 least = ((centre - gaussianReach * spacing) / blockSide).floor().cast<int>();
        const Index3 most = ((centre + gaussianReach * spacing) / blockSide).floor().cast<int>();
        for (int z = least.z(); z <= most.z(); ++z) {
            for (int y = least.y(); y <= most.y(); ++y) {
                for (int x = least.x(); x <= most.x(); ++x) {
                    blocks[{x, y, z}].push_back(disc);
                }
            }
        }
    }
    return {std::make_move_iterator(blocks.begin()), std::make_move_iterator(blocks.end())};
}

} // namespace

PointCloud marchedSurface(const Surfels& surfels, std::span<const char> used, const Progress& progress) {
    const auto discs = discsOfBlocks(surfels, used);
    std::vector<Block> blocks(discs.size());
    progress.report(0.2);
    tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t block) {
        progress.throwIfCancelled();
        blocks[block] = Block(Index3(discs[block].first.data()), surfels, discs[block].second);
    });
    progress.report(0.8);
    PointCloud mesh;
    std::map<std::array<int, 4>, std::uint32_t> shared;
    std::vector<std::uint32_t> numbers;
    for (const Block& block : blocks) {
        numbers.clear();
        for (const Block::Vertex& vertex : block.vertices) {
            auto number = static_cast<std::uint32_t>(mesh.size());
            if (vertex.shared) {
                number = shared.try_emplace(vertex.edge, number).first->second;
            }
            numbers.push_back(number);
            if (number == mesh.size()) {
                mesh.offsets.push_back(vertex.position);
            }
        }
        for (std::size_t corner = 0; corner < block.corners.size(); corner += 3) {
            mesh.faces.push_back({numbers[block.corners[corner]], numbers[block.corners[corner + 1]],
                                  numbers[block.corners[corner + 2]]});
        }
    }
    return mesh;
}

} // namespace thermarover::surface
