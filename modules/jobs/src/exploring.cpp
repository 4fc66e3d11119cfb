#include "thermarover/jobs/exploring.hpp"

#include "names.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/jobs/floors.hpp"
#include "thermarover/jobs/images.hpp"
#include "thermarover/jobs/inspection.hpp"
#include "thermarover/jobs/missions.hpp"
#include "thermarover/jobs/network_editing.hpp"
#include "thermarover/jobs/scans.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/simulated_scanner/simulated_scanner.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

const Floor& floorWithPlan(const Project& project, const std::string& name) {
    const Floor& floor = floorCalled(project, name);
    if (!floor.plan) {
        throw InputError(floor.name + " has no plan", "Give it one, or choose another floor.");
    }
    return floor;
}

std::vector<Pose3> registeredPoses(const Exploration& exploration, double elevation, const Progress& progress) {
    std::vector<SurveyScan> scans;
    for (std::size_t index = 0; index < exploration.stations.size(); ++index) {
        const Pose2& pose = exploration.state.knowledge->scans[index].pose;
        scans.push_back(
            {exploration.stations[index].cloud.points.get(),
             Pose3{.translation = {pose.position.x, pose.position.y, elevation}} * Pose3::about(2, pose.yaw)});
    }
    return refinedPoses(scans, progress);
}

std::string addExploredSurvey(Project& project, const Floor& floor, const Exploration& exploration,
                              const ExploreSetup& setup, Warnings& warnings, const Progress& progress) {
    constexpr double grain = 0.04;
    const std::vector<Pose3> poses = registeredPoses(exploration, floor.elevation, progress.part(0, 0.4));
    const std::string name = freeName(project.scans, floor.name + " explored");
    const std::string frame = newAssetId();
    const std::size_t first = project.scans.size();
    for (std::size_t index = 0; index < poses.size(); ++index) {
        progress.part(0.4, 0.7).step(index, poses.size()).report(0, "Projecting the thermograms");
        const message::Station& station = exploration.stations[index];
        const double range = setup.options.range;
        const CleaningOptions near{false, Box3{{-range, -range, -range}, {range, range, range}}, {}, grain};
        const std::string id =
            project.scans
                .emplace_back(Scan{.name = name,
                                   .cloud = Asset<PointCloud>::of(cleaned(*station.cloud.points, near)),
                                   .T_map_scan = poses[index],
                                   .frame = frame,
                                   .floor = floor.id,
                                   .simulated = true})
                .id;
        for (int view = 0; const auto& [image, pose] : *station.thermograms) {
            project.shots.push_back({fmt::format("{} {}-{}", name, index + 1, ++view),
                                     Asset<CameraImage>::of(image),
                                     image.radiometry,
                                     station.lens,
                                     id,
                                     pose,
                                     {},
                                     true});
        }
        Warnings blindViews;
        fuseScan(project, id, blindViews);
    }
    std::string id = project.scans[first].id;
    mergeScans(project, id);
    cleanScan(project, id, {.dropRepeats = false, .voxel = grain}, progress.part(0.7, 0.75));
    inspectScan(project, id, {.voxel = 2 * grain, .keepOutside = true}, warnings, progress.part(0.75, 1));
    return id;
}

} // namespace

