#pragma once

#include "support/common/buildings.hpp"

namespace thermarover::test {

/// `side` by `side` rooms, each row on a corridor that joins one along the left wall.
inline FloorPlan squareOffice(int side) {
    FloorPlan plan = solidPlan({5.0 * side + 4, 7.0 * side + 2});
    fill(plan, {{0.8, 1}, {2.8, 7.0 * side}});
    for (int row = 0; row < side; ++row) {
        fill(plan, {{1, 7.0 * row + 1}, {5.0 * side + 3, 7.0 * row + 3}});
        for (int column = 0; column < side; ++column) {
            const Point2 corner{5.0 * column + 3, 7.0 * row + 3.2};
            fill(plan, {corner, corner + Point2{4.8, 4.6}});
            fill(plan, {corner + Point2{1, -0.2}, corner + Point2{1.9, 0}});
        }
    }
    return plan;
}

} // namespace thermarover::test
