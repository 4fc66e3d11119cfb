#pragma once

#include "terrain.hpp"

#include "thermarover/allocation/allocation.hpp"

namespace thermarover::allocation {

/// A round on its terrain, with the problem that it makes and the way back from routes to tours.
class Instance {
public:
    /// Throws InputError for an unknown place or an invalid setting. Tasks may be left that no vehicle serves.
    Instance(const Terrain& terrain, Round round, const Progress& progress);

    const Round& round() const { return round_; }
    const Problem& problem() const { return problem_; }
    const std::vector<int>& chargers() const { return chargers_; }

    std::string idOf(int stop) const { return terrain_.idOf(places_[stop]); }
    std::string nameOf(int stop) const { return terrain_.nameOf(places_[stop]); }
    /// Whether the lanes take a robot to a task and back to its dock, whatever its battery.
    bool reaches(int robot, int task) const;
    std::string barrierBetween(int robot, int from, int to) const;

    Tour tourOf(int robot, const Route& route) const;
    Allocation allocationOf(const Solution& solution) const;
    Routes routesOf(const Allocation& allocation) const;

private:
    int stopAt(int place);
    void addVehicles();
    void measure(const Progress& progress);
    void addTaskTimes(DistanceTable& time) const;
    void addBatteryAndReach(int robot);

    const Terrain& terrain_;
    Round round_;
    Problem problem_;
    std::vector<int> places_; ///< Of each stop.
    std::vector<int> chargers_;
    std::vector<std::shared_ptr<const PathFinder>> pathFinders_; ///< Of each robot.
};

} // namespace thermarover::allocation
