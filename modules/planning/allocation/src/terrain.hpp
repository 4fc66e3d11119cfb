#pragma once

#include "problem.hpp"

#include "thermarover/allocation/zones.hpp"
#include "thermarover/core/progress.hpp"

namespace thermarover::allocation {

/// One lane of a way. Places are numbered as the terrain does.
struct Step {
    int to = 0;
    double length = 0;
    double wait = 0; ///< Seconds before it can begin.
    double time = 0; ///< Seconds of turning and driving.
    int lane = -1;   ///< An index into the network's lanes, if the terrain is a network.
    // The instance fills these two in.
    int zone = Zones::none;
    bool toPassingPlace = true;
};

/// Finds the paths of one kind of robot: the quickest if the round's objective is time, and otherwise the shortest.
class PathFinder {
public:
    struct Tables {
        SharedTable length;
        std::shared_ptr<DistanceTable> time; ///< Null unless the objective is time.
    };

    virtual ~PathFinder() = default;

    /// The tables between all pairs of these places. An entry is infinite where there is no way.
    virtual Tables measure(const std::vector<int>& places, const Progress& progress) const = 0;
    /// The lanes of the way between two places. There must be such a way.
    virtual std::vector<Step> between(int from, int to) const = 0;
    /// Why there is no way, as a clause. Empty if not even other robots would have one.
    virtual std::string barrierBetween(int from, int to) const = 0;
};

/// What a round takes place on. It refers to the network or table that it is made of.
class Terrain {
public:
    virtual ~Terrain() = default;

    /// Throws InputError for an unknown id.
    virtual int placeOf(const std::string& id) const = 0;
    virtual std::string idOf(int place) const = 0;
    virtual std::string nameOf(int place) const = 0;
    virtual std::vector<int> chargers() const = 0;
    /// Nothing where robots never wait for each other.
    virtual std::optional<Zones> zonesFor(const Round& /*round*/) const { return std::nullopt; }
    /// Whether a way by another place is never shorter than the direct one.
    virtual bool isMetric() const = 0;
    /// Throws InputError if the round or the robot asks for something that the terrain does not have.
    virtual std::shared_ptr<const PathFinder> pathFinderFor(const Robot& robot, const Round& round) const = 0;
};

std::unique_ptr<Terrain> terrainOf(const Network& network);
std::unique_ptr<Terrain> terrainOf(const DistanceTable& table);

} // namespace thermarover::allocation
