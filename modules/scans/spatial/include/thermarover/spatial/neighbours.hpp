#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <memory>
#include <span>

namespace thermarover {

struct Neighbour {
    std::uint32_t point = 0;
    float squaredDistance = 0;
};

/// A k-d tree that any number of threads may search. It keeps a copy of the points.
class Neighbours {
public:
    explicit Neighbours(std::span<const Offset3> points);

    /// Fills `found` with up to `count` of the points within `radius`, the nearest first.
    void nearest(const Offset3& query, std::size_t count, float radius, std::vector<Neighbour>& found) const;
    std::optional<Neighbour> nearest(const Offset3& query, float radius) const;

    /// Fills `found` with all points within `radius`, in no order.
    void within(const Offset3& query, float radius, std::vector<Neighbour>& found) const;

    /// All points, so that those which follow each other lie together. Searches round them are quickest in this order.
    std::span<const std::uint32_t> order() const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
};

} // namespace thermarover
