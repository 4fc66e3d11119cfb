#include "trails.hpp"

#include "thermarover/core/min_queue.hpp"

#include <unordered_set>

namespace thermarover::floorplan {

Trails::Trails(const Skeleton& skeleton, const Space& space, const RoomMap& rooms)
    : skeleton_(skeleton), approaches_(skeleton.vertices.size()), links_(skeleton.vertices.size()) {
    constexpr double roomyClearance = 0.6; // metres; a step with this much costs twice its length
    constexpr double outsideRoomsFactor = 5;
    for (const Skeleton::Vertex& vertex : skeleton.vertices) {
        const double tightness = roomyClearance / space.clearance[vertex.cell];
        double cost = 1 + tightness * tightness;
        if (!rooms.isRoom(rooms.labels[vertex.cell])) {
            cost *= outsideRoomsFactor;
        }
        costPerMetre_.push_back(static_cast<float>(cost));
    }
}

void Trails::reach(int vertex) {
    std::vector<int> added;
    addWayOf(vertex, added);
    spreadFrom(added);
}

void Trails::bridge(int first, int second) {
    std::vector<int> added;
    addWayOf(first, added);
    addWayOf(second, added);
    link(first, second);
    spreadFrom(added);
}

bool Trails::joinedWithin(int start, int goal, double limit) const {
    // A* search, with the straight distance to the goal as its heuristic.
    const auto remaining = [&](int vertex) { return stepLength(vertex, goal); };
    std::unordered_set<int> done;
    MinQueue<double> queue;
    queue.emplace(remaining(start), start);
    while (!queue.empty() && queue.top().first <= limit) {
        const auto [estimate, vertex] = queue.top();
        queue.pop();
        if (vertex == goal) {
            return true;
        }
        if (done.insert(vertex).second) {
            for (const int next : links_[vertex]) {
                if (!done.contains(next)) {
                    queue.emplace(estimate - remaining(vertex) + stepLength(vertex, next) + remaining(next), next);
                }
            }
        }
    }
    return false;
}

void Trails::addWayOf(int vertex, std::vector<int>& added) {
    while (vertex >= 0 && !contains(vertex)) {
        const int next = approaches_[vertex].next;
        approaches_[vertex] = {.cost = 0, .length = 0, .target = vertex};
        added.push_back(vertex);
        if (next >= 0) {
            link(vertex, next);
        }
        vertex = next;
    }
}

void Trails::link(int first, int second) {
    links_[first].push_back(second);
    links_[second].push_back(first);
}

void Trails::spreadFrom(const std::vector<int>& added) {
    members_.insert(members_.end(), added.begin(), added.end());
    // Dijkstra's search from the new vertices, as far as they improve on the approaches that are known.
    MinQueue<double> queue;
    for (const int vertex : added) {
        queue.emplace(0, vertex);
    }
    while (!queue.empty()) {
        const auto [cost, vertex] = queue.top();
        queue.pop();
        const Approach here = approaches_[vertex];
        if (cost > here.cost) {
            continue;
        }
        for (const int neighbour : skeleton_.neighboursOf(vertex)) {
            const double step = stepLength(vertex, neighbour);
            const double total = cost + step * costPerMetre_[neighbour];
            if (total < approaches_[neighbour].cost) {
                approaches_[neighbour] = {total, here.length + step, vertex, here.target};
                queue.emplace(total, neighbour);
            }
        }
    }
}

double Trails::stepLength(int from, int to) const {
    return distance(skeleton_.vertices[from].position, skeleton_.vertices[to].position);
}

} // namespace thermarover::floorplan
