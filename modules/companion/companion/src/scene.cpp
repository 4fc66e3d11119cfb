#include "scene.hpp"

#include "layers.hpp"
#include "ray_casting.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/navigation/tag_pose.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/patch_files.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

constexpr const char* airSceneId = "air";

Json legendOf(const std::string& title, const ColourScale& scale, const std::function<std::string(double)>& text) {
    constexpr int steps = 12;
    Json colours = Json::array();
    for (int step = 0; step <= steps; ++step) {
        colours.push_back(scale(std::lerp(scale.low, scale.high, static_cast<double>(step) / steps)));
    }
    return {{"title", title}, {"low", text(scale.low)}, {"high", text(scale.high)}, {"colours", colours}};
}

void colourBy(PointCloud& cloud, std::span<const float> values, const ColourScale& scale) {
    cloud.colours.resize(values.size());
    std::ranges::transform(values, cloud.colours.begin(), scale);
}

std::string titleOf(AirQuantity quantity) {
    return std::array{"Air temperature", "Air speed", "Mean vote", "Dissatisfied", "Draught rate"}.at(
        static_cast<std::size_t>(quantity));
}

bool hasAirAlone(const Project& project) {
    return project.airflow.solution && project.findScan(project.airflow.solvedFor.scan) == nullptr;
}

} // namespace

Json Scene::listOf(const Project& project) {
    std::vector<const Scan*> scans = currentSurveys(project);
    for (const Scan& scan : project.scans) {
        scans.insert(scans.end(), std::ranges::count(scans, &scan) == 0 ? 1 : 0, &scan);
    }
    Json list = jsonList(scans, [](const Scan* scan) {
        return Json{{"id", scan->id}, {"name", scan->name}, {"simulated", scan->simulated}};
    });
    if (hasAirAlone(project)) {
        const Room* room = project.network.findRoom(project.airflow.solvedFor.room);
        list.push_back({{"id", airSceneId},
                        {"name", room != nullptr ? "Airflow in " + room->name : "Airflow"},
                        {"simulated", false}});
    }
    return list;
}