Explored exploreFloor(Project& project, const ExploreSetup& setup, Warnings& warnings, const ExplorationWatch& watch,
                      const Progress& progress) {
    const Floor floor = floorWithPlan(project, setup.floor);
    const auto plan = siteOf(project)->plans.at(floor.id);
    ExploreOptions options = setup.options;
    options.robotRadius = project.networkOptions.robotRadius;
    const Node* depot = project.network.findNode(project.round.depot);
    const Point2 start = setup.start                                    ? *setup.start
                         : depot != nullptr && depot->floor == floor.id ? depot->position
                                                                        : roomiestPlace(*plan, options.robotRadius);
    const auto link = simulateScanner({plan,
                                       {},
                                       faultsOnWalls(*plan, setup.seed),
                                       start,
                                       options.robotRadius,
                                       options.fieldOfView,
                                       setup.survey,
                                       setup.seed});
    const Exploration exploration = explore(*link, options, watch, progress.part(0, setup.survey ? 0.5 : 1));
    Polyline positions;
    for (const ScanPosition& scan : exploration.state.knowledge->scans) {
        positions.push_back(scan.pose.position);
    }
    return {exploration.state, shareSeenFrom(positions, *plan, {&start, 1}, {options.range, options.robotRadius}),
            setup.survey ? addExploredSurvey(project, floor, exploration, setup, warnings, progress.part(0.5, 1)) : ""};
}

Json toJson(const Explored& explored) {
    const Knowledge& known = *explored.state.knowledge;
    const auto scanJson = [](const ScanPosition& scan) {
        const Point2 place = roundedToMillimetre(scan.pose.position);
        return Json{{"x", place.x}, {"y", place.y}, {"planner", plannerNames(scan.planner)}};
    };
    const auto roomJson = [](const ExploredRoom& room) {
        return Json{{"centre", toJson(roundedToMillimetre(boundsOf(room.outline).centre()))},
                    {"area", roundedToMillimetre(room.area)},
                    {"unseen_at_first", room.unseenAtFirst},
                    {"unseen", room.unseen}};
    };
    return {{"scans", jsonList(known.scans, scanJson)},
            {"distance", roundedToMillimetre(explored.state.distance)},
            {"seconds", std::round(explored.state.seconds)},
            {"area", roundedToMillimetre(known.area)},
            {"floor_seen", roundedToMillimetre(explored.floorSeen)},
            {"voxels_seen", roundedToMillimetre(known.coverage)},
            {"rooms", jsonList(known.rooms, roomJson)}};
}

Cover proposeScanPositions(const Project& project, const std::string& floor, CoverOptions options,
                           const Progress& progress) {
    const Floor& chosen = floorWithPlan(project, floor);
    options.robotRadius = project.networkOptions.robotRadius;
    Polyline starts;
    for (const Edge& lane : project.network.edges) {
        const Node& node = *project.network.findNode(lane.from);
        starts.insert(starts.end(), node.floor == chosen.id ? 1 : 0, node.position);
    }
    return fewestScanPositions(*markedPlan(chosen), starts, options, progress);
}

void makeScanTasks(Project& project, const std::string& floor, const Polyline& positions, Warnings& warnings) {
    const Floor chosen = floorCalled(project, floor);
    const Project before = project;
    if (std::ranges::none_of(project.network.nodes, [&](const Node& node) { return node.floor == chosen.id; })) {
        throw InputError(chosen.name + " has no network", "Build the network first.");
    }
    std::vector<std::string>& tasks = project.round.tasks;
    for (Node& node : project.network.nodes) {
        if (node.floor == chosen.id && std::erase(node.tags, scanPositionTag) > 0) {
            std::erase(tasks, node.id);
            node.name.clear();
        }
    }
    std::vector<std::string> alone;
    for (const Point2 position : positions) {
        Node& node = nodeOf(project.network, addPlace(project, chosen.id, position));
        if (std::ranges::none_of(project.network.edges,
                                 [&](const Edge& lane) { return lane.from == node.id || lane.to == node.id; })) {
            alone.push_back(node.id);
        } else if (std::ranges::find(tasks, node.id) == tasks.end()) {
            tasks.push_back(node.id);
        }
        if (node.name.empty()) {
            node.name = freeName(project.network.nodes, "Scan position");
            node.tags.emplace_back(scanPositionTag);
        }
    }
    if (!alone.empty()) {
        warnings.push_back(fmt::format("No lane leads to {}. Draw one, and make a task of it.", listed(alone)));
    }
    settleEdit(before, project);
}

} // namespace thermarover
