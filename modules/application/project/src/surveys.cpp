#include "thermarover/project/surveys.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>

#include <set>

namespace thermarover {
namespace {

Point3 inFrontOf(const Finding& finding, double metres) {
    return Pose3{.translation = finding.centre} *
           Point3{metres * finding.normal[0], metres * finding.normal[1], metres * finding.normal[2]};
}

std::optional<Point2> pixelIn(const Shot& shot, const Camera& camera, const Point3& point) {
    const Point3 seen = shot.T_scan_camera.value_or(Pose3{}).inverse() * point;
    const bool ahead = std::hypot(seen[0], seen[1]) < camera.reach(shot.image->width(), shot.image->height()) * seen[2];
    return ahead ? std::optional(camera.pixelOf(seen)) : std::nullopt;
}

/// Greater the more of the finding is in the image, the more square-on and the nearer its middle.
double meritOf(const Shot& shot, const Camera& camera, const Finding& finding) {
    const Box2 frame{{0, 0}, {shot.image->width() - 1.0, shot.image->height() - 1.0}};
    const auto middle = pixelIn(shot, camera, finding.centre);
    if (!middle || !frame.contains(*middle)) {
        return 0;
    }
    const auto shown = std::count_if(finding.outline.begin(), finding.outline.end(), [&](const Point3& corner) {
        return frame.contains(pixelIn(shot, camera, corner).value_or(Point2{-1, -1}));
    });
    const Point3 eye = shot.T_scan_camera.value_or(Pose3{}).translation;
    const double range = distance(eye, finding.centre);
    const double cosine = std::abs(range - distance(eye, inFrontOf(finding, 0.01))) / 0.01;
    return std::pow((1.0 + shown) / (1.0 + std::ssize(finding.outline)), 4) * cosine * camera.fx / range *
           (1.1 - distance(*middle, frame.centre()) / norm(frame.centre()));
}

/// Whether the image has the finding's own temperature where it should. One taken from the other side of the wall, or
/// while someone stood in the way, has not.
bool showsItsContrast(const Project& project, const Shot& shot, const Finding& finding) {
    constexpr double leastShare = 0.4;
    const Box2 box = boundsOf(outlineIn(project, shot, finding));
    if (box.empty()) {
        return false;
    }
    const auto pixelAt = [](Point2 point) { return Pixel{static_cast<int>(point.x), static_cast<int>(point.y)}; };
    const Statistics seen =
        statisticsOf(valuesUnder(temperaturesOf(*shot.image, shot.radiometry),
                                 {ImageShape::Kind::Box, pixelAt(box.min), pixelAt(box.max + Point2{1, 1})}));
    return ((finding.isHot() ? seen.most : seen.least) - finding.surroundings) / finding.contrast() > leastShare;
}

bool isInFrontOf(const Finding& finding, const Point3& eye) {
    return distance(eye, inFrontOf(finding, 0.01)) < distance(eye, finding.centre);
}

/// A finding on a wall lies on the very edge of its room, and one above a cupboard outside it.
const Room* roomBefore(const Project& project, const Scan& scan, const Finding& finding, const std::string& floor) {
    for (const double metres : {0.2, 0.5}) {
        const auto [x, y, z] = scan.T_map_scan * inFrontOf(finding, metres);
        if (const Room* room = roomAt(project.network, floor, {x, y})) {
            return room;
        }
    }
    const auto [x, y, z] = scan.T_map_scan * inFrontOf(finding, 0.5);
    double least = 1;
    const Room* nearest = nullptr;
    for (const Room& room : project.network.rooms) {
        for (Polyline ring : room.floor == floor ? room.outline : std::vector<Polyline>()) {
            ring.push_back(ring.front());
            if (const double away = distanceToLine({x, y}, ring); away < least) {
                least = away;
                nearest = &room;
            }
        }
    }
    return nearest;
}

void takeAir(SurveyConditions& conditions, const std::map<Quantity, double>& air) {
    if (!conditions.inside && air.contains(Quantity::Temperature)) {
        conditions.inside = air.at(Quantity::Temperature);
    }
    if (!conditions.humidity && air.contains(Quantity::Humidity)) {
        conditions.humidity = std::clamp(air.at(Quantity::Humidity), 1.0, 100.0);
    }
}

} // namespace

Camera cameraOf(const Project& project, const Shot& shot) {
    const Calibration* calibration = project.findCalibration(shot.image->width(), shot.image->height());
    const bool stated = shot.image->fieldOfView > 0 && shot.image->isThermal();
    return shot.camera.isKnown()    ? shot.camera
           : calibration != nullptr ? calibration->camera
           : stated ? Camera::ofFieldOfView(shot.image->fieldOfView, shot.image->width(), shot.image->height())
                    : Camera{};
}

std::vector<const Shot*> shotsOf(const Project& project, const Scan& scan) {
    std::vector<const Shot*> shots;
    for (const Shot& shot : project.shots) {
        shots.insert(shots.end(), shot.scan == scan.id && shot.T_scan_camera ? 1 : 0, &shot);
    }
    return shots;
}

bool isOutOfDate(const Project& project, const Scan& scan) {
    const std::vector<const Shot*> shots = shotsOf(project, scan);
    return std::any_of(shots.begin(), shots.end(), [](const Shot* shot) {
        return shot->projectedWith.value_or(shot->radiometry) != shot->radiometry;
    });
}

void requireUpToDate(const Project& project, const Scan& scan) {
    if (isOutOfDate(project, scan)) {
        throw InputError("the settings of an image have changed since " + scan.name + " was searched",
                         "Search it again.");
    }
}

const Shot* sourceOf(const Project& project, const Scan& scan, const Finding& finding) {
    std::multimap<double, const Shot*, std::greater<>> ranked;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (const double merit = shot->image->isThermal() ? meritOf(*shot, shot->camera, finding) : 0; merit > 0) {
            ranked.emplace(merit, shot);
        }
    }
    const auto best = std::find_if(ranked.begin(), ranked.end(), [&](const auto& entry) {
        const Point3 eye = entry.second->T_scan_camera->translation;
        const bool toBeSeen = finding.area > 0 && !finding.manual;
        return (toBeSeen ? showsItsContrast(project, *entry.second, finding) : isInFrontOf(finding, eye)) &&
               (!scan.mesh || isInSight(*scan.mesh, eye, finding.centre, scan.voxel));
    });
    return best != ranked.end() ? best->second : nullptr;
}