Scene::Scene(std::shared_ptr<const Project> project, const std::string& id)
    : project_(std::move(project)), scan_(project_->findScan(id)) {
    if (scan_ == nullptr && (id != airSceneId || !hasAirAlone(*project_))) {
        throw InputError("that scan is no longer in the project", "Choose another.");
    }
    const AirflowStudy& study = project_->airflow;
    air_ = scan_ == nullptr || study.solvedFor.scan == id ? study.solution.data.get() : nullptr;
    const Room* room = project_->network.findRoom(study.solvedFor.room);
    floor_ = project_->findFloor(scan_ != nullptr ? scan_->floor : room != nullptr ? room->floor : "");

    const PointCloud& shown = scan_ == nullptr ? air_->cells : scan_->mesh ? *scan_->mesh : *scan_->cloud;
    const Pose3& T_map_shown = scan_ == nullptr ? air_->grid.T_map_grid : scan_->T_map_scan;
    // Stray returns through a window must not decide where the middle is.
    std::array<std::vector<float>, 3> coordinates;
    const Point3 anchor = T_map_shown * shown.position(0);
    for (std::size_t point = 0; point < shown.size(); point += 1 + shown.size() / 50'000) {
        const Offset3 offset = offsetFrom(anchor, T_map_shown * shown.position(point));
        for (int axis = 0; axis < 3; ++axis) {
            coordinates[axis].push_back(offset[axis]);
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        const auto [low, high] = rangeOf(coordinates[axis], 0.005);
        size_[axis] = high - low;
        sceneFromMap_.translation[axis] = -anchor[axis] - (axis == 2 ? low : (low + high) / 2);
    }
    sceneFromMap_.translation[2] = floor_ != nullptr ? -floor_->elevation : sceneFromMap_.translation[2];
}

bool Scene::isSameIn(const Project& project) const {
    const auto partsOf = [](const Project& each) {
        return std::tie(each.scans, each.airflow, each.thermalDisplay, each.markers, each.markerOptions, each.floors);
    };
    return partsOf(project) == partsOf(*project_);
}

Point3 Scene::placeOfMarker(int id) const {
    const Marker* marker = findMarker(project_->markers, id);
    if (marker == nullptr || floor_ == nullptr || marker->floor != floor_->id) {
        throw InputError(fmt::format("marker {} does not hang on the floor of this scan", id), "Choose another.");
    }
    return sceneFromMap_ * Pose3{.translation = {0, 0, floor_->elevation}} *
           poseOf(*marker, project_->markerOptions).translation;
}

Packets Scene::packets(std::size_t most) const {
    Packets packets{packetOf(description())};
    if (scan_ == nullptr) {
        return packets;
    }
    packets.push_back(surfacePacket(most));
    if (scan_->patches) {
        packets.push_back(
            layerPacket({{"name", "patches"}}, thinnedTo(patchesAsMesh(*scan_, sceneFromScan()), most), {}));
    }
    return packets;
}

Json Scene::description() const {
    Json json{
        {"type", "scene"}, {"size", size_}, {"findings", findingsJson()}, {"markers", markersJson()}, {"air", nullptr}};
    if (air_ != nullptr) {
        const Pose3 T_grid_map = air_->grid.T_map_grid.inverse();
        json["air"] = {
            {"axes", T_grid_map.rotation}, {"size", air_->grid.size()}, {"converged", air_->summary.converged}};
    }
    return json;
}

Json Scene::findingsJson() const {
    const ThermalDisplay& display = project_->thermalDisplay;
    Json list = Json::array();
    for (const Finding& finding : scan_ != nullptr ? scan_->findings : std::vector<Finding>{}) {
        if (finding.status == FindingStatus::Dismissed) {
            continue;
        }
        const Finding placed = moved(finding, sceneFromScan());
        list.push_back({{"number", finding.number},
                        {"title", titleOf(finding)},
                        {"text", fmt::format("{}, {:+.1f} {} against its surroundings. {} severity. {}.",
                                             readingOf(AirQuantity::Temperature, finding.peak),
                                             display.shownDifference(finding.contrast()), display.differenceUnit(),
                                             capitalised(findingSeverityNames(severityOf(*project_, *scan_, finding))),
                                             describePlace(*project_, *scan_, finding))},
                        {"centre", placed.centre},
                        {"normal", placed.normal},
                        {"outline", placed.outline}});
    }
    return list;
}

Json Scene::markersJson() const {
    std::multimap<double, const Marker*> near;
    for (const Marker& marker : project_->markers.markers) {
        if (floor_ != nullptr && marker.floor == floor_->id) {
            near.emplace(distance(placeOfMarker(marker.id), {}), &marker);
        }
    }
    constexpr std::size_t mostOffered = 16;
    Json list = Json::array();
    for (auto at = near.begin(); at != near.end() && list.size() < mostOffered; ++at) {
        const Marker& marker = *at->second;
        const Room* room = roomAt(project_->network, marker.floor, marker.anchor);
        list.push_back({{"id", marker.id},
                        {"room", room != nullptr ? room->name : ""},
                        {"ceiling", marker.mounting == Mounting::Ceiling},
                        {"position", placeOfMarker(marker.id)}});
    }
    return list;
}

std::string Scene::surfacePacket(std::size_t most) const {
    PointCloud shown = thinnedTo(scan_->mesh ? *scan_->mesh : *scan_->cloud, most);
    Json head{{"name", "surfaces"}};
    if (const ScalarField* field = shown.findField(temperatureField)) {
        const auto [low, high] = usualTemperatures(*scan_);
        const ColourScale scale{low, high, project_->thermalDisplay.palette};
        colourBy(shown, field->values, scale);
        head["legend"] =
            legendOf("Surfaces", scale, [&](double value) { return readingOf(AirQuantity::Temperature, value); });
    } else if (shown.colours.empty()) {
        for (std::size_t point = 0; point < shown.size(); ++point) {
            shown.colours.push_back(ColourScale{0, size_[2]}((sceneFromScan() * shown.position(point))[2]));
        }
    }
    return layerPacket(head, shown, sceneFromScan());
}

Packets Scene::slice(const AirLook& look) const {
    if (air_ == nullptr) {
        return {};
    }
    const std::vector<float> values = valuesOf(*air_, look.quantity, project_->airflow.occupant);
    return {airPacket("slice", sliceOf(air_->grid, values, look.axis, look.share), look.quantity, values)};
}

Packets Scene::streamlines(const AirLook& look) const {
    if (air_ == nullptr) {
        return {};
    }
    const std::vector<float> values = valuesOf(*air_, look.quantity, project_->airflow.occupant);
    return {airPacket("streamlines", streamlinesOf(*air_, values), look.quantity, values)};
}

std::string Scene::airPacket(const std::string& name, PointCloud view, AirQuantity quantity,
                             std::span<const float> values) const {
    const auto [low, high] = rangeOf(values, 0.003);
    const ColourScale scale{low, high, Palette::Viridis};
    colourBy(view, view.fields.front().values, scale);
    return layerPacket(
        {{"name", name},
         {"legend", legendOf(titleOf(quantity), scale, [&](double value) { return readingOf(quantity, value); })}},
        view, sceneFromMap_ * air_->grid.T_map_grid);
}

Json Scene::probe(const Point3& start, const Point3& direction, bool surfaces,
                  const std::optional<AirLook>& slice) const {
    Json reading{{"type", "reading"}, {"text", "Nothing was measured there."}};
    double nearest = infinity;
    const auto cast = [&](const PointCloud& cloud, const ScalarField* field, const Pose3& pose, bool bothSides) {
        const Pose3 back = pose.inverse();
        const auto hit = castRay(cloud, field, back * start, back.rotate(direction), bothSides);
        if (!hit || hit->distance > nearest) {
            return std::optional<RayHit>();
        }
        nearest = hit->distance;
        reading["point"] = pose * hit->point;
        return hit;
    };
    if (scan_ != nullptr && surfaces) {
        const PointCloud& shown = scan_->mesh ? *scan_->mesh : *scan_->cloud;
        if (const auto hit = cast(shown, shown.findField(temperatureField), sceneFromScan(), false);
            hit && std::isfinite(hit->value)) {
            reading["text"] = "Surface " + readingOf(AirQuantity::Temperature, hit->value);
        }
    }
    if (air_ != nullptr && slice) {
        const std::vector<float> values = valuesOf(*air_, slice->quantity, project_->airflow.occupant);
        const PointCloud shown = sliceOf(air_->grid, values, slice->axis, slice->share);
        if (const auto hit = cast(shown, &shown.fields.front(), sceneFromMap_ * air_->grid.T_map_grid, true)) {
            reading["text"] = titleOf(slice->quantity) + " " + readingOf(slice->quantity, hit->value);
        }
    }
    return reading;
}

std::string Scene::readingOf(AirQuantity quantity, double value) const {
    const ThermalDisplay& display = project_->thermalDisplay;
    switch (quantity) {
    case AirQuantity::Temperature:
        return fmt::format("{:.1f} {}", display.shown(value), display.unit());
    case AirQuantity::Speed:
        return fmt::format("{:.2f} m/s", value);
    case AirQuantity::Vote:
        return fmt::format("{:+.2f}", value);
    default:
        return fmt::format("{:.0f}%", value);
    }
}

} // namespace thermarover::companion
