#include "scout.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/exploration/dynamic_window.hpp"
#include "thermarover/mission/capturing.hpp"
#include "thermarover/mission/pending_order.hpp"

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
    fleet_.addRobots(traits_);
    waitUntil([this] { return std::isfinite(placedAt_); }, 10, "its position");
    if (!traits_.hasScanner) {
        requireSensors();
    }
}

void Scout::requireSensors() {
    const auto obstacle = [this] { return obstacleToCapture(TaskAction::Panorama, robot(), traits_); };
    for (const double until = now_ + 10; now_ < until && (obstacle() || !robot().cloud);) {
        step();
    }
    if (const auto lack = obstacle()) {
        throw InputError("the robot " + lack->cause, lack->remedy);
    }
    if (!robot().cloud) {
        throw InputError("the robot sends no clouds of a 3D lidar, by which it must find the rooms",
                         "Name their topic as cloud. Without a lidar, plan a round on the robot's own map.");
    }
}

std::optional<double> Scout::cameraView() const {
    if (!robot().thermogram) {
        return std::nullopt;
    }
    const message::Thermogram& image = robot().thermogram->body;
    return 2 * degrees(std::atan(image.lens.rayOf({image.lens.cx, image.celsius->height() - 1.0})[1]));
}

void Scout::stop() {
    constexpr double patience = 30;
    if (traits_.hasScanner) {
        halt();
    }
    if (!std::exchange(mayHaveGoal_, false)) {
        return;
    }
    state_.stopping = true;
    PendingOrder cancel(PendingOrder::Kind::Cancel, link_, robot().name, now_);
    while (!cancel.isConfirmed()) {
        if (now_ - cancel.since() > patience) {
            throw NoSolution("the robot has not confirmed that it has stopped, and may still be moving",
                             "Stop it by its own controls.");
        }
        step();
        std::for_each(arrived_.begin(), arrived_.end(), [&](const Message& each) { cancel.hear(each); });
        cancel.pursue(now_);
    }
    state_.stopping = false;
}

void Scout::halt() {
    link_.send(traits_.robots.front(), velocity_ = {});
}

