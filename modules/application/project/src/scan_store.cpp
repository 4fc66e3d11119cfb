#include "scan_store.hpp"

#include "operations_store.hpp"
#include "view_store.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/project/calibration_json.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

using AirByRoom = decltype(Scan::air);

Json airToJson(const AirByRoom& air) {
    Json rooms = Json::array();
    for (const auto& [room, readings] : air) {
        Json& entry = rooms.emplace_back(Json{{"room", room}});
        for (const auto& [quantity, value] : readings) {
            entry[quantityNames(quantity)] = value;
        }
    }
    return rooms;
}

AirByRoom airFromJson(const std::vector<JsonValue>& rooms) {
    AirByRoom air;
    for (const JsonValue& entry : rooms) {
        for (const Quantity quantity : allQuantities) {
            if (const auto value = entry.find(quantityNames(quantity))) {
                air[entry["room"].text()][quantity] = value->number(factsOf(quantity).least, factsOf(quantity).most);
            }
        }
    }
    return air;
}

/// A robot's many images have none of these, so they are written only where they are set.
void addUsersWork(const Shot& shot, Json& json) {
    if (!shot.note.empty()) {
        json["note"] = shot.note;
    }
    if (shot.quarterTurns != 0) {
        json["quarter_turns"] = shot.quarterTurns;
    }
    if (shot.span) {
        json["span"] = {shot.span->low, shot.span->high};
    }
    if (shot.pin != 0) {
        json["pin"] = shot.pin;
    }
    for (const auto& [point, pixel] : shot.pairs) {
        json["pairs"].push_back({{"at", {point[0], point[1]}}, {"z", point[2]}, {"pixel", toJson(pixel)}});
    }
}

void readUsersWork(const JsonValue& json, Shot& shot) {
    shot.note = json.textOr("note");
    shot.quarterTurns = static_cast<int>(json.numberOr("quarter_turns", 0, 0, 3));
    shot.pin = static_cast<int>(json.numberOr("pin", 0, 0, 1e6));
    if (const auto span = json.find("span")) {
        shot.span = ValueRange{span->point().x, span->point().y};
    }
    for (const JsonValue& pair : json.items("pairs")) {
        const Point2 at = pair["at"].point();
        shot.pairs.emplace_back(Point3{at.x, at.y, pair["z"].number()}, pair["pixel"].point());
    }
}

Json reportToJson(const ReportSettings& report) {
    Json json{{"logo", report.logo}, {"rule", nationalRuleNames(report.rule)}, {"wording", report.wording}};
    for (const ReportText& text : reportTexts) {
        json[text.key] = report.*text.member;
    }
    json["auditor"] = report.auditor;
    json["address"] = report.address;
    if (report.north) {
        json["north"] = *report.north;
    }
    return json;
}

ReportSettings reportFromJson(const JsonValue& json) {
    ReportSettings report{.logo = json.textOr("logo"),
                          .auditor = json.textOr("auditor"),
                          .address = json.textOr("address"),
                          .rule = json["rule"].choice(nationalRuleNames)};
    for (const ReportText& text : reportTexts) {
        report.*text.member = json.textOr(text.key);
    }
    if (const auto north = json.find("north")) {
        report.north = north->number(-360, 360);
    }
    for (const auto& [own, users] : json["wording"].members()) {
        report.wording[own] = users.text();
    }
    return report;
}

Json shotToJson(const Shot& shot, AssetWriter& assets) {
    Json camera;
    if (shot.camera.isKnown()) {
        camera = toJson(shot.camera);
    }
    Json json{{"name", shot.name},
              {"image", write(shot.image, assets)},
              {"radiometry", toJson(shot.radiometry)},
              {"camera", camera},
              {"scan", shot.scan},
              {"T_scan_camera", toJsonOrNull(shot.T_scan_camera)},
              {"shapes", jsonList(shot.shapes, [](const ImageShape& shape) { return toJson(shape); })},
              {"simulated", shot.simulated},
              {"projected_with", toJsonOrNull(shot.projectedWith)}};
    addUsersWork(shot, json);
    return json;
}

