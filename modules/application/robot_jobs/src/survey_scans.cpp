#include "equipment_readings.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/report/thermal_sheets.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// "2026-03-01 14.05", which can be part of a file's name.
std::string minuteOf(double time) {
    std::string text = isoTime(time).substr(0, 16);
    text[10] = ' ';
    text[13] = '.';
    return text;
}

Grid<Rgb> photographOf(const message::Picture& picture) {
    Grid<Rgb> photo(picture.width, picture.height);
    for (int pixel = 0; pixel < photo.size(); ++pixel) {
        const std::uint8_t* values = &(*picture.pixels)[static_cast<std::size_t>(pixel) * picture.channels];
        if (picture.channels == 3) {
            photo[pixel] = {values[0], values[1], values[2]};
        } else {
            photo[pixel] = {values[0], values[0], values[0]};
        }
    }
    return photo;
}

void addShots(Project& project, const Scan& scan, std::span<const ThermalModel* const> models) {
    std::set<std::string> taken;
    for (const Shot& shot : project.shots) {
        taken.insert(foldedCase(shot.name));
    }
    for (const ThermalModel* model : models) {
        for (const SurveyImage& image : model->images) {
            const std::string stem = image.name + ", " + minuteOf(scan.time);
            std::string name = stem;
            for (int number = 2; !taken.insert(foldedCase(name)).second; ++number) {
                name = fmt::format("{} {}", stem, number);
            }
            CameraImage content{.values = *image.thermogram.celsius, .time = isoTime(image.time).substr(0, 19)};
            if (image.photo) {
                content.photo = photographOf(*image.photo);
            }
            project.shots.push_back({.name = name,
                                     .image = Asset<CameraImage>::of(std::move(content)),
                                     .camera = image.thermogram.lens,
                                     .scan = scan.id,
                                     .T_scan_camera = image.T_model_camera,
                                     .simulated = scan.simulated,
                                     .projectedWith = Radiometry{}});
        }
    }
}

/// The mean of the stops' readings in each room of a floor.
std::map<std::string, std::map<Quantity, double>> airOn(const Project& project, const RobotSurvey& survey,
                                                        const std::string& floor) {
    std::map<std::string, std::map<Quantity, double>> means;
    std::map<std::pair<std::string, Quantity>, int> counts;
    for (const auto& [place, readings] : survey.stops) {
        if (place.floor != floor) {
            continue;
        }
        std::string id;
        if (const Room* room = roomAt(project.network, floor, place.position)) {
            id = room->id;
        }
        for (const auto& [quantity, value] : readings) {
            double& mean = means[id][quantity];
            mean += (value - mean) / ++counts[{id, quantity}];
        }
    }
    return means;
}

/// What holds from one survey of a building to the next. The weather does not.
SurveyConditions lastingConditions(const Project& project, bool simulated) {
    SurveyConditions lasting{.building = project.name};
    for (const Scan* scan : surveysInOrder(project)) {
        if (const SurveyConditions& last = scan->conditions; !scan->survey.empty() && scan->simulated == simulated) {
            lasting = {.client = last.client, .building = last.building, .construction = last.construction};
        }
    }
    return lasting;
}