void Scout::step() {
    if (!state_.stopping) {
        progress_.throwIfCancelled();
    }
    if (!traits_.simulated) {
        std::this_thread::sleep_for(std::chrono::duration<double>(stepTime));
    }
    const double before = std::exchange(now_, traits_.simulated ? now_ + stepTime : unixTime());
    state_.seconds += now_ - before;
    arrived_ = link_.receive(now_);
    screen(arrived_);
    for (const Message& each : arrived_) {
        fleet_.apply(each);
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
    if (watch_ && !watch_(state_)) {
        calledOff_ = true;
    }
}

bool Scout::driveTo(Point2 goal, Ground& ground) {
    const Mask& grid = ground.seen();
    const auto indexOf = [&](cv::Point cell) { return cell.y * grid.cells.cols + cell.x; };
    DStarLite planner(grid.cells.cols, grid.cells.rows, indexOf(grid.cellOf(state_.robot.position)),
                      indexOf(grid.cellOf(goal)), [&ground](int cell) { return crossingCost(ground, cell); });
    if (traits_.hasScanner) {
        return steerTo(goal, ground, planner);
    }
    state_.way.clear();
    for (const int cell : planner.path()) {
        state_.way.push_back(grid.centreOf({cell % grid.cells.cols, cell / grid.cells.cols}));
    }
    const bool reached = !state_.way.empty() && sendTo(state_.way, ground);
    state_.way.clear();
    return reached;
}

/// A robot that takes goals avoids obstacles by itself, so it gets only the corners of the way.
bool Scout::sendTo(const Polyline& way, const Ground& ground) {
    constexpr double speed = 0.5;
    const auto isRoomy = [&](Point2 from, Point2 to) {
        const int steps = 1 + static_cast<int>(distance(from, to) / cellSize);
        for (int step = 1; step < steps; ++step) {
            if (ground.clearance().at(from + (to - from) * (1.0 * step / steps)) < ground.leastClearance()) {
                return false;
            }
        }
        return true;
    };
    const std::string floor = robot().place->body.floor;
    order::Drive drive{newGoalId(), {{floor, state_.robot.position}}, speed};
    constexpr std::size_t shortestLeg = 5; // Cells.
    for (std::size_t point = shortestLeg; point + 1 < way.size(); ++point) {
        if (!isRoomy(drive.way.back().position, way[point + 1])) {
            drive.way.push_back({floor, way[point]});
            point += shortestLeg;
        }
    }
    drive.way.push_back({floor, way.back()});
    const auto report = await(drive, 60 + 10 * lengthOf(way));
    return report && report->end == GoalEnd::Reached;
}

std::optional<message::GoalReport> Scout::await(const order::Drive& drive, double seconds) {
    if (calledOff_) {
        return std::nullopt;
    }
    waitUntil([&] { return link_.send(robot().name, drive); }, 30, "anything");
    mayHaveGoal_ = true;
    message::GoalReport report{drive.goal, GoalEnd::Failed, "it took too long"};
    for (const double until = now_ + seconds; mayHaveGoal_ && !calledOff_ && now_ < until;) {
        step();
        for (const Message& each : arrived_) {
            if (const auto* heard = each.as<message::GoalReport>(); heard != nullptr && heard->goal == drive.goal) {
                report = *heard;
                mayHaveGoal_ = false;
            }
        }
    }
    mayHaveGoal_ = report.end != GoalEnd::Reached;
    stop();
    if (report.end == GoalEnd::Refused) {
        throw NoSolution("the robot does not take its goals: " + report.text, "Check its navigation.");
    }
    return calledOff_ ? std::nullopt : std::optional(report);
}

bool Scout::steerTo(Point2 goal, Ground& ground, DStarLite& planner) {
    constexpr double arrived = 0.12;
    constexpr double patience = 12;
    const Mask& grid = ground.seen();
    const auto indexOf = [&](cv::Point cell) { return cell.y * grid.cells.cols + cell.x; };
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

message::Capture Scout::takePanorama(const message::Capture& where) {
    constexpr double turningSpeed = 0.5;
    constexpr double longestTurn = 60;
    Capturing capturing(where, {TaskAction::Panorama}, robot(), link_, now_);
    while (capturing.stage() != Capturing::Stage::Done && !calledOff_) {
        if (capturing.stage() == Capturing::Stage::Failed) {
            throw NoSolution("the robot cannot capture: " + capturing.failure(), "Check its camera and its link.");
        }
        if (capturing.stage() == Capturing::Stage::Looking) {
            step();
            capturing.look(now_, robot());
        } else if (const auto report = await(capturing.goal(turningSpeed), longestTurn)) {
            if (report->end == GoalEnd::Reached) {
                capturing.goalReached(now_, report->text);
            } else {
                capturing.goalFailed(report->text);
            }
        }
    }
    return capturing.capture();
}

message::Capture Scout::scan() {
    message::Capture capture{.action = TaskAction::Panorama,
                             .place = {robot().place->body.floor, state_.robot.position}};
    if (!traits_.hasScanner) {
        return takePanorama(capture);
    }
    station_.reset();
    if (!link_.send(traits_.robots.front(), order::Scan{})) {
        throw NoSolution("the robot does not take the order to scan", "Check its link.");
    }
    waitUntil([this] { return station_.has_value(); }, 900, "its scan");
    const Pose3 T_map_robot = raised(state_.robot);
    for (const auto& [image, T_robot_camera] : *station_->thermograms) {
        const auto celsius = std::make_shared<const Grid<float>>(temperaturesOf(image, image.radiometry));
        capture.views.push_back({now_, T_map_robot, message::Thermogram{celsius, station_->lens, T_robot_camera}});
    }
    if (capture.views.empty()) {
        capture.views.push_back({now_, T_map_robot});
    }
    capture.views.front().cloud = station_->cloud;
    return capture;
}

} // namespace thermarover::exploration
