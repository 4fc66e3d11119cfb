#include "steps.hpp"

#include <bit>
#include <map>

namespace thermarover::surface {
namespace {

std::uint8_t edgeBetween(unsigned corner, unsigned other) {
    return static_cast<std::uint8_t>(3 * std::min(corner, other) + std::countr_zero(corner ^ other));
}

/// The surface crosses each of the cube's faces in one or two lines, which join up into loops.
std::vector<std::uint8_t> trianglesOf(unsigned sides) {
    std::multimap<std::uint8_t, std::uint8_t> lines;
    for (unsigned face = 0; face < 6; ++face) {
        const unsigned first = face % 2 << face / 2;
        const unsigned across = 1U << (face / 2 + 1) % 3;
        const unsigned down = 1U << (face / 2 + 2) % 3;
        const std::array ring{first, first | across, first | across | down, first | down, first};
        std::vector<std::uint8_t> crossed;
        for (int side = 0; side < 4; ++side) {
            if (((sides >> ring[side] ^ sides >> ring[side + 1]) & 1U) != 0) {
                crossed.push_back(edgeBetween(ring[side], ring[side + 1]));
            }
        }
        // Four crossings could be paired in two ways. This one depends on the face alone, which two cubes share.
        for (std::size_t end = 0; end < crossed.size(); ++end) {
            lines.emplace(crossed[end], crossed[end ^ 1U]);
        }
    }
    std::vector<std::uint8_t> triangles;
    while (!lines.empty()) {
        std::vector loop{lines.begin()->first};
        while (lines.contains(loop.back())) {
            const auto line = lines.lower_bound(loop.back());
            const std::uint8_t next = lines.contains(line->second) ? line->second : std::next(line)->second;
            lines.erase(loop.back());
            loop.push_back(next);
        }
        for (std::size_t corner = 2; corner + 1 < loop.size(); ++corner) {
            triangles.insert(triangles.end(), {loop[0], loop[corner - 1], loop[corner]});
        }
    }
    return triangles;
}

} // namespace

const std::array<std::vector<std::uint8_t>, 256>& cubeCases() {
    static const auto cases = [] {
        std::array<std::vector<std::uint8_t>, 256> all;
        for (unsigned sides = 0; sides < all.size(); ++sides) {
            all[sides] = trianglesOf(sides);
        }
        return all;
    }();
    return cases;
}

} // namespace thermarover::surface
