#include "world.hpp"

#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <algorithm>

namespace thermarover {
namespace simulated {
namespace {

constexpr double discRadius = 0.2;   // Metres. People and barriers are discs.
constexpr double walkingSpeed = 1.1; // m/s

double distanceToDisc(Point2 centre, Point2 direction) {
    const double along = dot(centre, direction);
    const double squared = discRadius * discRadius - std::pow(cross(direction, centre), 2);
    if (squared > 0 && along > std::sqrt(squared)) {
        return along - std::sqrt(squared);
    }
    return infinity;
}

} // namespace

double airOf(const Room* room, Quantity quantity, double time) {
    if (room == nullptr) {
        return simulatedAir("", quantity, time);
    }
    return simulatedAir(room->name, quantity, time);
}

World::World(const Site& site, int people, std::uint64_t seed) : site_(site), random_(seed), hung_(site.markers) {
    std::normal_distribution<double> normal;
    for (Marker& marker : hung_) {
        marker.position = marker.position + Point2{normal(random_), normal(random_)} * 0.015;
        marker.facing += radians(0.5) * normal(random_);
    }
    for (int person = 0; person < people; ++person) {
        const Node& start = site.network.nodes[random_() % site.network.nodes.size()];
        people_.push_back({{start.floor, start.position}, {start.position}, start.id});
    }
}

void World::step() {
    for (Person& person : people_) {
        person.rest -= tick;
        if (person.rest > 0) {
            continue;
        }
        person.walked += walkingSpeed * tick;
        person.body.centre = pointAlong(person.way, person.walked);
        if (person.walked >= lengthOf(person.way)) {
            walkOn(person);
        }
    }
}

void World::walkOn(Person& person) {
    std::vector<const Edge*> lanes;
    for (const Edge& lane : site_.network.edges) {
        if ((lane.from == person.towards || lane.to == person.towards) &&
            site_.network.findNode(lane.from)->floor == site_.network.findNode(lane.to)->floor) {
            lanes.push_back(&lane);
        }
    }
    // At one place in four, the person rests for some seconds.
    person.rest = 0;
    if (random_() % 4 == 0) {
        person.rest = static_cast<double>(random_() % 8);
    }
    if (!lanes.empty()) {
        const Edge& lane = *lanes[random_() % lanes.size()];
        person.way = lane.path;
        if (lane.from == person.towards) {
            person.towards = lane.to;
        } else {
            std::ranges::reverse(person.way);
            person.towards = lane.from;
        }
        person.walked = 0;
    }
}

bool World::isFree(const std::string& floor, Point2 point) const {
    const auto plan = site_.plans.find(floor);
    return (plan == site_.plans.end() || plan->second->isFree(point)) &&
           std::none_of(barriers_.begin(), barriers_.end(), [&](const Disc& disc) {
               return disc.floor == floor && distance(disc.centre, point) < discRadius;
           });
}

std::vector<double> World::ranges(const std::string& floor, const Pose2& from) const {
    std::vector<Point2> discs;
    const auto consider = [&](const Disc& disc) {
        if (disc.floor == floor && distance(disc.centre, from.position) < laserRange) {
            discs.push_back(disc.centre - from.position);
        }
    };
    for (const Disc& barrier : barriers_) {
        consider(barrier);
    }
    for (const Person& person : people_) {
        consider(person.body);
    }

    std::vector<double> all(laserRays);
    for (int ray = 0; ray < laserRays; ++ray) {
        const Point2 direction = directionAt(from.yaw + radians(360.0 * ray / laserRays));
        all[ray] = distanceToWall(floor, from.position, direction, laserRange);
        for (const Point2 centre : discs) {
            all[ray] = std::min(all[ray], distanceToDisc(centre, direction));
        }
    }
    return all;
}

std::vector<Marker> World::markersInSight(const std::string& floor, Point2 from) const {
    constexpr double sight = 6;      // Metres.
    constexpr double ownWall = 0.15; // Metres before a marker in which a wall is the one that it hangs on.
    std::vector<Marker> seen;
    std::copy_if(hung_.begin(), hung_.end(), std::back_inserter(seen), [&](const Marker& marker) {
        const double away = distance(marker.position, from);
        return marker.floor == floor && away < sight &&
               std::isinf(distanceToWall(floor, from, unit(marker.position - from), away - ownWall));
    });
    return seen;
}

bool World::hideMarkerAhead(const std::string& floor, const Pose2& robot) {
    // Metres: between these two ahead of the robot, and within the third to either side.
    constexpr double nearest = 1.5;
    constexpr double farthest = 4.5;
    constexpr double widest = 0.5;
    const auto next = std::find_if(hung_.begin(), hung_.end(), [&](const Marker& marker) {
        const Point2 seen = robot.inverse() * marker.anchor;
        return marker.floor == floor && seen.x > nearest && seen.x < farthest && std::abs(seen.y) < widest;
    });
    if (next == hung_.end()) {
        return false;
    }
    hung_.erase(next);
    return true;
}

bool World::blockLaneAhead(const std::string& floor, const Pose2& robot) {
    constexpr double ahead = 1.5;        // Metres from the robot to the barrier.
    constexpr double widest = 3;         // Metres to either side.
    constexpr double laneBeyond = 0.7;   // Metres for which the lane must go on behind the barrier.
    constexpr double onLaneWithin = 0.2; // Metres.
    const Point2 middle = robot * Point2{ahead, 0};
    const Room* room = roomAt(site_.network, floor, middle);
    const bool onLane = std::any_of(site_.network.edges.begin(), site_.network.edges.end(), [&](const Edge& lane) {
        return distanceToLine(robot.position, lane.path) < onLaneWithin &&
               distanceToLine(robot * Point2{ahead + laneBeyond, 0}, lane.path) < onLaneWithin &&
               site_.network.findNode(lane.from)->floor == floor;
    });
    if (!onLane || (room != nullptr && !room->corridor)) {
        return false;
    }
    for (const double side : {-1, 1}) {
        const Point2 across = perpendicular(directionAt(robot.yaw)) * side;
        const double width = std::min(widest, distanceToWall(floor, middle, across, widest));
        for (int disc = 0; disc * discRadius < width; ++disc) {
            barriers_.push_back({floor, middle + across * (disc * discRadius)});
        }
    }
    return true;
}

double World::distanceToWall(const std::string& floor, Point2 from, Point2 direction, double range) const {
    const auto found = site_.plans.find(floor);
    if (found == site_.plans.end()) {
        return infinity;
    }
    const FloorPlan& plan = *found->second;
    const double stride = 0.7 * plan.resolution;
    Point2 pixel = plan.toPixel(from);
    const Point2 step = plan.toPixel(from + direction * stride) - pixel;
    for (int steps = 1; steps * stride < range; ++steps) {
        pixel = pixel + step;
        const auto column = static_cast<int>(pixel.x);
        const auto row = static_cast<int>(pixel.y);
        if (!plan.shades.contains(column, row) || !shade::isFree(plan.shades(column, row))) {
            return (steps - 0.5) * stride;
        }
    }
    return infinity;
}

} // namespace simulated

double simulatedAir(std::string_view room, Quantity quantity, double time) {
    std::seed_seq letters(room.begin(), room.end());
    std::mt19937 random(letters);
    const double warmth = static_cast<double>(random() % 1000) / 1000;
    const double crowd = static_cast<double>(random() % 1000) / 1000;
    const double day = 0.5 - 0.5 * std::cos(2 * std::numbers::pi * (time / 86400 - 0.1));
    switch (quantity) {
    case Quantity::Temperature:
        return 18.5 + 4 * warmth + 2.5 * day;
    case Quantity::Humidity:
        return 50 - 12 * warmth + 10 * crowd - 6 * day;
    case Quantity::CarbonDioxide:
        return 430 + 750 * crowd * day;
    case Quantity::AirSpeed:
        return 0.05 + 0.15 * crowd * day;
    case Quantity::Light:
        break;
    }
    return 40 + (250 + 300 * warmth) * day;
}

} // namespace thermarover
