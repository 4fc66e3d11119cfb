#include "scene.hpp"

#include "finding_packets.hpp"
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

/// The shares of extreme values that are ignored at either end: of the coordinates, so that stray returns through a
/// window do not decide where the middle is, and of the air's values in its colour scale.
constexpr double strayCoordinateShare = 0.005;
constexpr double extremeAirValueShare = 0.003;
/// About this many points are sampled to find a scene's extent.
constexpr std::size_t extentSamples = 50'000;
constexpr std::size_t mostPatchColoursShown = 12;

/// The thermal model if there is one, and otherwise the points.
const PointCloud& surfacesOf(const Scan& scan) {
    return scan.mesh ? *scan.mesh : *scan.cloud;
}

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
    switch (quantity) {
    case AirQuantity::Temperature:
        return "Air temperature";
    case AirQuantity::Speed:
        return "Air speed";
    case AirQuantity::Vote:
        return "Mean vote";
    case AirQuantity::Dissatisfied:
        return "Dissatisfied";
    case AirQuantity::Draught:
        return "Draught rate";
    }
    return {};
}

bool hasAirAlone(const Project& project) {
    return project.airflow.solution && project.findScan(project.airflow.solvedFor.scan) == nullptr;
}

} // namespace

Json Scene::listOf(const Project& project) {
    std::vector<const Scan*> scans = currentSurveys(project);
    for (const Scan& scan : project.scans) {
        if (std::ranges::count(scans, &scan) == 0) {
            scans.push_back(&scan);
        }
    }
    Json list = jsonList(scans, [](const Scan* scan) {
        return Json{{"id", scan->id}, {"name", scan->name}, {"simulated", scan->simulated}};
    });
    if (hasAirAlone(project)) {
        std::string name = "Airflow";
        if (const Room* room = project.network.findRoom(project.airflow.solvedFor.room)) {
            name += " in " + room->name;
        }
        list.push_back({{"id", airSceneId}, {"name", name}, {"simulated", false}});
    }
    return list;
}

Scene::Scene(std::shared_ptr<const Project> project, const std::string& id)
    : project_(std::move(project)), scan_(project_->findScan(id)) {
    if (scan_ == nullptr && (id != airSceneId || !hasAirAlone(*project_))) {
        throw InputError("that scan is no longer in the project", "Choose another.");
    }
    const AirflowStudy& study = project_->airflow;
    if (scan_ == nullptr || study.solvedFor.scan == id) {
        air_ = study.solution ? &*study.solution : nullptr;
    }
    if (scan_ != nullptr) {
        floor_ = project_->findFloor(scan_->floor);
        centreOn(surfacesOf(*scan_), scan_->T_map_scan);
    } else {
        if (const Room* room = project_->network.findRoom(study.solvedFor.room)) {
            floor_ = project_->findFloor(room->floor);
        }
        centreOn(air_->cells, air_->grid.T_map_grid);
    }
    if (floor_ != nullptr) {
        sceneFromMap_.translation[2] = -floor_->elevation;
    }
}

void Scene::centreOn(const PointCloud& cloud, const Pose3& T_map_cloud) {
    std::array<std::vector<float>, 3> coordinates;
    const Point3 anchor = T_map_cloud * cloud.position(0);
    const std::size_t stride = 1 + cloud.size() / extentSamples;
    for (std::size_t point = 0; point < cloud.size(); point += stride) {
        const Offset3 offset = offsetFrom(anchor, T_map_cloud * cloud.position(point));
        for (int axis = 0; axis < 3; ++axis) {
            coordinates[axis].push_back(offset[axis]);
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        const auto [low, high] = rangeOf(coordinates[axis], strayCoordinateShare);
        size_[axis] = high - low;
        const auto origin = axis == 2 ? low : (low + high) / 2;
        sceneFromMap_.translation[axis] = -anchor[axis] - origin;
    }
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
        const std::size_t count = scan_->patches->patches.size();
        Json colours = Json::array();
        for (std::size_t patch = 0; patch < std::min(count, mostPatchColoursShown); ++patch) {
            colours.push_back(patchColour(patch));
        }
        const Json legend{{"title", "Planar patches"},
                          {"low", fmt::format("{} in all, a colour each", count)},
                          {"high", ""},
                          {"colours", colours},
                          {"distinct", true}};
        packets.push_back(layerPacket({{"name", "patches"}, {"legend", legend}},
                                      thinnedTo(patchesAsMesh(*scan_, sceneFromScan()), most), {}));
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
    if (scan_ == nullptr) {
        return Json::array();
    }
    return findingsToJson(*project_, *scan_, sceneFromScan());
}

std::string Scene::thermogram(int finding) const {
    if (scan_ == nullptr) {
        throw InputError("that needs a survey", "Choose one under Show.");
    }
    return thermogramPacket(*project_, *scan_, finding);
}

Json Scene::markersJson() const {
    constexpr std::size_t mostOffered = 16;
    std::multimap<double, const Marker*> byDistance;
    for (const Marker& marker : project_->markers.markers) {
        if (floor_ != nullptr && marker.floor == floor_->id) {
            byDistance.emplace(distance(placeOfMarker(marker.id), {}), &marker);
        }
    }
    Json list = Json::array();
    for (const auto& [away, marker] : byDistance) {
        if (list.size() == mostOffered) {
            break;
        }
        std::string roomName;
        if (const Room* room = roomAt(project_->network, marker->floor, marker->anchor)) {
            roomName = room->name;
        }
        list.push_back({{"id", marker->id},
                        {"room", roomName},
                        {"ceiling", marker->mounting == Mounting::Ceiling},
                        {"position", placeOfMarker(marker->id)}});
    }
    return list;
}

std::string Scene::surfacePacket(std::size_t most) const {
    PointCloud shown = thinnedTo(surfacesOf(*scan_), most);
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
    const auto [low, high] = rangeOf(values, extremeAirValueShare);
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
        const PointCloud& shown = surfacesOf(*scan_);
        if (const auto hit = cast(shown, shown.findField(temperatureField), sceneFromScan(), false);
            hit && std::isfinite(hit->value)) {
            reading["text"] = "Surface " + readingOf(AirQuantity::Temperature, hit->value);
            for (const Finding& finding : scan_->findings) {
                if (finding.status != FindingStatus::Dismissed && finding.covers(hit->point)) {
                    reading["finding"] = finding.number;
                }
            }
        }
    }
    if (air_ != nullptr && slice) {
        const std::vector<float> values = valuesOf(*air_, slice->quantity, project_->airflow.occupant);
        const PointCloud shown = sliceOf(air_->grid, values, slice->axis, slice->share);
        if (const auto hit = cast(shown, &shown.fields.front(), sceneFromMap_ * air_->grid.T_map_grid, true)) {
            reading.erase("finding");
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
