#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/project/calibration_json.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// An image's entry in a survey file. Its own settings take the place of those that the survey gives for all images.
struct ImageEntry {
    const JsonValue& survey;
    const JsonValue& entry;
    std::filesystem::path folder;

    std::optional<JsonValue> find(std::string_view key, std::string_view keyForAll) const {
        if (auto own = entry.find(key)) {
            return own;
        }
        return survey.find(keyForAll);
    }

    std::filesystem::path pathOf(const JsonValue& name) const {
        std::string path = name.text();
        std::replace(path.begin(), path.end(), '\\', '/');
        return folder / path;
    }

    ThermogramOptions options() const {
        ThermogramOptions read{.frame = static_cast<int>(entry.numberOr("frame", 1, 1, 1e9))};
        if (const auto scale = find("scale", "scale")) {
            read.scale = TemperatureScale{.factor = scale->number(1e-9)};
            if (const auto offset = find("offset", "offset")) {
                read.scale->offset = offset->number();
            }
        }
        return read;
    }

    std::vector<std::pair<Point3, Point2>> pairs() const {
        std::vector<std::pair<Point3, Point2>> all;
        for (const JsonValue& pair : entry.items("pairs")) {
            const std::vector<JsonValue> numbers = pair.items();
            if (numbers.size() != 5) {
                pair.fail("a pair is five numbers", "Give x, y, z, column and row.");
            }
            all.push_back({{numbers[0].number(), numbers[1].number(), numbers[2].number()},
                           {numbers[3].number(), numbers[4].number()}});
        }
        return all;
    }
};

/// A camera is given in place, or as the name of a calibration file.
Calibration calibrationOfEntry(const ImageEntry& image, const JsonValue& camera) {
    if (camera.isText()) {
        return calibrationFromJson(JsonValue::read(image.pathOf(camera)));
    }
    return calibrationFromJson(camera);
}

void addImage(Project& project, const std::string& scan, const ImageEntry& image, bool thermal, Account& account) {
    const std::filesystem::path file = image.pathOf(image.entry["file"]);
    std::string id;
    if (thermal) {
        id = addThermogram(project, file, image.options(), account);
    } else {
        id = addPhotograph(project, file);
    }
    Shot& shot = shotCalled(project, id);
    shot.simulated = scanCalled(project, scan).simulated;
    shot.radiometry = radiometryFromJson(image.entry, radiometryFromJson(image.survey, shot.radiometry));
    if (const auto camera = image.find("camera", thermal ? "camera" : "photo_camera")) {
        Calibration calibration = calibrationOfEntry(image, *camera);
        const int width = shot.image.facts.width;
        const int height = shot.image.facts.height;
        const bool otherSize = calibration.width > 0 && (calibration.width != width || calibration.height != height);
        const bool principalPointOutside =
            std::abs(calibration.camera.cx / width - 0.5) > 0.5 || std::abs(calibration.camera.cy / height - 0.5) > 0.5;
        if (otherSize || principalPointOutside) {
            image.entry.fail(fmt::format("the camera is not one for images of {} x {} pixels", width, height),
                             "Give the image a camera of its own.");
        }
        calibration.width = width;
        calibration.height = height;
        shot.camera = calibration.camera;
        keepCalibration(project, calibration);
    }
    if (const auto pose = image.entry.find("T_cloud_camera")) {
        if (!shot.camera.isKnown()) {
            image.entry.fail("an image with a pose needs a camera", "Give fx, fy, cx and cy.");
        }
        shot.T_scan_camera = poseFromJson(*pose);
        shot.scan = scan;
    } else if (const auto angle = image.entry.find("head_angle")) {
        mountShot(project, id, scan, angle->number());
    } else if (image.entry.find("pairs")) {
        poseShot(project, id, scan, image.pairs());
        account.warn(doubtsAboutPose(project, shot));
    } else {
        image.entry.fail("the image has no pose", "Give it T_cloud_camera, head_angle or pairs.");
    }
}

} // namespace

bool isSurveyFile(const std::filesystem::path& file) {
    if (lowerCase(file.extension().string()) != ".json") {
        return false;
    }
    try {
        const JsonValue json = JsonValue::read(file);
        return json.isObject() && json.find("cloud");
    } catch (const InputError&) {
        return false;
    }
}

std::string addSurvey(Project& project, const std::filesystem::path& file, Account& account, const Progress& progress) {
    const JsonValue survey = JsonValue::readWatched(file);
    const std::filesystem::path folder = file.parent_path();
    if (survey.items("images").empty() && survey.items("photos").empty()) {
        survey.fail("the survey has no images", "List them under \"images\".");
    }
    std::optional<TemperatureUnit> unit;
    if (!survey.items("images").empty()) {
        unit = TemperatureUnit::Celsius;
    }
    std::string id = addScan(project, ImageEntry{survey, survey, folder}.pathOf(survey["cloud"]), unit, account,
                             progress.part(0, 0.2));
    Scan& scan = scanCalled(project, id);
    scan.simulated = survey.booleanOr("simulated", false);
    scan.adjustImages = survey.booleanOr("adjust", true);
    if (const auto conditions = survey.find("conditions")) {
        scan.conditions = conditionsFromJson(*conditions);
    }
    const auto addImages = [&](std::string_view key, bool thermal) {
        for (const JsonValue& entry : survey.items(key)) {
            progress.report(0.2, "Reading images");
            blamingFile(file, [&] { addImage(project, id, {survey, entry, folder}, thermal, account); });
        }
    };
    addImages("images", true);
    addImages("photos", false);
    survey.passOver({"format", "version", "camera", "photo_camera", "scale", "offset"});
    survey.accountForMembers(account);
    Warnings warnings;
    fuseScan(project, id, warnings, progress.part(0.3, 1));
    account.warn(warnings);
    return id;
}

} // namespace thermarover
