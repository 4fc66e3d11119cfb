#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/allocation/zones.hpp"

/// The time that robots lose while they wait for each other at lifts and single-width lanes.
namespace thermarover::allocation {

/// One robot's use of a zone, in the time of a tour without queues.
struct ZoneUse {
    int zone = Zones::none;
    int step = 0; ///< The node of its path at which it asks for the zone.
    double from = 0;
    double until = 0;
};

/// Follows a tour lane by lane, and notes when the robot holds which zone, by the rules of a mission.
class ZoneLog {
public:
    /// `handover` is the time that the robot needs to come out of a bay in which it has waited. It needs as much to
    /// stop, turn round and clear a zone, which its tour counts elsewhere.
    explicit ZoneLog(double handover = 0) : handover_(handover) {}

    void drive(int zone, double seconds, bool toPassingPlace);
    void halt(double seconds);

    const std::vector<ZoneUse>& uses() const { return uses_; }
    double duration() const { return time_; }
    double handover() const { return handover_; }

private:
    void pass(double seconds);

    double handover_;
    std::vector<ZoneUse> uses_;
    double time_ = 0;
    int step_ = 0;
    int held_ = Zones::none;
    bool atPassingPlace_ = true;
};

/// For each robot, the seconds that it waits before each of its uses. Turns go in order of asking.
std::vector<std::vector<double>> waitsOf(const std::vector<ZoneLog>& robots);

/// When each robot is back, with its waits.
std::vector<double> durationsOf(const std::vector<ZoneLog>& robots);

/// Puts the waits into the tours, which must have none yet.
void addQueues(std::vector<Tour>& tours, const std::vector<ZoneLog>& robots);

} // namespace thermarover::allocation
