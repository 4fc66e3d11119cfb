#pragma once

#include "thermarover/link/messages.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <random>

namespace thermarover::simulated {

inline constexpr double tick = 0.1;     // Seconds.
inline constexpr double laserRange = 8; // Metres.
inline constexpr int laserRays = 180;

/// As `simulatedAir`. `room` is null outside all rooms.
double airOf(const Room* room, Quantity quantity, double time);

/// The building as it really is: walls, markers that hang a little off their positions, people and barriers.
/// The robots are in the Crowd.
class World {
public:
    World(const Site& site, int people, std::uint64_t seed);

    const Site& site() const { return site_; }

    /// Gives the building the defects of that day.
    void setDate(double time) { defects_ = simulatedDefects(site_, time); }
    const std::vector<SimulatedDefect>& defects() const { return defects_; }

    /// People walk on for one tick.
    void step();

    bool isFree(const std::string& floor, Point2 point) const;

    /// Infinite beyond `range`.
    double distanceToWall(const std::string& floor, Point2 from, Point2 direction, double range) const;

    /// The distances all round, anticlockwise from ahead; infinite beyond the laser's range.
    std::vector<double> ranges(const std::string& floor, const Pose2& from) const;

    std::vector<Marker> markersInSight(const std::string& floor, Point2 from) const;

    /// These return false if there is nothing suitable just ahead.
    bool hideMarkerAhead(const std::string& floor, const Pose2& robot);
    bool blockLaneAhead(const std::string& floor, const Pose2& robot);

private:
    struct Disc {
        std::string floor;
        Point2 centre;
    };
    struct Person {
        Disc body;
        Polyline way;
        std::string towards;
        double walked = 0;
        double rest = 0;
    };

    void walkOn(Person& person);

    const Site& site_;
    std::mt19937_64 random_;
    std::vector<Marker> hung_;
    std::vector<Person> people_;
    std::vector<Disc> barriers_;
    std::vector<SimulatedDefect> defects_;
};

} // namespace thermarover::simulated
