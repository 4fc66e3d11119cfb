#include "thermarover/spatial/occupancy.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <tsl/robin_map.h>

#include <bitset>

namespace thermarover {
namespace {

/// Where the bit of a cube is kept. A block has eight cubes a side.
struct CubeAddress {
    explicit CubeAddress(const Vector3f& inCubes) {
        // The shift keeps the indices positive, so that cutting off their fractions rounds down.
        constexpr double shift = 1 << 23;
        for (int axis = 0; axis < 3; ++axis) {
            const auto index = static_cast<std::uint64_t>(std::clamp(inCubes[axis] + shift, 0.0, 2 * shift - 1));
            block = block << 21U | index >> 3U;
            bit = bit << 3U | (index & 7U);
        }
    }

    std::uint64_t block = 0;
    std::size_t bit = 0;
};

} // namespace

struct Occupancy::Blocks {
    struct Hash {
        std::size_t operator()(std::uint64_t block) const { return block * 0x9E3779B97F4A7C15U >> 32U; }
    };

    /// Null for an empty block.
    const std::bitset<512>* find(std::uint64_t block) const {
        const auto found = filled.find(block);
        if (found == filled.end()) {
            return nullptr;
        }
        return &found->second;
    }

    tsl::robin_map<std::uint64_t, std::bitset<512>, Hash> filled;
};

Occupancy::Occupancy(std::span<const Offset3> points, float cube) : cube_(cube) {
    auto blocks = std::make_shared<Blocks>();
    for (const Offset3& point : points) {
        const CubeAddress address(vectorOf(point) / cube);
        blocks->filled[address.block].set(address.bit);
    }
    blocks_ = blocks;
}

std::optional<float> Occupancy::freePath(const Offset3& from, const Offset3& direction, float limit) const {
    // In cubes. A longer stride would step over their corners too often.
    constexpr float stride = 0.6F;
    const Vector3f start = vectorOf(from) / cube_;
    std::uint64_t block = ~std::uint64_t{0};
    const std::bitset<512>* cubes = nullptr;
    for (int step = 0; static_cast<float>(step) * stride * cube_ < limit; ++step) {
        const float gone = static_cast<float>(step) * stride;
        const CubeAddress address(start + gone * vectorOf(direction));
        if (address.block != block) {
            block = address.block;
            cubes = blocks_->find(block);
        }
        if (cubes != nullptr && (*cubes)[address.bit]) {
            return gone * cube_;
        }
    }
    return std::nullopt;
}

bool Occupancy::isClear(const Offset3& from, const Offset3& to, float margin) const {
    const Vector3f way = vectorOf(to) - vectorOf(from);
    const Vector3f direction = way.normalized();
    return !freePath(offsetOf(vectorOf(from) + margin * direction), offsetOf(direction), way.norm() - 2 * margin);
}

} // namespace thermarover