Scan scanOfFloor(const Project& project, const RobotSurvey& survey, const std::string& floorId,
                 std::span<const ThermalModel* const> models) {
    Scan scan{.name = survey.name + " " + minuteOf(survey.time),
              .frame = newAssetId(),
              .simulated = survey.simulated,
              .conditions = lastingConditions(project, survey.simulated),
              .detector = surveyOptionsOf(project).detector,
              .voxel = models.front()->voxel,
              .survey = survey.id(),
              .time = survey.time,
              .air = airOn(project, survey, floorId)};
    if (const Floor* floor = project.findFloor(floorId)) {
        scan.floor = floor->id;
        scan.T_map_scan.translation[2] = floor->elevation;
        if (project.floors.size() > 1) {
            scan.name += ", " + floor->name;
        }
    }
    scan.name = freeName(project.scans, scan.name);
    std::vector<std::pair<const PointCloud*, Pose3>> meshes;
    for (const ThermalModel* model : models) {
        meshes.emplace_back(&model->mesh, Pose3{});
        for (const Finding& finding : model->findings) {
            scan.findings.push_back(finding);
            scan.findings.back().number = static_cast<int>(scan.findings.size());
        }
    }
    scan.mesh = Asset<PointCloud>::of(joined(meshes));
    for (const auto& [place, model] : survey.models) {
        if (place.floor == floorId) {
            const auto air = airTemperatureIn(survey, project.network, place);
            std::ranges::copy(readEquipment(project.equipment, project.network, place, *model, air),
                              std::back_inserter(scan.equipment));
        }
    }
    applyConditions(scan.findings, project, scan, *scan.mesh, scan.voxel);
    scan.cloud = scan.mesh;
    return scan;
}

} // namespace

std::vector<std::string> addRobotSurvey(Project& project, const RobotSurvey& survey, Warnings& warnings) {
    for (const Scan& scan : project.scans) {
        if (scan.survey == survey.id()) {
            warnings.push_back(fmt::format("The project has this survey already, as {}.", inQuotes(scan.name)));
            return {};
        }
    }
    warnings.insert(warnings.end(), survey.warnings.begin(), survey.warnings.end());
    std::map<std::string, std::vector<const ThermalModel*>> byFloor;
    for (const auto& [place, model] : survey.models) {
        if (model->mesh.size() > 0) {
            byFloor[place.floor].push_back(model.get());
        }
    }
    std::vector<Scan> scans;
    for (const auto& [floor, models] : byFloor) {
        addShots(project, scans.emplace_back(scanOfFloor(project, survey, floor, models)), models);
    }
    std::stable_sort(scans.begin(), scans.end(), [](const Scan& a, const Scan& b) {
        return a.T_map_scan.translation[2] < b.T_map_scan.translation[2];
    });
    std::vector<std::string> ids;
    for (Scan& scan : scans) {
        scan.name = freeName(project.scans, scan.name);
        ids.push_back(project.scans.emplace_back(std::move(scan)).id);
    }
    settleRegister(project);
    putAwayOldImages(project);
    return ids;
}

std::string describeSurveys(const Project& project, std::span<const std::string> scans) {
    std::string text;
    for (const std::string& id : scans) {
        const Scan& scan = *project.findScan(id);
        std::map<Trend, int> counts;
        for (const FindingChange& change : changesIn(project, scan).findings) {
            ++counts[change.trend];
        }
        text += scan.name;
        if (scan.simulated) {
            text += " (simulated)";
        }
        text += ": " + counted(scan.findings.size(), "finding");
        const char* separator = "; ";
        for (const auto& [trend, count] : counts) {
            text += fmt::format("{}{} {}", separator, count, trendNames(trend));
            separator = ", ";
        }
        text += ".\n";
    }
    return text;
}

std::filesystem::path writeSurveyReport(const Project& project, std::span<const std::string> scans,
                                        const std::filesystem::path& projectFolder, const Progress& progress) {
    std::vector<const Scan*> surveys;
    for (const std::string& scan : scans) {
        surveys.push_back(&scanCalled(project, scan));
    }
    const std::filesystem::path folder = projectFolder / reportFolderName;
    std::string name = "Survey " + minuteOf(surveys.at(0)->time);
    if (surveys.front()->simulated) {
        name += " simulated";
    }
    createFolder(folder);
    std::filesystem::path file = folder / (name + ".pdf");
    for (int number = 2; std::filesystem::exists(file); ++number) {
        file = folder / fmt::format("{} {}.pdf", name, number);
    }
    writeThermalSheets(project, surveys, file, progress);
    return file;
}

} // namespace thermarover
