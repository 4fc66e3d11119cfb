#pragma once

#include "slice.hpp"

namespace thermarover::exploration {

/// The walls just under the ceiling, where no furniture hides them.
class UpperWalls {
public:
    void add(const Slice& slice, Point2 eye, double range);
    /// The rooms that these walls close, if gaps as wide as a doorway are taken for wall, and that one of `visited` is
    /// in or at.
    std::vector<Polyline> roomsAt(std::span<const Point2> visited) const;

private:
    Mask walls_;
};

} // namespace thermarover::exploration
