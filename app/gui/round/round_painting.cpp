#include "gui/round/round_painting.hpp"

#include "gui/common/theme.hpp"
#include "gui/plan_view/picking.hpp"

#include <QCoreApplication>

namespace thermarover::gui {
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

void paintTours(Canvas& canvas, const Document& document) {
    if (!document.project().allocation) {
        return;
    }
    const int selected = document.selection().tour;
    auto traffic = trafficOf(*document.project().allocation, selected);
    const MapWindow& window = canvas.window();
    for (const auto [edge, level] : shownLanes(document)) {
        const std::set<int>& forward = traffic[{edge->from, edge->to}];
        const std::set<int>& backward = traffic[{edge->to, edge->from}];
        std::set<int> robots = forward;
        robots.insert(backward.begin(), backward.end());
        if (!level || robots.empty()) {
            continue;
        }
        const auto count = static_cast<double>(robots.size());
        const double width = std::min(selected < 0 ? 3.2 : 4.5, std::max(7.0, 0.9 * window.scale) / count);
        double place = (1 - count) / 2;
        for (const int robot : robots) {
            canvas.line(shiftedPath(edge->path, place++ * width / window.scale), robotColour(robot), width);
        }
        const double length = lengthOf(edge->path);
        if (selected >= 0 && forward.empty() != backward.empty() && length * window.scale > 24) {
            const QPointF middle = window.toScreen(pointAlong(edge->path, length / 2));
            canvas.arrowHead(
                middle, window.toScreen(pointAlong(edge->path, length / 2 + (forward.empty() ? -0.01 : 0.01))) - middle,
                robotColour(selected), 9);
        }
    }
}

void paintStops(Canvas& canvas, const Document& document) {
    const Project& project = document.project();
    std::map<std::string_view, std::pair<int, int>> visits;
    for (const std::string& task : project.round.tasks) {
        visits[task] = {-1, 0};
    }
    for (int robot = 0; project.allocation && robot < std::ssize(project.allocation->tours); ++robot) {
        int order = 0;
        for (const std::string& task : project.allocation->tours[robot].tasks) {
            visits[task] = {robot, ++order};
        }
    }
    const std::string floor = shownFloor(document);
    const int selected = document.selection().tour;
    for (const Node& node : project.network.nodes) {
        const auto visit = visits.find(node.id);
        if (node.floor != floor || visit == visits.end()) {
            continue;
        }
        const auto [robot, order] = visit->second;
        if (robot < 0) {
            canvas.badge(node.position, QStringLiteral("✓"), colours().task);
        } else if (selected < 0 || selected == robot) {
            canvas.badge(node.position, QStringLiteral("%1·%2").arg(robot + 1).arg(order), robotColour(robot));
        }
    }
    if (const Node* depot = project.network.findNode(project.round.depot); depot != nullptr && depot->floor == floor) {
        canvas.badge(depot->position, QCoreApplication::translate("RoundPage", "Depot"), colours().text);
    }
}

} // namespace thermarover::gui
