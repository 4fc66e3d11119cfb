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
    const auto isInSet = [&](unsigned corner) { return ((sides >> corner) & 1U) != 0; };
    std::multimap<std::uint8_t, std::uint8_t> lines;
    for (unsigned face = 0; face < 6; ++face) {
        const unsigned axis = face / 2;
        const unsigned first = (face % 2) << axis;
        const unsigned across = 1U << ((axis + 1) % 3);
        const unsigned down = 1U << ((axis + 2) % 3);
        const std::array ring{first, first | across, first | across | down, first | down, first};
        std::vector<std::uint8_t> crossed;
        for (int side = 0; side < 4; ++side) {
            if (isInSet(ring[side]) != isInSet(ring[side + 1])) {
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
            // Of the two lines at this edge, follow the one whose other end has not been passed.
            auto line = lines.lower_bound(loop.back());
            if (!lines.contains(line->second)) {
                ++line;
            }
            const std::uint8_t next = line->second;
            lines.erase(loop.back());
            loop.push_back(next);
        }
        for (std::size_t corner = 2; corner + 1 < loop.size(); ++corner) {
            triangles.insert(triangles.end(), {loop[0], loop[corner - 1], loop[corner]});
        }
    }
    return triangles;
}

std::array<std::vector<std::uint8_t>, 256> allCubeCases() {
    std::array<std::vector<std::uint8_t>, 256> cases;
    for (unsigned sides = 0; sides < cases.size(); ++sides) {
        cases[sides] = trianglesOf(sides);
    }
    return cases;
}

} // namespace

const std::array<std::vector<std::uint8_t>, 256>& cubeCases() {
    static const auto cases = allCubeCases();
    return cases;
}

} // namespace thermarover::surface
