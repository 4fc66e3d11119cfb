#include "thermarover/building_jobs/floors.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::optional<std::filesystem::path> rosMapOf(const std::filesystem::path& picture) {
    const auto map = std::filesystem::path(picture).replace_extension(".yaml");
    try {
        return readText(map).find(picture.filename().string()) != std::string::npos ? std::optional(map) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

PlanFile planFileOfNetwork(Network network) {
    PlanFile file{.network = std::move(network)};
    for (const Node& node : file.network.nodes) {
        if (std::none_of(file.floors.begin(), file.floors.end(),
                         [&](const PlanFloor& floor) { return floor.name == node.floor; })) {
            file.floors.push_back({node.floor, usualStoreyHeight * static_cast<double>(file.floors.size())});
        }
    }
    return file;
}

/// Adds the lanes of a file, on the floors that `floorIds` gives for the file's own, and with other ids where they
/// clash.
void addLanes(Network& network, Network added, const std::map<std::string, std::string>& floorIds) {
    const auto makeUnique = [&](auto& items, const auto& present) {
        std::set<std::string> taken;
        for (const auto& item : present) {
            taken.insert(item.id);
        }
        std::map<std::string, std::string> ids;
        for (auto& item : items) {
            item.floor = floorIds.contains(item.floor) ? floorIds.at(item.floor) : floorIds.begin()->second;
            std::string& id = ids[item.id] = item.id;
            while (!taken.insert(id).second) {
                id.insert(0, item.floor + "_");
            }
            item.id = id;
        }
        return ids;
    };
    auto nodeIds = makeUnique(added.nodes, network.nodes);
    auto roomIds = makeUnique(added.rooms, network.rooms);
    makeUnique(added.doors, network.doors);
    for (Edge& edge : added.edges) {
        edge.from = nodeIds[edge.from];
        edge.to = nodeIds[edge.to];
    }
    for (Room& room : added.rooms) {
        room.node = nodeIds[room.node];
    }
    for (Door& door : added.doors) {
        std::transform(door.rooms.begin(), door.rooms.end(), door.rooms.begin(),
                       [&](const std::string& id) { return roomIds[id]; });
    }
    appendNetwork(network, std::move(added));
}

void clearFloor(Network& network, const std::string& floor) {
    std::set<std::string> nodes;
    for (const Node& node : network.nodes) {
        if (node.floor == floor) {
            nodes.insert(node.id);
        }
    }
    removeParts(network, nodes);
    std::erase_if(network.rooms, [&](const Room& room) { return room.floor == floor; });
    std::erase_if(network.doors, [&](const Door& door) { return door.floor == floor; });
}

void moveFloorOf(Network& network, const std::string& floor, const Pose2& motion) {
    const auto move = [&](Point2& point) { point = roundedToMillimetre(motion * point); };
    std::set<std::string> moved;
    for (Node& node : network.nodes) {
        if (node.floor == floor) {
            move(node.position);
            moved.insert(node.id);
        }
    }
    for (Edge& edge : network.edges) {
        const std::ptrdiff_t first = moved.contains(edge.from) ? 0 : std::ssize(edge.path) - 1;
        const std::ptrdiff_t end = moved.contains(edge.to) ? std::ssize(edge.path) : 1;
        std::for_each(edge.path.begin() + std::min(first, end), edge.path.begin() + end, move);
    }
    for (Room& room : network.rooms) {
        if (room.floor == floor) {
            move(room.centre);
            for (Polyline& ring : room.outline) {
                std::for_each(ring.begin(), ring.end(), move);
            }
        }
    }
    for (Door& door : network.doors) {
        std::for_each(door.jambs.begin(), door.floor == floor ? door.jambs.end() : door.jambs.begin(), move);
    }
}

void remeasureLinksOf(Project& project, const std::string& floor) {
    for (Edge& edge : project.network.edges) {
        if (edge.kind == EdgeKind::Corridor || edge.kind == EdgeKind::Door) {
            continue;
        }
        const Floor* from = project.findFloor(project.network.findNode(edge.from)->floor);
        const Floor* to = project.findFloor(project.network.findNode(edge.to)->floor);
        if (from != to && (from->id == floor || to->id == floor)) {
            measureClimb(edge, to->elevation - from->elevation);
        }
    }
}

Floor& floorWithPlan(Project& project, const std::string& name) {
    Floor& floor = floorCalled(project, name);
    if (!floor.plan) {
        throw InputError(fmt::format("{} has no plan to draw on", floor.name), "Give the floor a plan first.");
    }
    return floor;
}

void moveScansOf(Project& project, const std::string& floor, const Pose2& motion, double rise) {
    Pose3 inSpace = Pose3::about(2, motion.yaw);
    inSpace.translation = {motion.position.x, motion.position.y, rise};
    for (Scan& scan : project.scans) {
        scan.T_map_scan = scan.floor == floor ? inSpace * scan.T_map_scan : scan.T_map_scan;
    }
}

} // namespace

