#include "thermarover/network/editing.hpp"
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

} // namespace

void paintTours(Canvas& canvas, const FloorScene& scene, const Allocation& allocation, int onlyTour) {
    auto traffic = trafficOf(allocation, onlyTour);
    const double scale = canvas.window().scale;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const Edge& edge = *lane.edge;
        const std::set<int>& forward = traffic[{edge.from, edge.to}];
        const std::set<int>& backward = traffic[{edge.to, edge.from}];
        std::set<int> robots = forward;
        robots.insert(backward.begin(), backward.end());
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

void paintStops(Canvas& canvas, const FloorScene& scene, bool allocated, int onlyTour) {
    const Project& project = scene.project();
    std::map<std::string_view, std::pair<int, int>> visits;
    for (const std::string& task : project.round.tasks) {
        visits[task] = {-1, 0};
    }
    for (int robot = 0; allocated && robot < std::ssize(project.allocation->tours); ++robot) {
        int order = 0;
        for (const std::string& task : project.allocation->tours[robot].tasks) {
            visits[task] = {robot, ++order};
        }
    }
    const bool crowded = canvas.window().scale < 10;
    for (const Node* node : scene.nodes()) {
        if (node->id == project.round.depot) {
            canvas.badge(node->position, QCoreApplication::translate("Plan", "Depot"), canvas.colours().text);
        } else if (const auto visit = visits.find(node->id); visit != visits.end()) {
            const auto [robot, order] = visit->second;
            if (robot < 0) {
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
