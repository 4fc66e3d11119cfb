#pragma once

#include "thermarover/allocation/zones.hpp"
#include "thermarover/link/facilities.hpp"
#include "thermarover/link/site.hpp"

#include <deque>

namespace thermarover {

/// Who may drive where two robots cannot pass. One robot holds a zone at a time. A robot asks for a zone only at a
/// passing place, where it holds no other, so nobody waits while holding anything and there can be no deadlock. Turns
/// go in order of asking.
class Traffic {
public:
    static constexpr int noZone = Zones::none;

    /// Without `facilities`, no lift is called and no door is opened.
    explicit Traffic(const Site& site, Facilities* facilities = nullptr);

    /// `lane` is one of the site's.
    int zoneOf(const Edge& lane) const { return zones_.of(indexOf(lane)); }
    bool isPassingPlace(const std::string& node) const { return zones_.isPassingPlace(node); }

    Facilities* facilities() const { return facilities_; }
    /// The door that a lane leads through, or the lift that it rides in, enters or leaves, if that can be asked for.
    /// `floor` is where the robot will be at the lane's end.
    std::optional<Passage> passageOf(const Edge& lane, const std::string& floor) const;
    bool isInLift(const std::string& node) const { return liftStops_.contains(node); }

    /// Queues the robot if it is new, and says whether it is its turn. It leaves any other zone or queue.
    bool claim(const std::string& robot, int zone);
    void release(const std::string& robot);

    /// Where a robot that queues at a node is out of everybody's way. Nothing if no wide lane has room for it.
    std::optional<Point2> takeBay(const std::string& robot, const Node& node);

private:
    std::size_t indexOf(const Edge& lane) const { return &lane - site_.network.edges.data(); }
    void findPassages();

    const Site& site_;
    Facilities* facilities_;
    Zones zones_;
    std::map<std::size_t, Passage> passages_; ///< By the lane's index.
    std::set<std::string> liftStops_;
    std::map<int, std::deque<std::string>> queues_; ///< The first of each holds the zone.
    std::map<std::string, int> claimed_;            ///< By robot.
    std::map<std::string, Waypoint> bays_;          ///< By robot.
};

} // namespace thermarover
