#pragma once

#include "rooms.hpp"
#include "skeleton.hpp"

namespace thermarover::floorplan {

/// The part of a skeleton that has been chosen to carry lanes. It knows the best way to it from every other vertex.
class Trails {
public:
    /// How a vertex is best joined to the trails.
    struct Approach {
        double cost = infinity; ///< Its length, with what is narrow or in no room counted several times.
        double length = infinity;
        int next = -1;   ///< The next vertex on the way.
        int target = -1; ///< The vertex of the trails at which the way ends.
    };

    Trails(const Skeleton& skeleton, const Space& space, const RoomMap& rooms);

    const Approach& approach(int vertex) const { return approaches_[vertex]; }
    const std::vector<int>& links(int vertex) const { return links_[vertex]; }
    const std::vector<int>& members() const { return members_; }
    bool contains(int vertex) const { return approaches_[vertex].target == vertex; }

    /// Adds `vertex` with its best way to the trails, or alone if there is none.
    void reach(int vertex);

    /// Adds two neighbouring vertices with their ways and the step between them, which closes a loop.
    void bridge(int first, int second);

    /// Whether the trails join two of their vertices within `limit` metres.
    bool joinedWithin(int start, int goal, double limit) const;

private:
    void addWayOf(int vertex, std::vector<int>& added);
    void link(int first, int second);
    void spreadFrom(const std::vector<int>& added);
    double stepLength(int from, int to) const;

    const Skeleton& skeleton_;
    std::vector<float> costPerMetre_;
    std::vector<Approach> approaches_;
    std::vector<std::vector<int>> links_;
    std::vector<int> members_;
};

} // namespace thermarover::floorplan
