#include "thermarover/file_jobs/file_facts.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <numeric>

namespace thermarover {
namespace {

Json cloudFacts(const PointCloud& cloud) {
    const Box3 box = boundsOf(cloud);
    const auto asInFile = [&](Point3 point) {
        for (std::size_t axis = 0; axis < point.size(); ++axis) {
            // To about a tenth of a millimetre, whatever the unit.
            const double steps = std::pow(10, 4 + std::ceil(std::log10(cloud.sourceUnit[axis])));
            point[axis] = std::round(point[axis] / cloud.sourceUnit[axis] * steps) / steps + 0.0;
        }
        return point;
    };
    return {{"kind", "cloud"},
            {"points", cloud.size()},
            {"skipped_points", cloud.skipped.size()},
            {"min", asInFile(box.min)},
            {"max", asInFile(box.max)},
            {"metres_per_unit", cloud.sourceUnit},
            {"faces", cloud.faces.size()},
            {"colour", !cloud.colours.empty()},
            {"fields", jsonList(cloud.fields, [](const ScalarField& field) { return field.name; })}};
}

Json networkFacts(const Network& network) {
    return {{"kind", "network"},
            {"nodes", network.nodes.size()},
            {"edges", network.edges.size()},
            {"rooms", network.rooms.size()},
            {"length", roundedToMillimetre(laneLength(network))}};
}

Json planFacts(const PlanFile& file) {
    if (file.floors.size() != 1 || !file.floors.front().plan) {
        Json facts = networkFacts(file.network);
        facts["floors"] = file.floors.size();
        for (const PlanFloor& floor : file.floors) {
            if (floor.plan && !floor.plan->model.rooms.empty()) {
                const PlanModel& model = floor.plan->model;
                facts["storeys"].push_back(fmt::format("{} at {} m ({}; {}; {} of equipment)", floor.name,
                                                       floor.elevation, counted(model.rooms.size(), "room"),
                                                       counted(model.doors.size(), "door"),
                                                       counted(model.equipment.size(), "piece")));
            }
        }
        return facts;
    }
    const FloorPlan& plan = *file.floors.front().plan;
    const auto shades = plan.shades.values();
    const auto free = std::count_if(shades.begin(), shades.end(), shade::isFree);
    Json facts{
        {"kind", "plan"}, {"width", plan.shades.width()}, {"height", plan.shades.height()}, {"free_pixels", free}};
    if (file.hasScale) {
        facts["resolution"] = plan.resolution;
        facts["origin"] = toJson(plan.T_map_plan.position);
        facts["yaw"] = degrees(plan.T_map_plan.yaw);
        facts["free_area"] = roundedToMillimetre(static_cast<double>(free) * plan.resolution * plan.resolution);
    }
    if (file.proposedScale) {
        facts["proposed_resolution"] = file.proposedScale->resolution;
        facts["proposed_from"] = file.proposedScale->reason;
    }
    facts["pages"] = file.pages;
    if (!file.hasScale && !file.lettering.empty()) {
        facts["text"] = file.lettering;
    }
    facts["labels"] = jsonList(plan.labels, [](const PlanLabel& label) { return label.text; });
    for (const LayerSummary& layer : file.layers) {
        facts["layers_" + layerRoleNames(layer.role)].push_back(layer.name);
    }
    return facts;
}

Json projectFacts(const Project& project) {
    Json facts = networkFacts(project.network);
    facts["kind"] = "project";
    facts["name"] = project.name;
    facts["floors"] = project.floors.size();
    facts["markers"] = project.markers.markers.size();
    facts["tasks"] = project.round.tasks.size();
    facts["tours"] = project.allocation ? project.allocation->tours.size() : 0;
    facts["scans"] = project.scans.size();
    facts["images"] = imageCount(project);
    facts["missions"] = project.records.size();
    return facts;
}

} // namespace

Json thermogramFacts(const CameraImage& image, const Radiometry& radiometry) {
    const Statistics summary = statisticsOf(temperaturesOf(image, radiometry).values());
    const auto rounded = [](double value) { return std::round(1e4 * value) / 1e4; };
    Json facts{{"kind", "thermogram"},          {"width", image.width()},          {"height", image.height()},
               {"frames", image.frames},        {"min_c", rounded(summary.least)}, {"mean_c", rounded(summary.mean)},
               {"max_c", rounded(summary.most)}};
    if (image.curve) {
        facts.update({{"camera", image.model}, {"serial", image.serial}, {"time", image.time}});
        const Json settings = toJson(radiometry);
        for (const auto& setting : settings.items()) {
            facts[setting.key()] = rounded(setting.value().get<double>());
        }
    }
    return facts;
}

Json describeFile(const std::filesystem::path& path, Account& account, const Progress& progress) {
    if (isProject(path)) {
        return projectFacts(openAsProject(path, account, progress));
    }
    if (isCapture(path)) {
        Warnings warnings;
        Json facts = captureFacts(path, warnings, progress);
        account.begin(path);
        account.warn(warnings);
        return facts;
    }
    requireReadableFile(path);
    if (auto facts = describeReadings(path, account)) {
        return *facts;
    }
    if (isTsplib(path)) {
        const DistanceTable table = readTsplib(path);
        double sum = 0;
        for (int from = 0; from < table.size(); ++from) {
            sum = std::accumulate(table.row(from), table.row(from) + table.size(), sum);
        }
        return {{"kind", "distances"},
                {"places", table.size()},
                {"symmetric", table.isSymmetric()},
                {"mean", roundedToMillimetre(sum / std::max(1, table.size() * (table.size() - 1)))}};
    }
    if (lowerCase(path.extension().string()) == ".json") {
        return networkFacts(readAccountedNetworkFile(path, account));
    }
    const FormatRegistry& registry = FormatRegistry::installed();
    if (registry.isThermogram(path)) {
        const CameraImage image = registry.readThermogram(path, {}, account);
        return thermogramFacts(image, image.radiometry);
    }
    if (registry.find(path, FileKind::Plan) == nullptr && registry.find(path, FileKind::Cloud) == nullptr) {
        throw InputError({path}, "a file of this kind cannot be read",
                         fmt::format("Floor plans: {}. Scans: {}. Thermograms: {}.", registry.describe(FileKind::Plan),
                                     registry.describe(FileKind::Cloud), registry.describe(FileKind::Thermogram)));
    }
    if (registry.find(path, FileKind::Cloud) != nullptr) {
        return cloudFacts(registry.readCloud(path, account, progress));
    }
    PlanFile plan = openPlan(path, {.proposeScale = true}, progress);
    if (const auto proposal = plan.proposedScale; proposal && plan.unitOnPaper > 0) {
        // Its pens have roles only at a scale.
        try {
            plan.layers = openPlan(path, {.resolution = proposal->resolution}, progress).layers;
        } catch (const InputError& error) {
            plan.account.warn(fmt::format("It cannot be read at the proposed scale. {}", error.what()));
        }
    }
    account.add(plan.account);
    return planFacts(plan);
}

} // namespace thermarover
