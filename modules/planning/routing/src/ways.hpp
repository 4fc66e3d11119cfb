#pragma once

#include "thermarover/routing/router.hpp"

#include <ranges>
#include <unordered_map>

namespace thermarover::routing {

/// Whether there is space to turn round.
enum class Space : std::uint8_t { Enough, Unknown, TooLittle };

/// The lanes that the rules allow, each as a way in each of its directions. Ways are numbered by the node that they
/// lead to, and their fields lie in separate arrays, because the searches that cover a whole network run backwards and
/// read few of them.
class Ways {
public:
    struct Shape {
        Point2 first; ///< The heading in which it starts; zero if it has none.
        Point2 last;
    };

    Ways(const Network& lanesOf, RouteRules rulesToKeep);

    /// Throws InputError for an unknown id.
    int nodeOf(const std::string& id) const;
    std::vector<int> nodesOf(const Goal& goal) const;
    bool changesFloor(const Edge& edge) const;

    auto into(int node) const { return std::views::iota(firstInto_[node], firstInto_[node + 1]); }
    std::span<const int> outOf(int node) const {
        return std::span(leaving_).subspan(firstOutOf_[node], firstOutOf_[node + 1] - firstOutOf_[node]);
    }

    /// The ways from which one goes on to `way` without a turn.
    std::span<const int> straightInto(int way) const {
        return std::span(straight_).subspan(firstStraight_[way], firstStraight_[way + 1] - firstStraight_[way]);
    }

    /// A copy of a way's lane that runs in its direction.
    Edge laneOf(int way) const;

    /// The costs with those of the blocked lanes infinite.
    std::vector<double> costsWithout(const std::vector<LaneKey>& blocked) const;

    const Network& network;
    const RouteRules rules;
    std::vector<int> from;
    std::vector<int> to;
    std::vector<int> lane;
    std::vector<int> bends; ///< The turns within it.
    std::vector<double> cost;
    std::vector<Shape> shape;
    std::vector<Space> space; ///< For each node, whether one can turn round there.
    double meanCost = 0;

private:
    void addWays(const std::vector<std::pair<int, int>>& ends);
    void indexWays();
    void judgeSpace(const std::vector<std::pair<int, int>>& ends);

    std::unordered_map<std::string_view, int> index_;
    std::unordered_map<std::string_view, std::vector<int>> tagged_;
    std::vector<int> firstInto_;
    std::vector<int> leaving_;
    std::vector<int> firstOutOf_;
    std::vector<int> straight_;
    std::vector<int> firstStraight_{0};
};

} // namespace thermarover::routing
