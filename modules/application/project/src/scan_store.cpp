#include "scan_store.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/project/calibration_json.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

Json airToJson(const Scan& scan) {
    Json rooms = Json::array();
    for (const auto& [room, readings] : scan.air) {
        Json& entry = rooms.emplace_back(Json{{"room", room}});
        for (const auto& [quantity, value] : readings) {
            entry[quantityNames(quantity)] = value;
        }
    }
    return rooms;
}

void readAir(const JsonValue& json, Scan& scan) {
    for (const JsonValue& entry : json.items("air")) {
        for (const Quantity quantity : allQuantities) {
            if (const auto value = entry.find(quantityNames(quantity))) {
                scan.air[entry["room"].text()][quantity] =
                    value->number(factsOf(quantity).least, factsOf(quantity).most);
            }
        }
    }
}

Json scanToJson(const Scan& scan, AssetWriter& assets, const Progress& progress) {
    return {{"id", scan.id},
            {"name", scan.name},
            {"cloud", assets.write(scan.cloud, progress)},
            {"T_map_scan", toJson(scan.T_map_scan)},
            {"frame", scan.frame},
            {"floor", scan.floor},
            {"patches", assets.write(scan.patches)},
            {"simulated", scan.simulated},
            {"conditions", toJson(scan.conditions)},
            {"detector", toJson(scan.detector)},
            {"mesh", assets.write(scan.mesh, progress.part(1, 1))},
            {"voxel", scan.voxel},
            {"findings", jsonList(scan.findings, [](const Finding& finding) { return toJson(finding); })},
            {"earlier", scan.earlier},
            {"T_scan_earlier", toJson(scan.T_scan_earlier)},
            {"adjust_images", scan.adjustImages},
            {"survey", scan.survey},
            {"time", scan.time},
            {"air", airToJson(scan)}};
}

Scan scanFromJson(const JsonValue& json, const std::filesystem::path& folder, const Progress& progress) {
    Scan scan{.name = json["name"].text(),
              .cloud = readCloudAsset(json["cloud"], folder, progress),
              .T_map_scan = poseFromJson(json["T_map_scan"]),
              .frame = json.textOr("frame"),
              .floor = json.textOr("floor"),
              .id = json["id"].text(),
              .simulated = json.booleanOr("simulated", false),
              .conditions = conditionsFromJson(json["conditions"]),
              .detector = detectorOptionsFromJson(json["detector"]),
              .voxel = json["voxel"].number(0),
              .earlier = json.textOr("earlier"),
              .T_scan_earlier = poseFromJson(json["T_scan_earlier"]),
              .adjustImages = json.booleanOr("adjust_images", true),
              .survey = json.textOr("survey"),
              .time = json.numberOr("time", 0, 0, 1e11)};
    readAir(json, scan);
    if (const auto patches = json.find("patches")) {
        scan.patches = readPatchAsset(*patches, folder, *scan.cloud);
    }
    if (const auto mesh = json.find("mesh")) {
        // A robot's survey is its own model.
        if ((*mesh)["file"].text() == json["cloud"]["file"].text()) {
            scan.mesh = scan.cloud;
        } else {
            scan.mesh = readCloudAsset(*mesh, folder, progress.part(1, 1));
        }
    }
    for (const JsonValue& finding : json.items("findings")) {
        scan.findings.push_back(findingFromJson(finding));
    }
    return scan;
}

Json shotToJson(const Shot& shot, AssetWriter& assets) {
    Json camera;
    if (shot.camera.isKnown()) {
        camera = toJson(shot.camera);
    }
    return {{"name", shot.name},
            {"image", assets.write(shot.image)},
            {"radiometry", toJson(shot.radiometry)},
            {"camera", camera},
            {"scan", shot.scan},
            {"T_scan_camera", toJsonOrNull(shot.T_scan_camera)},
            {"shapes", jsonList(shot.shapes, [](const ImageShape& shape) { return toJson(shape); })},
            {"simulated", shot.simulated},
            {"projected_with", toJsonOrNull(shot.projectedWith)}};
}

Shot shotFromJson(const JsonValue& json, const std::filesystem::path& folder) {
    Shot shot{.name = json["name"].text(),
              .image = readImageAsset(json["image"], folder),
              .radiometry = radiometryFromJson(json["radiometry"]),
              .scan = json.textOr("scan"),
              .simulated = json.booleanOr("simulated", false)};
    if (json.find("camera") || json.find("T_scan_camera")) {
        shot.camera = cameraFromJson(json["camera"]);
    }
    if (const auto pose = json.find("T_scan_camera")) {
        shot.T_scan_camera = poseFromJson(*pose);
    }
    if (const auto settings = json.find("projected_with")) {
        shot.projectedWith = radiometryFromJson(*settings);
    }
    for (const JsonValue& shape : json.items("shapes")) {
        shot.shapes.push_back(imageShapeFromJson(shape));
    }
    return shot;
}

} // namespace

void writeScans(const Project& project, Json& json, AssetWriter& assets, const Progress& progress) {
    json["scans"] = jsonList(project.scans, [&](const Scan& scan) {
        return scanToJson(scan, assets, progress.step(&scan - project.scans.data(), project.scans.size()));
    });
    json["images"] = jsonList(project.shots, [&](const Shot& shot) { return shotToJson(shot, assets); });
    json["calibrations"] =
        jsonList(project.calibrations, [](const Calibration& calibration) { return toJson(calibration); });
    json["palette"] = paletteNames(project.thermalDisplay.palette);
    json["fahrenheit"] = project.thermalDisplay.fahrenheit;
}

void readScans(const JsonValue& json, const std::filesystem::path& folder, Project& project, const Progress& progress) {
    const auto scans = json.items("scans");
    for (const JsonValue& scan : scans) {
        Scan& read =
            project.scans.emplace_back(scanFromJson(scan, folder, progress.step(project.scans.size(), scans.size())));
        if (project.findFloor(read.floor) == nullptr) {
            read.floor.clear();
        }
    }
    for (const JsonValue& shot : json.items("images")) {
        project.shots.push_back(shotFromJson(shot, folder));
    }
    for (const JsonValue& calibration : json.items("calibrations")) {
        project.calibrations.push_back(calibrationFromJson(calibration));
    }
    project.thermalDisplay = {json["palette"].choice(paletteNames), json["fahrenheit"].boolean()};
}

} // namespace thermarover::project
