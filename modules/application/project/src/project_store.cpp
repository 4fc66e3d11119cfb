#include "thermarover/project/project_store.hpp"

#include "analysis_store.hpp"
#include "mission_store.hpp"
#include "operations_store.hpp"
#include "register_store.hpp"
#include "scan_store.hpp"
#include "work_store.hpp"

#include "thermarover/allocation/allocation_json.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/markers/marker_json.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_lock.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/routing/profile_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

constexpr const char* projectFormat = "thermarover-project";

Json markToJson(const PlanMark& mark) {
    return {{"kind", planMarkKindNames(mark.kind)}, {"width", mark.width}, {"points", toJson(mark.points)}};
}

Json floorToJson(const Floor& floor, project::AssetWriter& assets) {
    return {{"id", floor.id},
            {"name", floor.name},
            {"elevation", floor.elevation},
            {"propose_lanes", floor.proposeLanes},
            {"complete_lanes", floor.completeLanes},
            {"ceiling_height", floor.ceilingHeight},
            {"plan", project::write(floor.plan, assets)},
            {"marks", jsonList(floor.marks, markToJson)}};
}

Floor floorFromJson(const JsonValue& json, const project::AssetReader& assets) {
    Floor floor{.id = json["id"].text(),
                .name = json["name"].text(),
                .elevation = json["elevation"].number(),
                .proposeLanes = json["propose_lanes"].boolean()};
    floor.completeLanes = json.booleanOr("complete_lanes", false);
    floor.ceilingHeight =
        json.numberOr("ceiling_height", floor.ceilingHeight, lowestCeilingHeight, highestCeilingHeight);
    if (const auto plan = json.find("plan")) {
        floor.plan = project::openPlanAsset(*plan, assets);
    }
    for (const JsonValue& mark : json.items("marks")) {
        floor.marks.push_back(
            {mark["kind"].choice(planMarkKindNames), mark["points"].polyline(), mark["width"].number(0)});
    }
    return floor;
}

Json toursToJson(const std::optional<Allocation>& allocation, const Round& round) {
    if (!allocation) {
        return nullptr;
    }
    return toJson(*allocation, round);
}

void writeProject(const Project& project, const std::filesystem::path& folder, bool isDraft, const Progress& progress) {
    progress.report(0, "Saving");
    const ProjectLock lock = lockProject(folder);
    project::AssetWriter assets(folder, isDraft);
    Json json{{"format", projectFormat}, {"version", projectFormatVersion}, {"name", project.name}};
    json["floors"] = jsonList(project.floors, [&](const Floor& floor) { return floorToJson(floor, assets); });
    project::writeScans(project, json, assets, progress);
    project::writeMissions(project, folder, json, assets);
    project::writeOperations(project, json);
    project::writeAnalyses(project, json, assets, progress);
    json["register"] = project::registerToJson(project.findingRegister);
    json["jobs"] = jsonList(project.workOrders, project::workOrderToJson);
    json["robot_radius"] = project.networkOptions.robotRadius;
    json["round"] = toJson(project.round);
    json["allocation"] = toursToJson(project.allocation, project.round);
    json["earlier_allocation"] = toursToJson(project.earlierAllocation, project.round);
    json["profiles"] = jsonList(project.profiles, [](const Profile& profile) { return toJson(profile); });
    json["profile"] = project.profile;
    json["units"] = unitNames(project.units);
    json["marker_map"] = toJson(project.markerOptions, project.markers);
    json["network"] = toJson(project.network);
    json["built_network"] = toJson(project.built);
    json["assets"] = assets.manifest();

    // The old project.json names only old assets, which stay until the new one has taken its place.
    progress.throwIfCancelled();
    writeFile(folder / projectFileName, formatJson(json));
    assets.finish();
}

} // namespace

bool isProject(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(projectFolder(path) / projectFileName, ignored);
}

std::filesystem::path projectFolder(const std::filesystem::path& path) {
    if (path.filename() == projectFileName) {
        return std::filesystem::absolute(path).parent_path();
    }
    return path;
}

void saveProject(const Project& project, const std::filesystem::path& folder, const Progress& progress) {
    writeProject(project, folder, false, progress);
}

void saveDraft(const Project& project, const std::filesystem::path& folder, const Progress& progress) {
    writeProject(project, folder, true, progress);
}

Project loadProject(const std::filesystem::path& path, const Progress& progress) {
    const std::filesystem::path folder = projectFolder(path);
    if (!isProject(folder)) {
        throw InputError({path}, "this is not a project: there is no project.json",
                         "Choose the folder that a project was saved in.");
    }
    progress.report(0, "Opening the project");
    const JsonValue json = JsonValue::read(folder / projectFileName);
    if (!json.find("format")) {
        json.fail("this is not a Thermarover project", "Choose another folder.");
    }
    json.requireFormat(projectFormat, projectFormatVersion);

    Project project{.name = json.textOr("name")};
    project.networkOptions.robotRadius = json["robot_radius"].number(smallestRobotRadius, largestRobotRadius);
    project.network = networkFromJson(json["network"]);
    project.built = networkFromJson(json["built_network"]);
    project.markerOptions = markerOptionsFromJson(json["marker_map"]);
    project.markers = markerMapFromJson(json["marker_map"]);
    project.round = roundFromJson(json["round"], project.network);
    if (const auto allocation = json.find("allocation")) {
        project.allocation = allocationFromJson(*allocation, project.network);
    }
    if (const auto allocation = json.find("earlier_allocation")) {
        project.earlierAllocation = allocationFromJson(*allocation, project.network);
    }
    project.profiles.clear();
    for (const JsonValue& profile : json.items("profiles")) {
        project.profiles.push_back(profileFromJson(profile));
    }
    if (const Profile* chosen = findProfile(project.profiles, json.textOr("profile"))) {
        project.profile = chosen->name;
    }
    project.units = json["units"].choice(unitNames);
    const project::AssetReader assets(json, folder);
    for (const JsonValue& floor : json.items("floors")) {
        project.floors.push_back(floorFromJson(floor, assets));
    }
    // Format 1 has zones but no flags.
    flagKeepOutLanes(project);
    project::readScans(json, assets, project);
    project::readMissions(json, assets, project);
    project::readOperations(json, project);
    project::readAnalyses(json, assets, project);
    std::ranges::transform(json.items("jobs"), std::back_inserter(project.workOrders), project::workOrderFromJson);
    // Format 1 has no register, so its findings are entered now.
    if (const auto findingRegister = json.find("register")) {
        project.findingRegister = project::registerFromJson(*findingRegister);
    }
    try {
        settleRegister(project);
    } catch (const InputError&) {
        // A survey's file has turned out to be damaged, and is now marked. The rest can be entered without it.
        if (damageIn(project).empty()) {
            throw;
        }
    }
    return project;
}

} // namespace thermarover