Polyline outlineIn(const Project& project, const Shot& shot, const Finding& finding) {
    const Camera camera = cameraOf(project, shot);
    const double reach = camera.reach(shot.image->width(), shot.image->height());
    const Pose3 T_camera_scan = shot.T_scan_camera.value_or(Pose3{}).inverse();
    Polyline outline;
    for (std::size_t corner = 0; corner < finding.outline.size(); ++corner) {
        const Point3 from = T_camera_scan * finding.outline[corner];
        const Point3 to = T_camera_scan * finding.outline[(corner + 1) % finding.outline.size()];
        const int steps = 1 + static_cast<int>(std::min(distance(from, to) / 0.05, 200.0));
        for (int step = 0; step < steps; ++step) {
            const auto along = [&](int axis) { return std::lerp(from[axis], to[axis], 1.0 * step / steps); };
            const Point2 pixel = camera.pixelOf(
                {along(0), along(1), std::max({along(2), std::hypot(along(0), along(1)) / reach, 1e-6})});
            outline.push_back({std::clamp(pixel.x, 0.0, shot.image->width() - 1.0),
                               std::clamp(pixel.y, 0.0, shot.image->height() - 1.0)});
        }
    }
    return outline;
}

const Floor* floorOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Floor* placedOn = project.findFloor(scan.floor);
    if (placedOn == nullptr || !scan.survey.empty()) {
        return placedOn;
    }
    // Just before a ceiling is the storey below the slab, and just before a floor the one above.
    const double height = (scan.T_map_scan * inFrontOf(finding, 0.2))[2];
    for (auto floor = project.floors.rbegin(); floor != project.floors.rend(); ++floor) {
        const bool level = floor->elevation == placedOn->elevation;
        if (floor->elevation <= height && (level || roomBefore(project, scan, finding, floor->id) != nullptr)) {
            return level ? placedOn : &*floor;
        }
    }
    return placedOn;
}

const Room* roomOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Floor* floor = floorOf(project, scan, finding);
    return floor != nullptr ? roomBefore(project, scan, finding, floor->id) : nullptr;
}

std::string describePlace(const Project& project, const Scan& scan, const Finding& finding) {
    const Floor* floor = floorOf(project, scan, finding);
    std::vector<float> heights;
    for (std::size_t point = 0; point < scan.cloud->size() && floor == nullptr;
         point += 1 + scan.cloud->size() / 5000) {
        heights.push_back(static_cast<float>((scan.T_map_scan * scan.cloud->position(point))[2]));
    }
    const double height =
        (scan.T_map_scan * finding.centre)[2] - (floor != nullptr ? floor->elevation : rangeOf(heights, 0.02).low);
    const double facing = scan.T_map_scan.rotate(finding.normal)[2];
    if (std::abs(facing) > 0.7 && height < 0.15) {
        return "Floor";
    }
    return fmt::format("{}, {:.1f} m up",
                       std::abs(facing) <= 0.7    ? "Wall"
                       : facing < 0 && height > 2 ? "Ceiling"
                                                  : "Level surface",
                       std::max(height, 0.0));
}

