#include "scout.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/exploration/dynamic_window.hpp"
#include "thermarover/mission/capturing.hpp"
#include "thermarover/mission/pending_order.hpp"

#include <thread>

namespace thermarover::exploration {
namespace {

constexpr double stepTime = 0.1; // Seconds.

/// Seconds to wait for the robot's first data, for data that has stopped coming or a confirmation, and for a scan.
constexpr double firstDataTimeout = 10;
constexpr double answerTimeout = 30;
constexpr double scanTimeout = 900;
/// A drive is given up after this many seconds, and this many more for each metre.
constexpr double driveTimeout = 60;
constexpr double driveTimeoutPerMetre = 10;

int indexOfCell(const Mask& grid, cv::Point cell) {
    return cell.y * grid.cells.cols + cell.x;
}

Polyline plannedWay(DStarLite& planner, const Mask& grid) {
    Polyline way;
    for (const int cell : planner.path()) {
        way.push_back(grid.centreOf({cell % grid.cells.cols, cell / grid.cells.cols}));
    }
    return way;
}

/// The laser's points near the robot, in the map's frame.
Polyline nearbyObstacles(const Polyline& laser, const Pose2& robot) {
    constexpr double range = 3; // Metres.
    Polyline obstacles;
    for (const Point2 point : laser) {
        if (norm(point) < range) {
            obstacles.push_back(robot * point);
        }
    }
    return obstacles;
}

/// Floor that has not been seen may be driven, but is not preferred; nor is floor near an obstacle.
double crossingCost(const Ground& ground, int cell) {
    // Empirical, against a cost of one for open floor.
    constexpr double tooNarrowCost = 60;
    constexpr double unseenCost = 1;
    constexpr double costPerMissingMetre = 12;
    const double clearance = ground.clearance().cells(cell);
    if (clearance < ground.leastClearance() - 1.5 * cellSize) {
        return infinity;
    }
    double cost = 1;
    if (clearance < ground.leastClearance()) {
        cost = tooNarrowCost;
    }
    if (ground.seen().cells(cell) == 0) {
        cost += unseenCost;
    }
    return cost + costPerMissingMetre * std::max(0.0, ground.preferredClearance() - clearance);
}

/// The farthest point, a little way along, that the robot can head straight for. Where a corner hides them all, a point
/// away from that. The aim and the laser's points are in the robot's frame.
Point2 aimOn(const Polyline& way, const Pose2& robot, const Polyline& laser, double preferredClearance) {
    constexpr std::size_t nearest = 3; // Cells along the way, as is the next.
    constexpr std::size_t farthest = 14;
    constexpr double obstacleRange = 1.5; // Metres, as are the next two.
    constexpr double concession = 0.04;
    constexpr double retreat = 0.3;
    Point2 closest{preferredClearance, 0};
    if (!laser.empty()) {
        closest = std::ranges::min(laser, {}, norm);
    }
    // The second try asks for less room, and for no more than the robot has now.
    for (const double room : {preferredClearance, std::min(preferredClearance - concession, norm(closest) - 1e-4)}) {
        for (std::size_t index = farthest; index >= nearest; --index) {
            const Point2 aim = robot.inverse() * way[std::min(index, way.size() - 1)];
            if (std::ranges::none_of(laser, [&](Point2 point) {
                    return norm(point) < obstacleRange + room && distanceToSegment(point, {}, aim) < room;
                })) {
                return aim;
            }
        }
    }
    return -unit(closest) * retreat;
}

} // namespace

template <typename Test>
void Scout::waitUntil(const Test& isThere, double seconds, const char* missing) {
    const double until = now_ + seconds;
    while (!isThere()) {
        if (now_ > until) {
            throw NoSolution(std::string("the robot does not send ") + missing, "Check its link.");
        }
        step();
    }
}

Scout::Scout(Link& link, double radius, ExplorationState& state, const ExplorationWatch& watch,
             const Progress& progress)
    : link_(link), traits_(link.traits()), radius_(radius), state_(state), watch_(watch), progress_(progress) {
    fleet_.addRobots(traits_);
    waitUntil([this] { return std::isfinite(placedAt_); }, firstDataTimeout, "its position");
    if (!traits_.hasScanner) {
        requireSensors();
    }
}

void Scout::requireSensors() {
    const auto obstacle = [this] { return obstacleToCapture(TaskAction::Panorama, robot(), traits_); };
    const double until = now_ + firstDataTimeout;
    while (now_ < until && (obstacle() || !robot().cloud)) {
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
    if (traits_.hasScanner) {
        halt();
    }
    if (!std::exchange(mayHaveGoal_, false)) {
        return;
    }
    state_.stopping = true;
    PendingOrder cancel(PendingOrder::Kind::Cancel, link_, robot().name, now_);
    while (!cancel.isConfirmed()) {
        if (now_ - cancel.since() > answerTimeout) {
            throw NoSolution("the robot has not confirmed that it has stopped, and may still be moving",
                             "Stop it by its own controls.");
        }
        step();
        for (const Message& each : arrived_) {
            cancel.hear(each);
        }
        cancel.pursue(now_);
    }
    state_.stopping = false;
}

void Scout::halt() {
    velocity_ = {};
    link_.send(traits_.robots.front(), velocity_);
}

void Scout::step() {
    if (!state_.stopping) {
        progress_.throwIfCancelled();
    }
    const double before = now_;
    if (traits_.simulated) {
        now_ += stepTime;
    } else {
        std::this_thread::sleep_for(std::chrono::duration<double>(stepTime));
        now_ = unixTime();
    }
    state_.seconds += now_ - before;
    arrived_ = link_.receive(now_);
    screen(arrived_);
    for (const Message& each : arrived_) {
        hear(each);
    }
    if (watch_ && !watch_(state_)) {
        calledOff_ = true;
    }
}

void Scout::hear(const Message& arrived) {
    constexpr double trailStep = 0.2; // Metres.
    fleet_.apply(arrived);
    if (const auto* place = arrived.as<message::Place>()) {
        if (std::isfinite(placedAt_)) {
            state_.distance += distance(state_.robot.position, place->pose.position);
        }
        state_.robot = place->pose;
        placedAt_ = arrived.time;
        if (state_.trail.empty() || distance(state_.trail.back(), place->pose.position) > trailStep) {
            state_.trail.push_back(place->pose.position);
        }
    } else if (const auto* laser = arrived.as<message::Laser>()) {
        laser_ = laser->points;
        laserAt_ = arrived.time;
    } else if (const auto* station = arrived.as<message::Station>()) {
        station_ = *station;
    }
}

bool Scout::driveTo(Point2 goal, Ground& ground) {
    const Mask& grid = ground.seen();
    DStarLite planner(grid.cells.cols, grid.cells.rows, indexOfCell(grid, grid.cellOf(state_.robot.position)),
                      indexOfCell(grid, grid.cellOf(goal)), [&ground](int cell) { return crossingCost(ground, cell); });
    if (traits_.hasScanner) {
        return steerTo(goal, ground, planner);
    }
    state_.way = plannedWay(planner, grid);
    const bool reached = !state_.way.empty() && sendTo(state_.way, ground);
    state_.way.clear();
    return reached;
}

/// A robot that takes goals avoids obstacles by itself, so it gets only the corners of the way.
bool Scout::sendTo(const Polyline& way, const Ground& ground) {
    constexpr double speed = 0.5; // m/s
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
    const auto report = await(drive, driveTimeout + driveTimeoutPerMetre * lengthOf(way));
    return report && report->end == GoalEnd::Reached;
}

std::optional<message::GoalReport> Scout::await(const order::Drive& drive, double seconds) {
    if (calledOff_) {
        return std::nullopt;
    }
    waitUntil([&] { return link_.send(robot().name, drive); }, answerTimeout, "anything");
    mayHaveGoal_ = true;
    message::GoalReport report{drive.goal, GoalEnd::Failed, "it took too long"};
    const double until = now_ + seconds;
    while (mayHaveGoal_ && !calledOff_ && now_ < until) {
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
    if (calledOff_) {
        return std::nullopt;
    }
    return report;
}

bool Scout::steerTo(Point2 goal, Ground& ground, DStarLite& planner) {
    constexpr double arrivedWithin = 0.12; // Metres.
    constexpr double nearEnough = 0.5;     // Metres, for a goal that turns out to be occupied.
    constexpr double staleAfter = 0.5;     // Seconds.
    // The robot is stuck if it has not moved this many metres in this many seconds.
    constexpr double leastProgress = 0.15;
    constexpr double stuckAfter = 12;
    // A detour may cost this factor of the first path, and this many metres more.
    constexpr double detourFactor = 1.5;
    constexpr double detourMetres = 5;
    // Metres beyond the robot's radius.
    constexpr double aimingMargin = 0.08;
    constexpr double drivingMargin = 0.03;

    const Mask& grid = ground.seen();
    const auto hasFreshData = [&] { return now_ - std::min(placedAt_, laserAt_) <= staleAfter; };
    const double deadline =
        now_ + driveTimeout + driveTimeoutPerMetre * static_cast<double>(planner.path().size()) * cellSize;
    std::optional<double> greatestCost;
    Point2 progressAt = state_.robot.position;
    double progressTime = now_;
    while (distance(state_.robot.position, goal) > arrivedWithin) {
        if (!hasFreshData()) {
            halt();
            waitUntil(hasFreshData, answerTimeout, "its position and its laser");
        }
        const Pose2 robot = state_.robot;
        if (!grid.contains(grid.cellOf(robot.position))) {
            break;
        }
        planner.moveTo(indexOfCell(grid, grid.cellOf(robot.position)));
        for (const cv::Point cell : ground.addObstacles(nearbyObstacles(laser_, robot), robot.position)) {
            planner.update(indexOfCell(grid, cell));
        }
        state_.way = plannedWay(planner, grid);
        if (!greatestCost) {
            greatestCost = detourFactor * planner.cost() + detourMetres / cellSize;
        }
        if (distance(progressAt, robot.position) > leastProgress) {
            progressAt = robot.position;
            progressTime = now_;
        }
        const bool timedOut = now_ > std::min(progressTime + stuckAfter, deadline);
        if (calledOff_ || state_.way.empty() || planner.cost() > *greatestCost || timedOut) {
            break;
        }
        velocity_ = bestVelocity(velocity_, aimOn(state_.way, robot, laser_, radius_ + aimingMargin), laser_,
                                 {.radius = radius_ + drivingMargin}, stepTime);
        link_.send(traits_.robots.front(), velocity_);
        step();
    }
    halt();
    step();
    state_.way.clear();
    return !calledOff_ && distance(state_.robot.position, goal) < nearEnough;
}

message::Capture Scout::takePanorama(const message::Capture& where) {
    constexpr double turningSpeed = 0.5;
    constexpr double longestTurn = 60; // Seconds.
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
    waitUntil([this] { return station_.has_value(); }, scanTimeout, "its scan");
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
