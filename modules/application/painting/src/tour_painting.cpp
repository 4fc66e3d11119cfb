#include "thermarover/allocation/schedule.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/painting/floor_painting.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

/// `onlyTour` is negative when all tours are shown.
bool isTourShown(int robot, int onlyTour) {
    return onlyTour < 0 || robot == onlyTour;
}

/// For each pair of places, in the order travelled, the robots that go that way.
using Traffic = std::map<LaneKey, std::set<int>>;

Traffic trafficOf(const Allocation& allocation, int onlyTour) {
    Traffic traffic;
    for (int robot = 0; robot < std::ssize(allocation.tours); ++robot) {
        if (!isTourShown(robot, onlyTour)) {
            continue;
        }
        const auto& path = allocation.tours[robot].path;
        for (std::size_t step = 1; step < path.size(); ++step) {
            traffic[{path[step - 1], path[step]}].insert(robot);
        }
    }
    return traffic;
}

/// Shifts to one side by a rule that does not depend on which way the lane is listed, so that bands join up at places.
Polyline shiftedPath(Polyline path, double shift) {
    // An oblique direction, to which lanes along the axes or the diagonals are not at right angles.
    constexpr Point2 reference{0.93, 0.37};
    Point2 along = unit(path.back() - path.front());
    if (dot(along, reference) < 0) {
        along = -along;
    }
    const Point2 aside = perpendicular(along) * shift;
    for (Point2& point : path) {
        point = point + aside;
    }
    return path;
}

std::set<int> robotsOn(const Edge& edge, Traffic& traffic) {
    std::set<int> robots = traffic[{edge.from, edge.to}];
    robots.merge(std::set(traffic[{edge.to, edge.from}]));
    return robots;
}

void paintBlocks(Canvas& canvas, const FloorScene& scene) {
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (isBlocked(*lane.edge, scene.project().round.blocked)) {
            const Polyline path = scene.pathOf(lane);
            canvas.line(path, canvas.colours().danger, 2.5, Qt::DotLine);
            canvas.badge(pointAlong(path, lengthOf(path) / 2), QStringLiteral("✕"), canvas.colours().danger);
        }
    }
}

std::set<std::string_view> chargersOf(const Tour& tour) {
    std::set<std::string_view> chargers;
    for (const Halt& halt : tour.halts) {
        if (halt.kind == HaltKind::Charge) {
            chargers.insert(tour.path[halt.step]);
        }
    }
    return chargers;
}

/// Where robots recharge, and where they are in a round that has begun.
void paintHalts(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour) {
    const std::vector<Robot>& robots = scene.project().round.robots;
    std::map<std::string_view, std::vector<std::pair<int, QString>>> notes;
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        if (!isTourShown(robot, onlyTour)) {
            continue;
        }
        if (robots[robot].at) {
            notes[robots[robot].at->node].emplace_back(robot, QStringLiteral("▶%1").arg(robot + 1));
        }
        if (tours != nullptr && robot < std::ssize(tours->tours)) {
            for (const std::string_view charger : chargersOf(tours->tours[robot])) {
                notes[charger].emplace_back(robot, QStringLiteral("⚡%1").arg(robot + 1));
            }
        }
    }
    for (const Node* node : scene.nodes()) {
        const auto& here = notes[node->id];
        double place = (1 - static_cast<double>(here.size())) / 2;
        for (const auto& [robot, text] : here) {
            canvas.badge(node->position, text, robotColour(robot), {30 * place++, 17});
        }
    }
}

/// Which robot does a task, and where the task comes in its tour, counted from 1.
struct TaskVisit {
    int robot = 0;
    int order = 0;
};

std::map<std::string_view, TaskVisit> visitsOf(const Allocation& allocation) {
    std::map<std::string_view, TaskVisit> visits;
    for (int robot = 0; robot < std::ssize(allocation.tours); ++robot) {
        int order = 0;
        for (const std::string& task : allocation.tours[robot].tasks) {
            visits[task] = {robot, ++order};
        }
    }
    return visits;
}

