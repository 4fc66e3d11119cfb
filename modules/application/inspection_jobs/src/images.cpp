#include "thermarover/inspection_jobs/images.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/fusion/fusion.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/survey/survey.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string addShot(Project& project, const std::filesystem::path& file, CameraImage image) {
    const Radiometry stored = image.radiometry;
    if (project.name.empty()) {
        project.name = file.stem().string();
    }
    return project.shots
        .emplace_back(
            Shot{freeName(project.shots, file.stem().string()), Asset<CameraImage>::of(std::move(image)), stored})
        .image.id;
}

/// A folder is imported again when it has gained pictures.
bool isKnown(const Project& project, const CameraImage& image) {
    const auto isSameValue = [](float a, float b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    return std::ranges::any_of(project.shots, [&](const Shot& shot) {
        const AssetFacts<CameraImage>& facts = shot.image.facts;
        return shot.image && facts.time == image.time && facts.model == image.model && facts.width == image.width() &&
               std::ranges::equal(shot.image->values.values(), image.values.values(), isSameValue);
    });
}

/// Only where things are matters here, so any picture and any scale will do.
Grid<float> brightnessOf(const std::filesystem::path& file, Warnings& warnings) {
    const FormatRegistry& registry = FormatRegistry::installed();
    if (registry.isThermogram(file)) {
        return registry.readThermogram(file, {.scale = TemperatureScale{1, 0}}, warnings).values;
    }
    // By luma (ITU-R BT.601), which rises along a thermal camera's palette.
    return readColourImage(file).map([](const Rgb& colour) {
        return static_cast<float>(0.299 * colour[0] + 0.587 * colour[1] + 0.114 * colour[2]);
    });
}

} // namespace

std::string addThermogram(Project& project, const std::filesystem::path& file, const ThermogramOptions& options,
                          Account& account) {
    return addShot(project, file, FormatRegistry::installed().readThermogram(file, options, account));
}

std::vector<std::filesystem::path> thermogramCandidatesIn(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(
             folder, std::filesystem::directory_options::skip_permission_denied, unreadable)) {
        if (entry.is_regular_file(unreadable) && !entry.path().filename().string().starts_with('.') &&
            FormatRegistry::installed().find(entry.path(), FileKind::Thermogram) != nullptr) {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files);
    return files;
}

std::vector<std::string> addThermograms(Project& project, const std::filesystem::path& folder,
                                        ThermogramOptions options, Account& account, const Progress& progress) {
    options.leavesPhotoPacked = true;
    const std::vector<std::filesystem::path> files = thermogramCandidatesIn(folder);
    std::vector<std::string> added;
    std::vector<std::string> plain;
    for (std::size_t index = 0; index < files.size(); ++index) {
        progress.step(index, files.size()).report(0, "Reading the pictures");
        const std::filesystem::path& file = files[index];
        if (!FormatRegistry::installed().isThermogram(file)) {
            plain.push_back(file.filename().string());
            continue;
        }
        try {
            CameraImage image = FormatRegistry::installed().readThermogram(file, options, account);
            if (isKnown(project, image)) {
                account.passedOver("The project has this picture already.");
            } else {
                added.push_back(addShot(project, file, std::move(image)));
            }
        } catch (const InputError& error) {
            account.leftOut(fmt::format("It is left out: {}. {}", error.cause(), error.remedy()));
        }
    }
    account.begin(folder);
    if (plain.size() == files.size()) {
        throw InputError({folder}, "no file in it holds temperatures", "Copy the camera's own files into it.");
    }
    account.used(counted(added.size(), "new thermogram") + ".");
    if (!plain.empty()) {
        account.leftOut(fmt::format("These hold no temperatures, and are left out: {}.", listed(plain)));
    }
    return added;
}

std::string addPhotograph(Project& project, const std::filesystem::path& file) {
    return addShot(project, file, {.photo = readColourImage(file)});
}

Shot& shotCalled(Project& project, std::string_view name) {
    const auto shot = std::find_if(project.shots.begin(), project.shots.end(), [&](const Shot& each) {
        return each.image.id == name || foldedCase(each.name) == foldedCase(name);
    });
    if (shot == project.shots.end()) {
        throw InputError("there is no image " + inQuotes(name), "Add it first.");
    }
    return *shot;
}

void writeTemperatureTable(const Grid<float>& temperatures, const std::filesystem::path& file) {
    writeFile(file, temperaturesCsv(temperatures));
}