PlanFile openPlan(const std::filesystem::path& file, const PlanReadOptions& options, const Progress& progress) {
    if (lowerCase(file.extension().string()) == ".json") {
        return planFileOfNetwork(readNetworkFile(file));
    }
    PlanFile opened = FormatRegistry::installed().readPlan(file, options, progress);
    if (const auto map = opened.hasScale ? std::nullopt : rosMapOf(file)) {
        opened = FormatRegistry::installed().readPlan(*map, options, progress);
        opened.warnings.push_back(fmt::format("Scale and origin are taken from {}.", map->filename().string()));
    }
    for (const PlanFloor& floor : opened.floors) {
        if (floor.plan && opened.network.nodes.empty()) {
            blamingFile(file, [&] {
                requireUsableResolution(floor.plan->resolution);
                // A drawing whose walls enclose nothing yet can still be mended with layers or the brush.
                if (floor.plan->backdrop.empty()) {
                    requireFreeSpace(*floor.plan);
                }
            });
        }
    }
    return opened;
}

void requireScale(const PlanFile& plan, const std::filesystem::path& file) {
    if (!plan.hasScale) {
        throw InputError({file}, "the plan has no scale",
                         plan.unitOnPaper > 0
                             ? "Give the printed scale with --scale, or the true width of the page with --width."
                             : "Give its metres per pixel with --resolution, or its true width with --width.");
    }
}

bool isLanesOnly(const PlanFile& file) {
    return file.floors.size() == 1 && !file.floors.front().plan;
}

std::string addFloors(Project& project, const PlanFile& file, const std::string& name) {
    if (file.floors.empty()) {
        throw InputError("the network has no nodes", "Build it again.");
    }
    const std::size_t first = project.floors.size();
    const double lift =
        first == 0 ? 0 : project.floors.back().elevation + usualStoreyHeight - file.floors.front().elevation;
    std::map<std::string, std::string> floorIds;
    for (const PlanFloor& floor : file.floors) {
        const bool ownId = !floor.name.empty() && project.findFloor(floor.name) == nullptr;
        const std::string& id = floorIds[floor.name] =
            ownId ? floor.name : IdSource("L").avoiding(project.floors).next();
        const bool hasLanes = std::any_of(file.network.nodes.begin(), file.network.nodes.end(),
                                          [&](const Node& node) { return node.floor == floor.name; });
        const std::string& wanted = floor.name.empty() ? name : floor.name;
        const bool taken = std::ranges::count(project.floors, wanted, &Floor::name) > 0;
        project.floors.push_back({id,
                                  taken ? fmt::format("{} {}", wanted, id) : wanted,
                                  floor.elevation + lift,
                                  floor.plan ? Asset<FloorPlan>::of(*floor.plan) : Asset<FloorPlan>{},
                                  {},
                                  !hasLanes});
    }
    addLanes(project.network, file.network, floorIds);
    project.name = project.name.empty() ? name : project.name;
    return project.floors[first].id;
}

void replaceFloor(Project& project, const std::string& floor, const PlanFile& file) {
    if (file.floors.size() != 1) {
        throw InputError(fmt::format("the file has {}", counted(file.floors.size(), "floor")),
                         "Add it to the project instead.");
    }
    Floor& replaced = floorCalled(project, floor);
    if (const auto& plan = file.floors.front().plan) {
        for (PlanMark& mark : replaced.marks) {
            const Pose2 T_new_old = plan->T_map_plan.inverse() * replaced.plan->T_map_plan;
            std::transform(mark.points.begin(), mark.points.end(), mark.points.begin(),
                           [&](Point2 point) { return T_new_old * point; });
        }
        replaced.plan = Asset<FloorPlan>::of(*plan);
    }
    if (!file.network.nodes.empty()) {
        clearFloor(project.network, replaced.id);
        clearFloor(project.built, replaced.id);
        addLanes(project.network, file.network, {{file.floors.front().name, replaced.id}});
        replaced.proposeLanes = false;
    }
}