/// "2·5" for the fifth task of robot 2. When zoomed out there is space for only one of the two numbers.
QString signOf(const TaskVisit& visit, const MapWindow& window, int onlyTour) {
    constexpr double zoomForBothNumbers = 10; // Pixels per metre.
    if (window.scale >= zoomForBothNumbers) {
        return QStringLiteral("%1·%2").arg(visit.robot + 1).arg(visit.order);
    }
    if (onlyTour < 0) {
        return QString::number(visit.robot + 1);
    }
    return QString::number(visit.order);
}

} // namespace

void paintEarlierTours(Canvas& canvas, const FloorScene& scene, int onlyTour) {
    if (!scene.project().earlierAllocation) {
        return;
    }
    Traffic earlier = trafficOf(*scene.project().earlierAllocation, onlyTour);
    Traffic present;
    if (scene.tours() != nullptr) {
        present = trafficOf(*scene.tours(), onlyTour);
    }
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const std::set<int> still = robotsOn(*lane.edge, present);
        for (const int robot : robotsOn(*lane.edge, earlier)) {
            if (lane.level() && !still.contains(robot)) {
                canvas.line(lane.edge->path, withAlpha(robotColour(robot), 70), 12);
            }
        }
    }
}

void paintRobots(Canvas& canvas, const FloorScene& scene, const Allocation& tours, double time) {
    for (int robot = 0; robot < std::ssize(tours.tours); ++robot) {
        if (const RobotPlace place = placeAt(scene.project().network, tours.tours[robot], time);
            place.floor == scene.floor().id) {
            canvas.dot(place.position, 14, robotColour(robot), QPen(canvas.colours().text, 2.5));
            canvas.badge(place.position, QString::number(robot + 1), robotColour(robot));
        }
    }
}

void paintTours(Canvas& canvas, const FloorScene& scene, const Allocation& allocation, int onlyTour) {
    Traffic traffic = trafficOf(allocation, onlyTour);
    const double widestBand = onlyTour < 0 ? 3.2 : 4.5;
    const double scale = canvas.window().scale;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const Edge& edge = *lane.edge;
        const std::set<int>& forward = traffic[{edge.from, edge.to}];
        const std::set<int>& backward = traffic[{edge.to, edge.from}];
        const std::set<int> robots = robotsOn(edge, traffic);
        if (!lane.level() || robots.empty()) {
            continue;
        }
        const auto count = static_cast<double>(robots.size());
        const double width = std::min(widestBand, std::max(7.0, 0.9 * scale) / count);
        double place = (1 - count) / 2;
        for (const int robot : robots) {
            canvas.line(shiftedPath(edge.path, place++ * width / scale), robotColour(robot), width);
        }
        if (onlyTour >= 0 && forward.empty() != backward.empty()) {
            Polyline driven = edge.path;
            if (forward.empty()) {
                std::ranges::reverse(driven);
            }
            canvas.arrowAlong(driven, robotColour(onlyTour), 9);
        }
    }
}

void paintStops(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour) {
    const Round& round = scene.project().round;
    const std::set<std::string_view> tasks(round.tasks.begin(), round.tasks.end());
    std::map<std::string_view, TaskVisit> visits;
    if (tours != nullptr) {
        visits = visitsOf(*tours);
    }
    std::set<std::string_view> docks;
    for (const Robot& robot : round.robots) {
        docks.insert(round.depotOf(robot));
    }
    paintBlocks(canvas, scene);
    paintHalts(canvas, scene, tours, onlyTour);
    for (const Node* node : scene.nodes()) {
        if (docks.contains(node->id)) {
            canvas.badge(node->position, QCoreApplication::translate("Plan", "Dock"), canvas.colours().text);
        } else if (const auto found = visits.find(node->id); found != visits.end()) {
            const TaskVisit& visit = found->second;
            if (isTourShown(visit.robot, onlyTour)) {
                canvas.badge(node->position, signOf(visit, canvas.window(), onlyTour), robotColour(visit.robot));
            }
        } else if (tasks.contains(node->id) && has(round.done, node->id)) {
            canvas.badge(node->position, QCoreApplication::translate("Plan", "Done"), canvas.colours().faintText);
        } else if (tasks.contains(node->id)) {
            canvas.badge(node->position, QStringLiteral("✓"), canvas.colours().task);
        }
    }
}

} // namespace thermarover
