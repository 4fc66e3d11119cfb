#pragma once

#include "thermarover/spatial/algebra.hpp"

#include <tsl/robin_map.h>

namespace thermarover::odometry {

/// Packs a cell's indices into 21 bits each. Cells that are two million apart share a key.
inline std::uint64_t keyOf(const Eigen::Vector3i& cell) {
    const auto bits = [&](int axis) { return static_cast<std::uint64_t>(cell[axis]) & 0x1FFFFF; };
    return bits(0) << 42 | bits(1) << 21 | bits(2);
}

inline Eigen::Vector3i cellOf(const Vector3f& inCells) {
    return inCells.array().floor().cast<int>();
}

struct CellHash {
    std::size_t operator()(std::uint64_t key) const {
        key = (key ^ key >> 31) * 0x9E3779B97F4A7C15;
        return key ^ key >> 32;
    }
};

template <typename Value>
using CellMap = tsl::robin_map<std::uint64_t, Value, CellHash>;

template <typename Value, typename Test>
void eraseCells(CellMap<Value>& cells, const Test& isUnwanted) {
    // Erasing shifts entries, and one that wraps round the table's end would be tested twice. So the keys come first.
    std::vector<std::uint64_t> unwanted;
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
        if (isUnwanted(cell.value())) {
            unwanted.push_back(cell.key());
        }
    }
    for (const std::uint64_t key : unwanted) {
        cells.erase(key);
    }
}

} // namespace thermarover::odometry
