#pragma once

#include "thermarover/link/site.hpp"

#include <deque>

namespace thermarover {

/// Who may drive where two robots cannot pass. Single-width lanes and lifts that join without a passing place between
/// them are one zone, which one robot holds at a time. A robot asks for a zone only at a passing place, where it holds
/// no other, so nobody waits while holding anything and there can be no deadlock. Turns go in order of asking.
class Traffic {
public:
    static constexpr int noZone = -1;

    explicit Traffic(const Site& site);

    /// `lane` is one of the site's.
    int zoneOf(const Edge& lane) const { return zones_[&lane - site_.network.edges.data()]; }
    bool isPassingPlace(const std::string& node) const { return passingPlaces_.contains(node); }

    /// Where a robot that waits at a node is out of the way; nothing if there is no wide lane to stand in.
    std::optional<Point2> bayAt(const Node& node) const;

    /// Queues the robot if it is new, and says whether it is its turn. It leaves any other zone or queue.
    bool claim(const std::string& robot, int zone);
    void release(const std::string& robot);

private:
    const Site& site_;
    double widest_;
    std::vector<int> zones_;
    std::set<std::string> passingPlaces_;
    std::map<int, std::deque<std::string>> queues_; ///< The first of each holds the zone.
};

} // namespace thermarover
