#include "scout.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/exploration/d_star_lite.hpp"
#include "thermarover/exploration/dynamic_window.hpp"

#include <thread>

namespace thermarover::exploration {
namespace {

constexpr double stepTime = 0.1;

/// Floor that has not been seen may be driven, but is not preferred; nor is floor near an obstacle.
double crossingCost(const Ground& ground, int cell) {
    const double clearance = ground.clearance().cells(cell);
    if (clearance < ground.leastClearance() - 1.5 * cellSize) {
        return infinity;
    }
    return (clearance < ground.leastClearance() ? 60 : 1) + (ground.seen().cells(cell) != 0 ? 0 : 1) +
           12 * std::max(0.0, ground.comfort() - clearance);
}

/// The farthest point, a little way along, that the robot can head straight for. Where a corner hides them all, a point
/// away from that. The aim and the laser's points are in the robot's frame.
Point2 aimOn(const Polyline& way, const Pose2& robot, const Polyline& laser, double wishedRoom) {
    constexpr std::size_t nearest = 3;
    constexpr std::size_t farthest = 14;
    const Point2 closest = laser.empty() ? Point2{wishedRoom, 0} : std::ranges::min(laser, {}, norm);
    for (const double room : {wishedRoom, std::min(wishedRoom - 0.04, norm(closest) - 1e-4)}) {
        for (std::size_t index = farthest; index >= nearest; --index) {
            const Point2 aim = robot.inverse() * way[std::min(index, way.size() - 1)];
            if (std::ranges::none_of(laser, [&](Point2 point) {
                    return norm(point) < 1.5 + room && distanceToSegment(point, {}, aim) < room;
                })) {
                return aim;
            }
        }
    }
    return -unit(closest) * 0.3;
}

} // namespace

template <typename Test>
void Scout::waitUntil(const Test& isThere, double seconds, const char* missing) {
    for (const double until = now_ + seconds; !isThere(); step()) {
        if (now_ > until) {
            throw NoSolution(std::string("the robot does not send ") + missing, "Check its link.");
        }
    }
}

Scout::Scout(Link& link, double radius, ExplorationState& state, const ExplorationWatch& watch,
             const Progress& progress)
    : link_(link), traits_(link.traits()), radius_(radius), state_(state), watch_(watch), progress_(progress) {
    waitUntil([this] { return std::isfinite(placedAt_); }, 10, "its position");
}

Scout::~Scout() {
    halt();
}

void Scout::halt() {
    link_.send(traits_.robots.front(), velocity_ = {});
}

void Scout::step() {
    progress_.throwIfCancelled();
    if (!traits_.simulated) {
        std::this_thread::sleep_for(std::chrono::duration<double>(stepTime));
    }
    const double before = std::exchange(now_, traits_.simulated ? now_ + stepTime : unixTime());
    state_.seconds += now_ - before;
    for (const Message& each : link_.receive(now_)) {
        if (const auto* place = each.as<message::Place>()) {
            state_.distance += std::isfinite(placedAt_) ? distance(state_.robot.position, place->pose.position) : 0;
            std::tie(state_.robot, placedAt_) = std::tie(place->pose, each.time);
            if (state_.trail.empty() || distance(state_.trail.back(), place->pose.position) > 0.2) {
                state_.trail.push_back(place->pose.position);
            }
        } else if (const auto* laser = each.as<message::Laser>()) {
            std::tie(laser_, laserAt_) = std::tie(laser->points, each.time);
        } else if (const auto* station = each.as<message::Station>()) {
            station_ = *station;
        }
    }
    calledOff_ = calledOff_ || (watch_ && !watch_(state_));
}

bool Scout::driveTo(Point2 goal, Ground& ground) {
    constexpr double arrived = 0.12;
    constexpr double patience = 12;
    const Mask& grid = ground.seen();
    const auto indexOf = [&](cv::Point cell) { return cell.y * grid.cells.cols + cell.x; };
    DStarLite planner(grid.cells.cols, grid.cells.rows, indexOf(grid.cellOf(state_.robot.position)),
                      indexOf(grid.cellOf(goal)), [&ground](int cell) { return crossingCost(ground, cell); });
    std::optional<double> dearest;
    std::pair moved(state_.robot.position, now_);
    const double deadline = now_ + 60 + 10 * static_cast<double>(planner.path().size()) * cellSize;
    for (; distance(state_.robot.position, goal) > arrived; step()) {
        if (now_ - std::min(placedAt_, laserAt_) > 0.5) {
            halt();
            waitUntil([this] { return now_ - std::min(placedAt_, laserAt_) <= 0.5; }, 30, "its position and its laser");
        }
        const Pose2 robot = state_.robot;
        Polyline seen;
        for (const Point2 point : laser_) {
            seen.insert(seen.end(), norm(point) < 3 ? 1 : 0, robot * point);
        }
        if (!grid.contains(grid.cellOf(robot.position))) {
            break;
        }
        planner.moveTo(indexOf(grid.cellOf(robot.position)));
        for (const cv::Point cell : ground.addObstacles(seen, robot.position)) {
            planner.update(indexOf(cell));
        }
        state_.way.clear();
        for (const int cell : planner.path()) {
            state_.way.push_back(grid.centreOf({cell % grid.cells.cols, cell / grid.cells.cols}));
        }
        dearest = dearest.value_or(1.5 * planner.cost() + 5 / cellSize);
        moved = distance(moved.first, robot.position) > 0.15 ? std::pair(robot.position, now_) : moved;
        if (calledOff_ || state_.way.empty() || planner.cost() > *dearest ||
            now_ > std::min(moved.second + patience, deadline)) {
            break;
        }
        velocity_ = bestVelocity(velocity_, aimOn(state_.way, robot, laser_, radius_ + 0.08), laser_,
                                 {.radius = radius_ + 0.03}, stepTime);
        link_.send(traits_.robots.front(), velocity_);
    }
    halt();
    step();
    state_.way.clear();
    // Near enough will do, where the very place has turned out to be taken.
    return !calledOff_ && distance(state_.robot.position, goal) < 0.5;
}

message::Station Scout::scan() {
    station_.reset();
    if (!link_.send(traits_.robots.front(), order::Scan{})) {
        throw NoSolution("the robot does not take the order to scan", "Explore with the simulated robot.");
    }
    waitUntil([this] { return station_.has_value(); }, 900, "its scan");
    return *station_;
}

} // namespace thermarover::exploration
