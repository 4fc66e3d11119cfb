#include "thermarover/spatial/neighbours.hpp"

#include <nanoflann.hpp>

#include <numeric>

namespace thermarover {
namespace spatial {

// NOLINTBEGIN(readability-identifier-naming): nanoflann calls these by name.
struct PointSource {
    std::span<const Offset3> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    float kdtree_get_pt(std::size_t point, std::size_t axis) const { return points[point][axis]; }
    template <typename Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};
// NOLINTEND(readability-identifier-naming)

/// Hands nanoflann's finds to `take`, which may narrow the reach. That is a squared distance.
template <typename Take>
struct Collector {
    using DistanceType = float;

    float reach;
    Take take;
    const std::uint32_t* order;

    bool addPoint(float squaredDistance, std::uint32_t point) {
        if (squaredDistance < reach) {
            take(Neighbour{order[point], squaredDistance}, reach);
        }
        return true;
    }
    float worstDist() const { return reach; }
    bool full() const { return true; }
    void sort() const {}
};

template <typename Index>
auto& leafOrderOf(Index& index) {
#if NANOFLANN_VERSION >= 0x150
    return index.vAcc_;
#else
    return index.vAcc;
#endif
}

} // namespace spatial

struct Neighbours::Tree {
    /// Once it is built, the tree is given a copy of the points in the order of its leaves, so that a search reads few
    /// cache lines.
    explicit Tree(std::span<const Offset3> points) : source{points}, index(3, source, {16}) {
        auto& leaves = spatial::leafOrderOf(index);
        order.assign(leaves.begin(), leaves.end());
        sorted.reserve(order.size());
        for (const std::uint32_t point : order) {
            sorted.push_back(points[point]);
        }
        std::iota(leaves.begin(), leaves.end(), 0);
        source.points = sorted;
    }

    template <typename Take>
    void search(const Offset3& query, float radius, Take take) const {
        spatial::Collector<Take> collector{radius * radius, take, order.data()};
        if (!source.points.empty()) {
            index.findNeighbors(collector, query.data(), {});
        }
    }

    std::vector<std::uint32_t> order;
    std::vector<Offset3> sorted;
    spatial::PointSource source;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, spatial::PointSource>, spatial::PointSource,
                                        3>
        index;
};

Neighbours::Neighbours(std::span<const Offset3> points) : tree_(std::make_shared<Tree>(points)) {}

void Neighbours::nearest(const Offset3& query, std::size_t count, float radius, std::vector<Neighbour>& found) const {
    found.clear();
    tree_->search(query, radius, [&](const Neighbour& neighbour, float& reach) {
        // An insertion sort, in which the farthest drops out of a full list.
        if (found.size() < count) {
            found.emplace_back();
        }
        std::size_t at = found.size() - 1;
        while (at > 0 && found[at - 1].squaredDistance > neighbour.squaredDistance) {
            found[at] = found[at - 1];
            --at;
        }
        found[at] = neighbour;
        if (found.size() == count) {
            reach = found.back().squaredDistance;
        }
    });
}

std::optional<Neighbour> Neighbours::nearest(const Offset3& query, float radius) const {
    std::optional<Neighbour> best;
    tree_->search(query, radius, [&](const Neighbour& neighbour, float& reach) {
        best = neighbour;
        reach = neighbour.squaredDistance;
    });
    return best;
}

std::span<const std::uint32_t> Neighbours::order() const {
    return tree_->order;
}

void Neighbours::within(const Offset3& query, float radius, std::vector<Neighbour>& found) const {
    found.clear();
    tree_->search(query, radius, [&](const Neighbour& neighbour, float& /*reach*/) { found.push_back(neighbour); });
}

} // namespace thermarover
