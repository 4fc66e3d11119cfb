#pragma once

#include "thermarover/allocation/round.hpp"

namespace thermarover {

/// Where two robots cannot pass. Single-width lanes and lifts that join without a passing place between them are one
/// zone, which one robot uses at a time (docs/missions.md).
class Zones {
public:
    static constexpr int none = -1;
    /// Metres from a zone's end at which robots wait their turn.
    static constexpr double bayDistance = 1.2;

    /// `leastWidth` stands in for the robots' widths where those are smaller, or not given.
    Zones(const Network& network, const Round& round, double leastWidth = 0.4);

    /// `lane` is an index into the network's lanes, and so is each zone's number.
    int of(std::size_t lane) const { return zones_[lane]; }
    bool isPassingPlace(const std::string& node) const { return passingPlaces_.contains(node); }
    bool empty() const;
    double robotWidth() const { return robotWidth_; }

private:
    double robotWidth_;
    std::vector<int> zones_;
    std::set<std::string> passingPlaces_;
};

} // namespace thermarover