Shot shotFromJson(const JsonValue& json, const AssetReader& assets) {
    Shot shot{.name = json["name"].text(),
              .image = openImageAsset(json["image"], assets),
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
    readUsersWork(json, shot);
    return shot;
}

std::shared_ptr<const void> loadAlbum(const JsonValue& entry, const std::filesystem::path& folder) {
    const std::filesystem::path album = assetPath(entry["file"], folder);
    const JsonValue json = JsonValue::read(album / albumListName);
    const AssetReader assets(json, album);
    std::vector<Shot> shots;
    for (const JsonValue& shot : json.items("images")) {
        shots.push_back(shotFromJson(shot, assets));
    }
    return std::make_shared<const std::vector<Shot>>(std::move(shots));
}

Json albumToJson(const Asset<std::vector<Shot>>& album, AssetWriter& assets) {
    const auto writeTo = [&](const std::filesystem::path& folder) {
        AssetWriter own = assets.within(folder);
        Json json{{"images", jsonList(*album, [&](const Shot& shot) { return shotToJson(shot, own); })}};
        json["assets"] = own.manifest();
        writeFile(folder / albumListName, formatJson(json));
        own.finish();
    };
    return assets.keep(album.data.cell(), {loadAlbum}, [&]() -> Json {
        return {{"file", assets.store(album.id, albumEnding, writeTo)}, {"images", album.facts.count}};
    });
}

Json scanToJson(const Scan& scan, AssetWriter& assets, const Progress& progress) {
    return {{"id", scan.id},
            {"name", scan.name},
            {"cloud", write(scan.cloud, assets, progress)},
            {"T_map_scan", toJson(scan.T_map_scan)},
            {"frame", scan.frame},
            {"floor", scan.floor},
            {"patches", write(scan.patches, scan.cloud.facts.points, assets)},
            {"simulated", scan.simulated},
            {"conditions", toJson(scan.conditions)},
            {"detector", toJson(scan.detector)},
            {"mesh", write(scan.mesh, assets, progress.part(1, 1))},
            {"voxel", scan.voxel},
            {"findings", jsonList(scan.findings, [](const Finding& finding) { return toJson(finding); })},
            {"earlier", scan.earlier},
            {"T_scan_earlier", toJson(scan.T_scan_earlier)},
            {"adjust_images", scan.adjustImages},
            {"survey", scan.survey},
            {"time", scan.time},
            {"air", airToJson(scan.air)},
            {"stated_air", airToJson(scan.statedAir)},
            {"hand_held", scan.handHeld},
            {"equipment", jsonList(scan.equipment, readingToJson)},
            {"views", jsonList(scan.views, savedViewToJson)},
            {"measurements", jsonList(scan.measurements, keptMeasurementToJson)},
            {"album", albumToJson(scan.album, assets)}};
}

Scan scanFromJson(const JsonValue& json, const AssetReader& assets) {
    Scan scan{.name = json["name"].text(),
              .cloud = openCloudAsset(json["cloud"], assets),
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
    scan.air = airFromJson(json.items("air"));
    scan.statedAir = airFromJson(json.items("stated_air"));
    scan.handHeld = json.booleanOr("hand_held", false);
    std::ranges::transform(json.items("equipment"), std::back_inserter(scan.equipment), readingFromJson);
    std::ranges::transform(json.items("views"), std::back_inserter(scan.views), savedViewFromJson);
    std::ranges::transform(json.items("measurements"), std::back_inserter(scan.measurements), keptMeasurementFromJson);
    if (const auto patches = json.find("patches")) {
        scan.patches = openPatchAsset(*patches, scan.cloud.facts.points, assets);
    }
    if (const auto mesh = json.find("mesh")) {
        // A robot's survey is its own model.
        if ((*mesh)["file"].text() == json["cloud"]["file"].text()) {
            scan.mesh = scan.cloud;
        } else {
            scan.mesh = openCloudAsset(*mesh, assets);
        }
    }
    if (const auto album = json.find("album")) {
        scan.album = assets.open<std::vector<Shot>>(*album, {(*album)["file"]}, {loadAlbum});
        scan.album.facts.count = (*album)["images"].integer(0, 1'000'000'000);
    }
    for (const JsonValue& finding : json.items("findings")) {
        scan.findings.push_back(findingFromJson(finding));
    }
    return scan;
}

} // namespace

void writeScans(const Project& project, Json& json, AssetWriter& assets, const Progress& progress) {
    json["scans"] = jsonList(project.scans, [&](const Scan& scan) {
        return scanToJson(scan, assets, progress.step(&scan - project.scans.data(), project.scans.size()));
    });
    json["images"] = jsonList(project.shots, [&](const Shot& shot) { return shotToJson(shot, assets); });
    json["calibrations"] =
        jsonList(project.calibrations, [](const Calibration& calibration) { return toJson(calibration); });
    json["report"] = reportToJson(project.report);
    json["palette"] = paletteNames(project.thermalDisplay.palette);
    json["fahrenheit"] = project.thermalDisplay.fahrenheit;
}

void readScans(const JsonValue& json, const AssetReader& assets, Project& project) {
    for (const JsonValue& scan : json.items("scans")) {
        Scan& read = project.scans.emplace_back(scanFromJson(scan, assets));
        if (project.findFloor(read.floor) == nullptr) {
            read.floor.clear();
        }
    }
    for (const JsonValue& shot : json.items("images")) {
        project.shots.push_back(shotFromJson(shot, assets));
    }
    for (const JsonValue& calibration : json.items("calibrations")) {
        project.calibrations.push_back(calibrationFromJson(calibration));
    }
    if (const auto report = json.find("report")) {
        project.report = reportFromJson(*report);
    }
    project.thermalDisplay = {json["palette"].choice(paletteNames), json["fahrenheit"].boolean()};
}

} // namespace thermarover::project
