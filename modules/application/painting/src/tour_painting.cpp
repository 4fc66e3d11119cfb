#include "thermarover/allocation/schedule.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/painting/floor_painting.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

/// For each pair of nodes, in the order travelled, the robots that go that way.
std::map<LaneKey, std::set<int>> trafficOf(const Allocation& allocation, int onlyTour) {
    std::map<LaneKey, std::set<int>> traffic;
    for (int robot = 0; robot < std::ssize(allocation.tours); ++robot) {
        const auto& path = allocation.tours[robot].path;
        for (std::size_t step = 1; step < path.size() && (onlyTour < 0 || robot == onlyTour); ++step) {
            traffic[{path[step - 1], path[step]}].insert(robot);
        }
    }
    return traffic;
}

/// Shifts to one side by a rule that does not depend on which way the lane is listed, so bands run on at nodes.
Polyline shiftedPath(Polyline path, double shift) {
    const Point2 along = unit(path.back() - path.front());
    const Point2 aside = perpendicular(dot(along, {0.93, 0.37}) < 0 ? -along : along) * shift;
    for (Point2& point : path) {
        point = point + aside;
    }
    return path;
}

std::set<int> robotsOn(const Edge& edge, std::map<LaneKey, std::set<int>>& traffic) {
    std::set<int> robots = traffic[{edge.from, edge.to}];
    robots.merge(std::set(traffic[{edge.to, edge.from}]));
    return robots;
}

void paintBlocks(Canvas& canvas, const FloorScene& scene) {
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (isBlocked(*lane.edge, scene.project().round.blocked)) {
            const Point2 here = (lane.from->floor == scene.floor().id ? lane.from : lane.to)->position;
            const Polyline path = lane.level() ? lane.edge->path : Polyline{here};
            canvas.line(path, canvas.colours().danger, 2.5, Qt::DotLine);
            canvas.badge(pointAlong(path, lengthOf(path) / 2), QStringLiteral("✕"), canvas.colours().danger);
        }
    }
}

/// Where robots recharge, and where they are in a round that has begun.
void paintHalts(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour) {
    const std::vector<Robot>& robots = scene.project().round.robots;
    std::map<std::string_view, std::vector<std::pair<int, QString>>> notes;
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        if (onlyTour >= 0 && onlyTour != robot) {
            continue;
        }
        if (robots[robot].at) {
            notes[robots[robot].at->node].emplace_back(robot, QStringLiteral("▶%1").arg(robot + 1));
        }
        std::set<std::string_view> chargers;
        for (std::size_t at = 0;
             tours != nullptr && robot < std::ssize(tours->tours) && at < tours->tours[robot].halts.size(); ++at) {
            const Tour& tour = tours->tours[robot];
            if (const Halt& halt = tour.halts[at];
                halt.kind == HaltKind::Charge && chargers.insert(tour.path[halt.step]).second) {
                notes[tour.path[halt.step]].emplace_back(robot, QStringLiteral("⚡%1").arg(robot + 1));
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

} // namespace

void paintEarlierTours(Canvas& canvas, const FloorScene& scene, int onlyTour) {
    if (!scene.project().earlierAllocation) {
        return;
    }
    auto earlier = trafficOf(*scene.project().earlierAllocation, onlyTour);
    auto present = trafficOf(scene.tours() != nullptr ? *scene.tours() : Allocation{}, onlyTour);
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
    auto traffic = trafficOf(allocation, onlyTour);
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
        const double width = std::min(onlyTour < 0 ? 3.2 : 4.5, std::max(7.0, 0.9 * scale) / count);
        double place = (1 - count) / 2;
        for (const int robot : robots) {
            canvas.line(shiftedPath(edge.path, place++ * width / scale), robotColour(robot), width);
        }
        if (onlyTour >= 0 && forward.empty() != backward.empty()) {
            canvas.arrowAlong(forward.empty() ? Polyline(edge.path.rbegin(), edge.path.rend()) : edge.path,
                              robotColour(onlyTour), 9);
        }
    }
}

void paintStops(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour) {
    constexpr int open = -1;
    constexpr int done = -2;
    const Round& round = scene.project().round;
    std::map<std::string_view, std::pair<int, int>> visits;
    for (const std::string& task : round.tasks) {
        visits[task] = {has(round.done, task) ? done : open, 0};
    }
    for (int robot = 0; tours != nullptr && robot < std::ssize(tours->tours); ++robot) {
        int order = 0;
        for (const std::string& task : tours->tours[robot].tasks) {
            visits[task] = {robot, ++order};
        }
    }
    std::set<std::string_view> depots;
    for (const Robot& robot : round.robots) {
        depots.insert(round.depotOf(robot));
    }
    paintBlocks(canvas, scene);
    paintHalts(canvas, scene, tours, onlyTour);
    const bool crowded = canvas.window().scale < 10;
    for (const Node* node : scene.nodes()) {
        if (depots.contains(node->id)) {
            canvas.badge(node->position, QCoreApplication::translate("Plan", "Depot"), canvas.colours().text);
        } else if (const auto visit = visits.find(node->id); visit != visits.end()) {
            const auto [robot, order] = visit->second;
            if (robot == done) {
                canvas.badge(node->position, QCoreApplication::translate("Plan", "Done"), canvas.colours().faintText);
            } else if (robot == open) {
                canvas.badge(node->position, QStringLiteral("✓"), canvas.colours().task);
            } else if (onlyTour < 0 || onlyTour == robot) {
                const QString both = QStringLiteral("%1·%2").arg(robot + 1).arg(order);
                canvas.badge(node->position, !crowded ? both : QString::number(onlyTour < 0 ? robot + 1 : order),
                             robotColour(robot));
            }
        }
    }
}

} // namespace thermarover