std::string titleOf(const Finding& finding) {
    return !finding.title.empty() ? finding.title : finding.isHot() ? "Hot spot" : "Cold spot";
}

SurveyConditions conditionsAt(const Project& project, const Scan& scan, const Finding& finding) {
    SurveyConditions conditions = scan.conditions;
    const Room* room = scan.air.empty() ? nullptr : roomOf(project, scan, finding);
    // Readings from no room at all are those of a building without a plan.
    for (const std::string& place : {room != nullptr ? room->id : "", std::string()}) {
        if (scan.air.contains(place)) {
            takeAir(conditions, scan.air.at(place));
        }
    }
    return conditions;
}

FindingSeverity severityOf(const Project& project, const Scan& scan, const Finding& finding) {
    return severityOf(finding, conditionsAt(project, scan, finding));
}

SurveyConditions conditionsOf(const Project& project, const Scan& scan) {
    SurveyConditions conditions = scan.conditions;
    std::map<Quantity, std::vector<float>> readings;
    for (const auto& room : scan.air) {
        for (const auto& [quantity, value] : room.second) {
            readings[quantity].push_back(static_cast<float>(value));
        }
    }
    std::map<Quantity, double> means;
    for (const auto& [quantity, values] : readings) {
        means[quantity] = std::round(10 * statisticsOf(values).mean) / 10;
    }
    takeAir(conditions, means);
    std::set<std::string> cameras;
    std::set<std::string> times;
    for (const Shot* shot : shotsOf(project, scan)) {
        cameras.insert(shot->image->model +
                       (shot->image->serial.empty() ? "" : ", serial number " + shot->image->serial));
        times.insert(shot->image->time);
    }
    cameras.erase("");
    times.erase("");
    conditions.camera =
        conditions.camera.empty() && !cameras.empty() ? listed({cameras.begin(), cameras.end()}) : conditions.camera;
    if (conditions.time.empty() && !times.empty()) {
        conditions.time = times.begin()->substr(0, 16);
        std::replace(conditions.time.begin(), conditions.time.end(), 'T', ' ');
    }
    return conditions;
}

std::optional<Comparison> comparisonOf(const Project& project, const Scan& scan) {
    const Scan* earlier = project.findScan(scan.earlier);
    if (earlier == nullptr && !scan.survey.empty()) {
        return changesIn(project, scan);
    }
    if (earlier == nullptr || !earlier->mesh || !scan.mesh) {
        return std::nullopt;
    }
    return compareSurveys({*scan.mesh, scan.findings}, {*earlier->mesh, earlier->findings}, scan.T_scan_earlier);
}

std::vector<const Scan*> currentSurveys(const Project& project) {
    const bool hasRealSurvey =
        std::ranges::any_of(project.scans, [](const Scan& scan) { return scan.mesh && !scan.simulated; });
    std::vector<const Scan*> surveys;
    for (const Scan& scan : project.scans) {
        // A rehearsal with simulated robots must not get into a real building's reports and analyses.
        if (hasRealSurvey && scan.simulated && !scan.survey.empty()) {
            continue;
        }
        const bool superseded = std::any_of(project.scans.begin(), project.scans.end(), [&](const Scan& other) {
            const bool alike = !scan.survey.empty() && !other.survey.empty() && !scan.floor.empty() &&
                               other.floor == scan.floor && other.simulated == scan.simulated;
            return other.earlier == scan.id || (alike && other.time > scan.time);
        });
        if (scan.mesh && !superseded) {
            surveys.push_back(&scan);
        }
    }
    return surveys;
}

ValueRange usualTemperatures(const Scan& scan) {
    const PointCloud& cloud = scan.mesh ? *scan.mesh : *scan.cloud;
    std::vector<float> sample;
    for (std::size_t point = 0; cloud.findField(temperatureField) != nullptr && point < cloud.size();
         point += 1 + cloud.size() / 100'000) {
        sample.push_back(cloud.findField(temperatureField)->values[point]);
    }
    // A radiator would otherwise squeeze all the walls into one colour.
    const ValueRange most = rangeOf(sample, 0.002);
    const ValueRange middle = rangeOf(sample, 0.1);
    const double margin = std::max(5.0, middle.high - middle.low);
    return {std::floor(std::max(most.low, middle.low - margin)), std::ceil(std::min(most.high, middle.high + margin))};
}

} // namespace thermarover
