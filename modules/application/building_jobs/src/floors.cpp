#include "thermarover/building_jobs/floors.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/floorplan/plan_matching.hpp"
#include "thermarover/network/floor_editing.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// Metres beside a brush stroke within which a click still hits it.
constexpr double strokePickMargin = 0.1;

/// The YAML file beside a picture that names it, if there is one.
std::optional<std::filesystem::path> rosMapOf(const std::filesystem::path& picture) {
    auto map = std::filesystem::path(picture).replace_extension(".yaml");
    try {
        if (readText(map).find(picture.filename().string()) == std::string::npos) {
            return std::nullopt;
        }
        return map;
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

/// The id that a file gives its floor, unless it gives none or that one is taken.
std::string idOfNewFloor(const Project& project, const std::string& idInFile) {
    if (!idInFile.empty() && project.findFloor(idInFile) == nullptr) {
        return idInFile;
    }
    return IdSource("L").avoiding(project.floors).next();
}

/// Measures the lifts, stairs and ramps between a floor and others again.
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

void lineUp(FloorPlan& revised, const FloorPlan& old, Warnings& warnings) {
    constexpr double leastAgreement = 0.5;
    constexpr double leastGain = 0.02; // over leaving it where it is
    const PlanMatch match = matchPlans(revised, old);
    if (std::max(match.agreement, match.agreementUnmoved) < leastAgreement) {
        warnings.emplace_back("The new plan's walls do not match the old one's, so it was not lined up with it. Check "
                              "its scale, and the places and markers on it.");
    } else if (match.agreement > match.agreementUnmoved + leastGain) {
        const Point2 middle = revised.knownBounds().centre();
        revised.T_map_plan = match.motion * revised.T_map_plan;
        warnings.push_back(
            fmt::format("The new plan was moved by {:.2f} m and turned by {:.0f}° to lie on the old one, "
                        "with which {:.0f}% of its walls then agree.",
                        distance(match.motion * middle, middle),
                        degrees(std::remainder(match.motion.yaw, 2 * std::numbers::pi)) + 0.0, 100 * match.agreement));
    }
}

void moveScansOf(Project& project, const std::string& floor, const Pose2& motion, double rise) {
    Pose3 inSpace = Pose3::about(2, motion.yaw);
    inSpace.translation = {motion.position.x, motion.position.y, rise};
    for (Scan& scan : project.scans) {
        if (scan.floor == floor) {
            scan.T_map_scan = inSpace * scan.T_map_scan;
        }
    }
}

/// Open-RMF's nav graphs end in .yaml, as ROS maps do.
bool isOpenRmfFile(const std::filesystem::path& file) {
    if (!has({".yaml", ".yml"}, lowerCase(file.extension().string()))) {
        return false;
    }
    return ("\n" + readText(file)).find("\nlevels:") != std::string::npos;
}

} // namespace

PlanFile openPlan(const std::filesystem::path& file, const PlanReadOptions& options, const Progress& progress) {
    if (lowerCase(file.extension().string()) == ".json") {
        Account account;
        PlanFile lanes = planFileOfNetwork(readAccountedNetworkFile(file, account));
        lanes.warnings = account.warnings();
        lanes.account = std::move(account);
        return lanes;
    }
    PlanFile opened =
        FormatRegistry::installed().readPlanAs(isOpenRmfFile(file) ? ".building.yaml" : "", file, options, progress);
    if (!opened.hasScale) {
        if (const auto map = rosMapOf(file)) {
            opened = FormatRegistry::installed().readPlan(*map, options, progress);
            opened.account.warn(fmt::format("Scale and origin are taken from {}.", map->filename().string()));
            opened.warnings = opened.account.warnings();
        }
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
    if (plan.hasScale) {
        return;
    }
    std::string remedy = "Give its metres per pixel with --resolution, or its true width with --width.";
    if (plan.unitOnPaper > 0) {
        remedy = "Give the printed scale with --scale, or the true width of the page with --width.";
    }
    if (plan.proposedScale) {
        remedy += fmt::format(" With --guess-scale it is read at --resolution {:.5g}, which follows from {}.",
                              plan.proposedScale->resolution, plan.proposedScale->reason);
    }
    throw InputError({file}, "the plan has no scale", remedy);
}

bool isLanesOnly(const PlanFile& file) {
    return file.floors.size() == 1 && !file.floors.front().plan;
}

std::string addFloors(Project& project, const PlanFile& file, const std::string& name) {
    if (file.floors.empty()) {
        throw InputError("the network has no places", "Build it again.");
    }
    const std::size_t first = project.floors.size();
    double rise = 0;
    if (!project.floors.empty()) {
        rise = project.floors.back().elevation + usualStoreyHeight - file.floors.front().elevation;
    }
    std::map<std::string, std::string> floorIds;
    for (const PlanFloor& floor : file.floors) {
        const std::string id = idOfNewFloor(project, floor.name);
        floorIds[floor.name] = id;
        const bool hasLanes = std::any_of(file.network.nodes.begin(), file.network.nodes.end(),
                                          [&](const Node& node) { return node.floor == floor.name; });
        Floor added{.id = id,
                    .name = floor.name.empty() ? name : floor.name,
                    .elevation = floor.elevation + rise,
                    .proposeLanes = !hasLanes,
                    .completeLanes = hasLanes && floor.plan};
        if (std::ranges::count(project.floors, added.name, &Floor::name) > 0) {
            added.name += " " + id;
        }
        if (floor.plan) {
            added.plan = Asset<FloorPlan>::of(*floor.plan);
        }
        if (floor.ceilingHeight) {
            added.ceilingHeight = std::clamp(*floor.ceilingHeight, lowestCeilingHeight, highestCeilingHeight);
        }
        project.floors.push_back(std::move(added));
    }
    appendOntoFloors(project.network, file.network, floorIds);
    if (project.name.empty()) {
        project.name = name;
    }
    return project.floors[first].id;
}

Warnings replaceFloor(Project& project, const std::string& floor, const PlanFile& file) {
    if (file.floors.size() != 1) {
        throw InputError(fmt::format("the file has {}", counted(file.floors.size(), "floor")),
                         "Add it to the project instead.");
    }
    Floor& replaced = floorCalled(project, floor);
    Warnings warnings;
    if (std::optional<FloorPlan> plan = file.floors.front().plan) {
        if (replaced.plan && file.network.nodes.empty()) {
            lineUp(*plan, *replaced.plan, warnings);
        }
        for (PlanMark& mark : replaced.marks) {
            const Pose2 T_new_old = plan->T_map_plan.inverse() * replaced.plan->T_map_plan;
            std::transform(mark.points.begin(), mark.points.end(), mark.points.begin(),
                           [&](Point2 point) { return T_new_old * point; });
        }
        replaced.plan = Asset<FloorPlan>::of(std::move(*plan));
    }
    if (!file.network.nodes.empty()) {
        clearFloor(project.network, replaced.id);
        clearFloor(project.built, replaced.id);
        appendOntoFloors(project.network, file.network, {{file.floors.front().name, replaced.id}});
        replaced.proposeLanes = false;
        replaced.completeLanes = file.floors.front().plan.has_value();
    }
    return warnings;
}

Project openAsProject(const std::filesystem::path& path, Account& account, const Progress& progress) {
    if (isProject(path) || std::filesystem::is_directory(path)) {
        Project project = loadProject(path, progress);
        account.warn(warningsOfDamage(project));
        return project;
    }
    const PlanFile file = openPlan(path, {}, progress);
    account.add(file.account);
    if (file.network.nodes.empty() && !file.floors.empty()) {
        throw InputError({path}, "this is a plan without lanes",
                         "Make a network of it with the command \"network\" first.");
    }
    Project project;
    blamingFile(path, [&] { return addFloors(project, file, path.stem().string()); });
    return project;
}

const Floor& floorCalled(const Project& project, std::string_view name) {
    if (name.empty() && project.floors.size() == 1) {
        return project.floors.front();
    }
    if (const Floor* floor = project.findFloor(name)) {
        return *floor;
    }
    std::vector<std::string> ids;
    for (const Floor& floor : project.floors) {
        if (foldedCase(floor.name) == foldedCase(name) || foldedCase(floor.id) == foldedCase(name)) {
            return floor;
        }
        ids.push_back(floor.id);
    }
    std::string remedy = "Open a floor plan first.";
    if (!ids.empty()) {
        remedy = "Name one of " + listed(ids, 20) + ".";
    }
    if (name.empty()) {
        throw InputError("no floor is named", remedy);
    }
    throw InputError("there is no floor " + inQuotes(name), remedy);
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
        if (scan.floor == id) {
            scan.floor.clear();
        }
    }
}

void setElevation(Project& project, const std::string& floor, double elevation) {
    Floor& raised = floorCalled(project, floor);
    const std::string id = raised.id;
    moveScansOf(project, id, {}, elevation - raised.elevation);
    raised.elevation = elevation;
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
    moveFloor(project.network, moved.id, motion);
    moveFloor(project.built, moved.id, motion);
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
    if (mark.points.empty() || (mark.kind == PlanMark::Kind::KeepOut && mark.points.size() < 3)) {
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
        if (mark.kind == PlanMark::Kind::KeepOut) {
            return insideRings(own, {{mark.points}});
        }
        return distanceToLine(own, mark.points) <= mark.width / 2 + strokePickMargin;
    });
    if (found == marked.marks.rend()) {
        return false;
    }
    marked.marks.erase(std::next(found).base());
    return true;
}

} // namespace thermarover
