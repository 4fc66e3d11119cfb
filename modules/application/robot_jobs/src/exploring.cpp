#include "thermarover/robot_jobs/exploring.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"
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

/// Returns the scan's id.
std::string addExploredSurvey(Project& project, const std::string& floor, std::vector<message::Capture> captures,
                              const ExploreSetup& setup, Warnings& warnings, const Progress& progress) {
    for (message::Capture& capture : captures) {
        capture.place.floor = floor;
    }
    SurveyOptions options = surveyOptionsOf(project);
    options.range = setup.options.range;
    // The robot knew no plan, and neither does its survey.
    RobotSurvey survey = surveyCaptures({}, std::move(captures), options, progress);
    survey.name = "Exploration";
    survey.simulated = setup.link.empty();
    if (survey.simulated) {
        survey.time = unixTime();
    }
    const std::vector<std::string> scans = addRobotSurvey(project, survey, warnings);
    if (scans.empty()) {
        return {};
    }
    return scans.front();
}

Exploration exploreForReal(const Project& project, const std::string& floor, const ExploreSetup& setup,
                           const ExplorationWatch& watch, const Progress& progress) {
    Address address = Address::parse(setup.link);
    if (address.scheme == "sim" || address.scheme == "replay") {
        throw InputError(inQuotes(setup.link) + " is no real robot", "Give no link to explore a plan in simulation.");
    }
    if (!floor.empty() && !project.network.nodes.empty()) {
        address.setOption("floor", floor);
    }
    const auto site = siteOf(project);
    const auto link = providerFor(address).open({address, site, robotOfLink(project, address, 0), setup.password});
    std::optional<Recorder> recorder;
    const auto record = [&](const message::Capture& capture) {
        if (!recorder && !setup.record.empty()) {
            recorder.emplace(setup.record, site, link->traits());
        }
        if (recorder) {
            recorder->write({{link->traits().robots.front(), unixTime(), capture}}, unixTime());
        }
    };
    return explore(*link, setup.options, watch, progress, record);
}

Exploration exploreInSimulation(const Project& project, const Floor& floor, const ExploreSetup& setup,
                                Explored& explored, const ExplorationWatch& watch, const Progress& progress) {
    const ExploreOptions& options = setup.options;
    const auto plan = siteOf(project)->plans.at(floor.id);
    const Node* dock = project.network.findNode(project.round.depot);
    Point2 start;
    if (setup.start) {
        start = *setup.start;
    } else if (dock != nullptr && dock->floor == floor.id) {
        start = dock->position;
    } else {
        start = roomiestPlace(*plan, options.robotRadius);
    }
    const auto link = simulateScanner({plan,
                                       {},
                                       faultsOnWalls(*plan, setup.seed),
                                       start,
                                       options.robotRadius,
                                       options.fieldOfView,
                                       setup.survey,
                                       setup.seed});
    Exploration exploration = explore(*link, options, watch, progress);
    Polyline positions;
    for (const ScanPosition& scan : exploration.state.knowledge->scans) {
        positions.push_back(scan.pose.position);
    }
    explored.floorSeen = shareSeenFrom(positions, *plan, {&start, 1}, {options.range, options.robotRadius});
    return exploration;
}

} // namespace

Explored exploreFloor(Project& project, const ExploreSetup& setup, Warnings& warnings, const ExplorationWatch& watch,
                      const Progress& progress) {
    ExploreSetup sized = setup;
    sized.options.robotRadius = project.networkOptions.robotRadius;
    const Progress driving = progress.part(0, setup.survey ? 0.5 : 1);
    Explored explored;
    std::string floor;
    Exploration exploration;
    if (setup.link.empty()) {
        const Floor& simulated = floorWithPlan(project, setup.floor);
        floor = simulated.id;
        exploration = exploreInSimulation(project, simulated, sized, explored, watch, driving);
    } else {
        if (!project.floors.empty()) {
            floor = floorCalled(project, setup.floor).id;
        }
        exploration = exploreForReal(project, floor, sized, watch, driving);
    }
    if (setup.whenStopped) {
        setup.whenStopped();
    }
    explored.state = exploration.state;
    if (setup.survey) {
        explored.scan =
            addExploredSurvey(project, floor, std::move(exploration.captures), setup, warnings, progress.part(0.5, 1));
    }
    return explored;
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
    Json floorSeen;
    if (explored.floorSeen) {
        floorSeen = roundedToMillimetre(*explored.floorSeen);
    }
    return {{"scans", jsonList(known.scans, scanJson)},
            {"distance", roundedToMillimetre(explored.state.distance)},
            {"seconds", std::round(explored.state.seconds)},
            {"area", roundedToMillimetre(known.area)},
            {"floor_seen", floorSeen},
            {"voxels_seen", roundedToMillimetre(known.coverage)},
            {"rooms", jsonList(known.rooms, roomJson)}};
}

Cover proposeScanPositions(const Project& project, const std::string& floor, CoverOptions options,
                           const Progress& progress) {
    const Floor& chosen = floorWithPlan(project, floor);
    options.robotRadius = project.networkOptions.robotRadius;
    options.standingRoom = standingRoomOf(project);
    Polyline starts;
    for (const Edge& lane : project.network.edges) {
        const Node& node = *project.network.findNode(lane.from);
        if (node.floor == chosen.id) {
            starts.push_back(node.position);
        }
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
            project.round.captures.erase(node.id);
            node.name.clear();
        }
    }
    std::vector<std::string> alone;
    for (const Point2 position : positions) {
        Node& node = nodeOf(project.network, addStop(project, chosen.id, position));
        if (std::ranges::none_of(project.network.edges,
                                 [&](const Edge& lane) { return lane.from == node.id || lane.to == node.id; })) {
            alone.push_back(node.id);
        } else {
            if (!has(tasks, node.id)) {
                tasks.push_back(node.id);
            }
            if (project.round.captureAt(node.id).action != TaskAction::Panorama) {
                project.round.captures[node.id].action = TaskAction::Panorama;
            }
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
