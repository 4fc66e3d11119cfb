#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/link/messages.hpp"
#include "thermarover/mission/traffic.hpp"

namespace thermarover::mission {

/// A lane in one direction. Its pointers are into the site.
struct Hop {
    const Edge* lane;
    const Node* from;
    const Node* to;

    bool changesFloor() const { return from->floor != to->floor; }
    Hop reversed() const { return {lane, to, from}; }
    Polyline path() const;
};

/// The part of a tour that a robot is sent as one goal: lanes of one zone or of none, and what it does at their end.
struct Leg {
    std::vector<Hop> hops;
    const Node* end = nullptr;
    int zone = Traffic::noZone;
    std::optional<HaltKind> halt;
    double seconds = 0; ///< What the halt is expected to take.
    double stay = 0;    ///< The part of that for which it only waits.
    TaskCapture capture;
    std::optional<Passage> passage; ///< What must stand open for it. A ride then ends when the lift has arrived.
    bool docks = false;             ///< A robot that can dock does so at its end.

    bool isRide() const { return !hops.empty() && hops.front().changesFloor(); }
};

using Legs = std::deque<Leg>;

Legs legsOf(const Site& site, const Traffic& traffic, const Robot& robot, const Tour& tour,
            const std::vector<LaneKey>& blocked);

/// The shortest way to a node, as a tour without tasks. Nothing if there is none.
std::optional<Tour> wayBetween(const Network& network, const Robot& robot, const std::string& from,
                               const std::string& to, const std::vector<LaneKey>& blocked);

/// The lane of that floor that is nearest to a robot, towards its nearer end; nothing beyond 3 m.
std::optional<Hop> hopNear(const Network& network, const message::Place& place);

} // namespace thermarover::mission