Project openAsProject(const std::filesystem::path& path, Warnings& warnings, const Progress& progress) {
    if (isProject(path) || std::filesystem::is_directory(path)) {
        return loadProject(path, progress);
    }
    const PlanFile file = openPlan(path, {}, progress);
    warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
    if (file.network.nodes.empty() && !file.floors.empty()) {
        throw InputError({path}, "this is a plan without lanes",
                         "Make a network of it with the command \"network\" first.");
    }
    Project project;
    blamingFile(path, [&] { return addFloors(project, file, path.stem().string()); });
    return project;
}

const Floor& floorCalled(const Project& project, std::string_view name) {
    if (const Floor* floor =
            name.empty() && project.floors.size() == 1 ? &project.floors.front() : project.findFloor(name)) {
        return *floor;
    }
    std::vector<std::string> ids;
    for (const Floor& floor : project.floors) {
        if (foldedCase(floor.name) == foldedCase(name) || foldedCase(floor.id) == foldedCase(name)) {
            return floor;
        }
        ids.push_back(floor.id);
    }
    throw InputError(name.empty() ? "no floor is named" : "there is no floor " + inQuotes(name),
                     ids.empty() ? "Open a floor plan first." : "Name one of " + listed(ids, 20) + ".");
}

Floor& floorCalled(Project& project, std::string_view name) {
    return project.floors[&floorCalled(std::as_const(project), name) - project.floors.data()];
}

void removeFloor(Project& project, const std::string& floor) {
    const std::string id = floorCalled(project, floor).id;
    clearFloor(project.network, id);
    clearFloor(project.built, id);
    std::erase_if(project.floors, [&](const Floor& other) { return other.id == id; });
    for (Scan& scan : project.scans) {
        scan.floor = scan.floor == id ? "" : scan.floor;
    }
}

void setElevation(Project& project, const std::string& floor, double elevation) {
    const std::string id = floorCalled(project, floor).id;
    moveScansOf(project, id, {}, elevation - std::exchange(floorCalled(project, id).elevation, elevation));
    std::stable_sort(project.floors.begin(), project.floors.end(),
                     [](const Floor& a, const Floor& b) { return a.elevation < b.elevation; });
    remeasureLinksOf(project, id);
}

double alignFloor(Project& project, const std::string& floor, const std::vector<std::pair<Point2, Point2>>& pairs) {
    if (pairs.empty()) {
        throw InputError("there are no points to align by", "Give at least one pair.");
    }
    const Pose2 motion =
        fitSimilarity(pairs, true).value_or(Similarity2{{pairs.front().second - pairs.front().first}}).pose;
    Floor& moved = floorCalled(project, floor);
    if (moved.plan) {
        FloorPlan plan = *moved.plan;
        plan.T_map_plan = motion * plan.T_map_plan;
        moved.plan = Asset<FloorPlan>::of(std::move(plan));
    }
    moveFloorOf(project.network, moved.id, motion);
    moveFloorOf(project.built, moved.id, motion);
    moveScansOf(project, moved.id, motion, 0);
    for (auto* markers : {&project.markers.markers, &project.markers.retired}) {
        for (Marker& marker : *markers) {
            if (marker.floor == moved.id) {
                marker.position = roundedToMillimetre(motion * marker.position);
                marker.anchor = roundedToMillimetre(motion * marker.anchor);
                marker.facing += motion.yaw;
            }
        }
    }
    remeasureLinksOf(project, moved.id);
    double misfit = 0;
    for (const auto& [from, to] : pairs) {
        misfit = std::max(misfit, distance(motion * from, to));
    }
    return misfit;
}

void addMark(Project& project, const std::string& floor, PlanMark mark) {
    Floor& marked = floorWithPlan(project, floor);
    if (mark.points.size() < (mark.kind == PlanMark::Kind::KeepOut ? 3U : 1U)) {
        throw InputError("there are too few points", "A keep-out zone needs three, and a brush stroke one.");
    }
    for (Point2& point : mark.points) {
        point = roundedToMillimetre(marked.plan->T_map_plan.inverse() * point);
    }
    marked.marks.push_back(std::move(mark));
}

bool removeMarkAt(Project& project, const std::string& floor, Point2 point) {
    Floor& marked = floorWithPlan(project, floor);
    const Point2 own = marked.plan->T_map_plan.inverse() * point;
    const auto found = std::find_if(marked.marks.rbegin(), marked.marks.rend(), [&](const PlanMark& mark) {
        return mark.kind == PlanMark::Kind::KeepOut ? insideRings(own, {{mark.points}})
                                                    : distanceToLine(own, mark.points) <= mark.width / 2 + 0.1;
    });
    if (found == marked.marks.rend()) {
        return false;
    }
    marked.marks.erase(std::next(found).base());
    return true;
}

} // namespace thermarover
