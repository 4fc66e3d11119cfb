#pragma once

#include "queues.hpp"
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

    /// Whether any of its lanes is one that robots take turns in.
    bool hasZones() const { return zones_ && !zones_->empty(); }

    // In these, a robot beyond the round's last is one like the last.

    /// The tasks of a route, with the recharging stops between them.
    std::vector<int> stopsOf(int robot, const Route& route) const;
    double timeAt(int robot, int stop) const;
    std::vector<Step> stepsBetween(int robot, int from, int to) const;
    ZoneLog emptyLogOf(int robot) const;
    static void follow(const std::vector<Step>& steps, ZoneLog& log);

    /// With the waits for each other.
    std::vector<Tour> toursOf(const Routes& routes) const;
    double periodOf(const Routes& routes) const;
    Allocation allocationOf(const Solution& solution) const;
    Routes routesOf(const Allocation& allocation) const;

private:
    int standInFor(int robot) const { return std::min<int>(robot, std::ssize(round_.robots) - 1); }
    Tour tourOf(int robot, const Route& route, ZoneLog& log) const;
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
    std::vector<double> taskTimes_;
    std::optional<Zones> zones_;
    std::vector<std::shared_ptr<const PathFinder>> pathFinders_; ///< Of each robot.
};

} // namespace thermarover::allocation
