#include "thermarover/project/hand_held.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <set>

namespace thermarover {
namespace project {
namespace {

/// The field of the model that has the pin of each vertex's picture.
constexpr const char* pinField = "picture";
/// Metres at which a picture is shown whose rays meet nothing on the plan.
constexpr double usualRange = 3;

Point3 rayThrough(const Shot& shot, Point2 pixel) {
    return shot.T_scan_camera->rotate(shot.camera.rayOf(pixel));
}

/// A pin's direction is some ten degrees off, and a picture that is laid by its corners about one.
double placeErrorOf(const Shot& shot, double range) {
    if (shot.pairs.empty()) {
        return 0.2 + range * radians(10);
    }
    return 0.05 + range * radians(1);
}

/// A grid of the picture's pixels where they meet the plan, without faces across jumps in range.
PointCloud castOntoPlan(const Shot& shot, const PlanSurfaces& surfaces, const Point3& origin) {
    constexpr int mostVerticesAcross = 48;
    constexpr double greatestRangeRatio = 1.15;
    const Grid<float> celsius = temperaturesOf(shot);
    const int step = 1 + (std::max(celsius.width(), celsius.height()) - 1) / mostVerticesAcross;
    const Point3 eye = shot.T_scan_camera->translation;
    Grid<double> ranges((celsius.width() + step - 1) / step, (celsius.height() + step - 1) / step);
    PointCloud mesh{.origin = origin, .fields = {{temperatureField}, {pinField}}};
    for (int row = 0; row < ranges.height(); ++row) {
        for (int column = 0; column < ranges.width(); ++column) {
            const Point3 ray = rayThrough(shot, middleOf({step * column, step * row}));
            const auto hit = surfaces.hit(eye, ray);
            mesh.offsets.push_back(
                offsetFrom(origin, hit.value_or(pointOf(vectorOf(eye) + usualRange * vectorOf(ray)))));
            mesh.fields[0].values.push_back(celsius(step * column, step * row));
            ranges(column, row) = hit ? distance(eye, *hit) : 0;
        }
    }
    mesh.fields[1].values.assign(mesh.size(), static_cast<float>(shot.pin));
    for (int row = 1; row < ranges.height(); ++row) {
        for (int column = 1; column < ranges.width(); ++column) {
            const auto d = static_cast<std::uint32_t>(ranges.indexOf(column, row));
            const std::uint32_t b = d - ranges.width();
            const auto [least, most] = std::minmax(
                {ranges(column - 1, row - 1), ranges(column, row - 1), ranges(column - 1, row), ranges(column, row)});
            if (most <= greatestRangeRatio * least) {
                mesh.faces.insert(mesh.faces.end(), {{b - 1, d - 1, b}, {b, d - 1, d}});
            }
        }
    }
    return mesh;
}

/// The part of a model that comes from these pins.
PointCloud partOfPins(const PointCloud& mesh, const std::set<int>& pins) {
    std::vector<char> kept;
    std::vector<std::uint32_t> newIndex;
    std::uint32_t count = 0;
    for (const float pin : mesh.findField(pinField)->values) {
        newIndex.push_back(count);
        if (kept.emplace_back(pins.contains(static_cast<int>(pin))) != 0) {
            ++count;
        }
    }
    PointCloud part = selected(mesh, kept);
    for (const Triangle& face : mesh.faces) {
        if (kept[face[0]] != 0) {
            part.faces.push_back({newIndex[face[0]], newIndex[face[1]], newIndex[face[2]]});
        }
    }
    return part;
}

bool isCastAlike(const Shot* before, const Shot& now) {
    const auto corrections = [](Shot shot) {
        std::erase_if(shot.shapes, [](const ImageShape& shape) { return !shape.emissivity; });
        return std::tuple(shot.scan, shot.pin, shot.T_scan_camera, shot.camera, shot.radiometry, shot.shapes,
                          shot.pairs);
    };
    return before != nullptr && corrections(*before) == corrections(now);
}

void measureAgain(Finding& finding, const Project& project, const Shot& shot, const PlanSurfaces& surfaces) {
    try {
        finding.measurement() =
            measureInPicture(temperaturesOf(shot), finding.pixels, {conditionsOf(project, shot), finding.isHot()})
                .measurement();
    } catch (const InputError& error) {
        throw InputError("finding " + std::to_string(finding.number) + " could then not be measured: " + error.cause(),
                         "Remove it first.");
    }
    finding = placedOnPlan(finding, shot, surfaces);
}

void settleSurvey(const Project& before, const Project& project, Scan& survey) {
    const Scan* earlier = before.findScan(survey.id);
    const Floor* floor = project.findFloor(survey.floor);
    const Floor* earlierFloor = before.findFloor(survey.floor);
    const bool keepsModel = earlier != nullptr && survey.mesh &&
                            earlier->conditions.exterior == survey.conditions.exterior && earlierFloor != nullptr &&
                            *earlierFloor == *floor && earlier->mesh == survey.mesh;
    std::set<int> unchanged;
    std::vector<const Shot*> changed;
    for (const Shot* shot : shotsOf(project, survey)) {
        if (keepsModel && isCastAlike(before.findShot(shot->image.id), *shot)) {
            unchanged.insert(shot->pin);
        } else {
            changed.push_back(shot);
        }
    }
    // Findings whose pictures have all gone keep the last model to stand on.
    if (changed.empty() && (unchanged.empty() || unchanged.size() == shotsOf(before, *earlier).size())) {
        return;
    }
    const PlanSurfaces surfaces = surfacesOf(project, survey);
    std::vector<PointCloud> parts;
    if (!unchanged.empty()) {
        parts.push_back(partOfPins(*survey.mesh, unchanged));
    }
    for (const Shot* shot : changed) {
        parts.push_back(castOntoPlan(*shot, surfaces, shot->T_scan_camera->translation));
        for (Finding& finding : survey.findings) {
            if (finding.picture == shot->image.id && !finding.pixels.empty()) {
                measureAgain(finding, project, *shot, surfaces);
            }
        }
    }
    std::vector<std::pair<const PointCloud*, Pose3>> placed;
    for (const PointCloud& part : parts) {
        placed.emplace_back(&part, Pose3{});
    }
    survey.mesh = Asset<PointCloud>::of(joined(placed));
    survey.cloud = survey.mesh;
}

/// A survey that has been moved with its floor takes its pins along, so that its coordinates stay the map's.
void keepInMapFrame(Project& project, Scan& survey) {
    const Pose3 onFloor{.translation = {0, 0, project.findFloor(survey.floor)->elevation}};
    Pose3 shift = survey.T_map_scan;
    shift.translation[2] = 0;
    survey.T_map_scan = onFloor;
    if (shift == Pose3{}) {
        return;
    }
    if (shift.rotation[2][2] < 1 - 1e-9) {
        throw InputError(survey.name + " is made of pinned pictures, and cannot be tilted", "Change their pins.");
    }
    for (Shot& shot : project.shots) {
        if (shot.scan == survey.id && shot.T_scan_camera) {
            shot.T_scan_camera = shift * *shot.T_scan_camera;
            for (auto& [corner, pixel] : shot.pairs) {
                corner = shift * corner;
            }
        }
    }
    for (Finding& finding : survey.findings) {
        finding = moved(finding, shift);
    }
}

/// The pixels round a place, with room for the errors of both. Nothing unless the shot has all of that in view.
std::optional<Polyline> wholeViewOf(const Finding& wanted, const Project& project, const Shot& shot,
                                    const PlanSurfaces& surfaces) {
    const Point3 eye = shot.T_scan_camera->translation;
    const double range = distance(eye, wanted.centre);
    const double error = wanted.placeError + placeErrorOf(shot, range);
    const auto hit = surfaces.hit(eye, pointOf(vectorOf(wanted.centre) - vectorOf(eye)));
    const bool facesIt = vectorOf(wanted.normal).dot(vectorOf(eye) - vectorOf(wanted.centre)) > 0;
    constexpr double leastPixels = 9; // A finding that would cover fewer does not show.
    if (!hit || distance(*hit, wanted.centre) > error || !facesIt ||
        wanted.area * std::pow(shot.camera.fx / range, 2) < leastPixels) {
        return std::nullopt;
    }
    const Box2 box = boundsOf(outlineIn(project, shot, wanted)).grown(shot.camera.fx * error / range);
    const Box2 frame{{0, 0}, middleOf({shot.image.facts.width, shot.image.facts.height})};
    if (!frame.contains(box.min) || !frame.contains(box.max)) {
        return std::nullopt;
    }
    return ImageShape{ImageShape::Kind::Box, pixelAt(box.min), pixelAt(box.max)}.outline();
}

} // namespace
} // namespace project

const Scan* handHeldSurveyOf(const Project& project, const Shot& shot) {
    const Scan* scan = project.findScan(shot.scan);
    return scan != nullptr && scan->handHeld && shot.T_scan_camera ? scan : nullptr;
}

PlanSurfaces surfacesOf(const Project& project, const Scan& survey) {
    const Floor* floor = project.findFloor(survey.floor);
    if (floor == nullptr) {
        throw InputError("the floor of " + survey.name + " has been removed", "Pin its pictures on another.");
    }
    return PlanSurfaces::of(project, *floor, survey.conditions.exterior);
}

SurveyConditions conditionsOf(const Project& project, const Shot& shot) {
    const Scan* scan = project.findScan(shot.scan);
    if (scan == nullptr || !shot.T_scan_camera) {
        return {};
    }
    return conditionsThroughout(project, *scan)(shot.T_scan_camera->translation);
}

Finding placedOnPlan(Finding finding, const Shot& shot, const PlanSurfaces& surfaces) {
    const Vector3d eye = vectorOf(shot.T_scan_camera->translation);
    const Vector3d ray = vectorOf(project::rayThrough(shot, boundsOf(finding.pixels).centre())).normalized();
    Vector3d centre = eye + project::usualRange * ray;
    Vector3d normal = -ray;
    if (const auto hit = surfaces.hit(pointOf(eye), pointOf(ray))) {
        centre = vectorOf(*hit);
        normal = vectorOf(surfaces.normalAt(*hit, pointOf(eye)));
    }
    const double range = (centre - eye).norm();
    finding.outline.clear();
    for (const Point2 pixel : finding.pixels) {
        // An outline that runs round a corner would meet the plane of its middle far away, or never.
        const Vector3d own = vectorOf(project::rayThrough(shot, pixel)).normalized();
        const double along = normal.dot(centre - eye) / std::min(normal.dot(own), -1e-6);
        finding.outline.push_back(pointOf(eye + std::clamp(along, range / 2, 2 * range) * own));
    }
    Vector3d twiceArea = Vector3d::Zero();
    for (std::size_t corner = 0; corner < finding.outline.size(); ++corner) {
        twiceArea += (vectorOf(finding.outline[corner]) - centre)
                         .cross(vectorOf(finding.outline[(corner + 1) % finding.outline.size()]) - centre);
    }
    finding.centre = pointOf(centre);
    finding.normal = pointOf(normal);
    finding.area = twiceArea.norm() / 2;
    finding.placeError = project::placeErrorOf(shot, range);
    finding.picture = shot.image.id;
    return finding;
}

std::optional<Finding> lookedForInPictures(const Project& project, const Scan& survey, const Finding& wanted) {
    if (project.findFloor(survey.floor) == nullptr) {
        return std::nullopt;
    }
    std::optional<Finding> reading;
    const PlanSurfaces surfaces = surfacesOf(project, survey);
    for (const Shot* shot : viewsOf(project, survey, wanted)) {
        const auto view = project::wholeViewOf(wanted, project, *shot, surfaces);
        if (!view) {
            continue;
        }
        const std::vector<float> values = valuesUnder(temperaturesOf(*shot), polygonThrough(*view));
        const Statistics seen = statisticsOf(values);
        reading = wanted;
        reading->peak = wanted.isHot() ? seen.most : seen.least;
        // The finding may fill half of the view, so its surroundings are taken from the other end.
        const ValueRange usual = rangeOf(values, 0.25);
        reading->surroundings = wanted.isHot() ? usual.low : usual.high;
        reading->area = 0;
        reading->pixels.clear();
        reading->picture = shot->image.id;
        const bool isTooCold = seen.least < conditionsOf(project, *shot).leastSurfaceTemperature().value_or(-infinity);
        if (!(reading->contrast() / wanted.contrast() < greatestShareOfContrastLeft) ||
            (isTooCold && !wanted.isHot())) {
            return std::nullopt;
        }
    }
    return reading;
}

void settleHandHeld(const Project& before, Project& after) {
    std::erase_if(after.scans, [&](const Scan& scan) {
        return scan.handHeld && scan.findings.empty() && std::ranges::count(after.shots, scan.id, &Shot::scan) == 0;
    });
    for (Scan& scan : after.scans) {
        if (scan.handHeld && after.findFloor(scan.floor) != nullptr) {
            project::keepInMapFrame(after, scan);
            project::settleSurvey(before, after, scan);
        }
    }
}

} // namespace thermarover