Calibration calibrateCamera(const CalibrationFiles& files, Warnings& warnings, const Progress& progress) {
    if (!files.scans.empty() && files.scans.size() != files.images.size()) {
        throw InputError(fmt::format("there are {} for {}", counted(files.scans.size(), "scan"),
                                     counted(files.images.size(), "image")),
                         "Give one for each, in the same order.");
    }
    Calibration calibration;
    std::vector<Polyline> views;
    std::vector<std::pair<Pose3, Polyline>> boards;
    for (std::size_t index = 0; index < files.images.size(); ++index) {
        const Progress step = progress.step(index, files.images.size());
        step.report(0, "Looking for the board");
        const Grid<float> image = brightnessOf(files.images[index], warnings);
        if (index > 0 && (image.width() != calibration.width || image.height() != calibration.height)) {
            throw InputError({files.images[index]}, "its size is not that of the first image",
                             "Calibrate one camera at a time.");
        }
        calibration.width = image.width();
        calibration.height = image.height();
        const Polyline found = findPattern(image, files.pattern);
        if (found.empty()) {
            warnings.push_back(
                fmt::format("The pattern was not found in {}.", files.images[index].filename().string()));
            continue;
        }
        views.push_back(found);
        if (files.scans.empty()) {
            continue;
        }
        if (const auto board = findBoard(FormatRegistry::installed().readCloud(files.scans[index], step.part(0, 0.5)),
                                         files.board, step.part(0.5, 1))) {
            boards.emplace_back(*board, found);
        } else {
            warnings.push_back(fmt::format("The board was not found in {}.", files.scans[index].filename().string()));
        }
    }
    const Lens lens = calibrateLens(views, files.pattern, calibration.width, calibration.height);
    calibration.camera = lens.camera;
    calibration.rms = lens.rms;
    calibration.views = static_cast<int>(views.size());
    if (!files.scans.empty()) {
        const CameraPose mount =
            calibrateMount(boards, files.pattern, lens.camera, calibration.width, calibration.height);
        calibration.camera = mount.camera;
        calibration.T_scanner_camera = mount.T_scan_camera;
        calibration.mountRms = mount.rms;
    }
    return calibration;
}

void keepCalibration(Project& project, const Calibration& calibration) {
    std::erase_if(project.calibrations, [&](const Calibration& old) {
        return old.width == calibration.width && old.height == calibration.height;
    });
    project.calibrations.push_back(calibration);
}

double poseShot(Project& project, const std::string& shot, const std::string& scan,
                std::span<const std::pair<Point3, Point2>> pairs) {
    Shot& posed = shotCalled(project, shot);
    const CameraPose pose =
        poseOfPixels(pairs, cameraOf(project, posed), posed.image.facts.width, posed.image.facts.height);
    posed.scan = scanCalled(project, scan).id;
    posed.camera = pose.camera;
    posed.T_scan_camera = pose.T_scan_camera;
    posed.pairs.assign(pairs.begin(), pairs.end());
    posed.pin = 0;
    return pose.rms;
}

void mountShot(Project& project, const std::string& shot, const std::string& scan, double headAngle) {
    Shot& posed = shotCalled(project, shot);
    const Calibration* calibration = project.findCalibration(posed.image.facts.width, posed.image.facts.height);
    if (calibration == nullptr || !calibration->T_scanner_camera) {
        throw InputError("it is not known how the camera of " + posed.name + " sits on the scanner",
                         "Calibrate it with scans of the board.");
    }
    const Scan& target = scanCalled(project, scan);
    posed.scan = target.id;
    posed.camera = calibration->camera;
    posed.T_scan_camera = Pose3::about(2, radians(headAngle)) * *calibration->T_scanner_camera;
}

void fuseScan(Project& project, const std::string& name, Warnings& warnings, const Progress& progress) {
    Scan& scan = scanCalled(project, name);
    if (scan.handHeld) {
        throw InputError(scan.name + " is made of pinned pictures", "Move their pins, or lay them by their corners.");
    }
    takeOutImages(project, scan.id);
    const std::vector<const Shot*> shots = shotsOf(project, scan);
    if (shots.empty()) {
        throw InputError("no image has a pose in " + scan.name, "Place one in it first.");
    }
    const auto imageAt = [&](std::size_t index) {
        const Shot& shot = *shots[index];
        PosedImage posed{temperaturesOf(shot), nullptr, shot.camera, *shot.T_scan_camera};
        if (!shot.image.facts.isThermal) {
            posed.photo = &shot.image->photo;
        }
        return posed;
    };
    FusionOptions options{.adjust = scan.adjustImages};
    if (!scan.survey.empty()) {
        options.range = SurveyOptions().range;
        options.grain = scan.voxel;
    }
    Fusion fusion = fuseImages(*scan.cloud, shots.size(), imageAt, options, progress);
    std::vector<std::string> blind;
    for (std::size_t index = 0; index < shots.size(); ++index) {
        if (fusion.seen[index] == 0 && scan.survey.empty()) {
            blind.push_back(shots[index]->name);
        }
    }
    if (!blind.empty()) {
        warnings.push_back(fmt::format("No point of the scan is seen in {}. Check the pose.", listed(blind)));
    }
    scan.cloud = Asset<PointCloud>::of(std::move(fusion.cloud));
    scan.mesh = {};
    for (std::size_t index = 0; index < shots.size(); ++index) {
        Shot& shot = project.shots[shots[index] - project.shots.data()];
        shot.projectedWith = shot.radiometry;
        shot.T_scan_camera = fusion.adjustments[index].T_cloud_camera;
    }
}

} // namespace thermarover
