#include "thermarover/core/error.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/project/surveys.hpp"

#include <map>

namespace thermarover {
namespace {

/// Metres. The step along a finding's normal by which it is told which way the finding faces a camera.
constexpr double normalStep = 0.01;

std::optional<Point2> pixelIn(const Shot& shot, const Camera& camera, const Point3& point) {
    const Point3 seen = shot.T_scan_camera.value_or(Pose3{}).inverse() * point;
    const bool ahead =
        std::hypot(seen[0], seen[1]) < camera.reach(shot.image.facts.width, shot.image.facts.height) * seen[2];
    if (!ahead) {
        return std::nullopt;
    }
    return camera.pixelOf(seen);
}

/// Greater the more of the finding is in the image, the more square-on and the nearer its middle.
double meritOf(const Shot& shot, const Camera& camera, const Finding& finding) {
    const Box2 frame{{0, 0}, {shot.image.facts.width - 1.0, shot.image.facts.height - 1.0}};
    const auto middle = pixelIn(shot, camera, finding.centre);
    if (!middle || !frame.contains(*middle)) {
        return 0;
    }
    const auto shown = std::count_if(finding.outline.begin(), finding.outline.end(), [&](const Point3& corner) {
        return frame.contains(pixelIn(shot, camera, corner).value_or(Point2{-1, -1}));
    });
    const Point3 eye = shot.T_scan_camera.value_or(Pose3{}).translation;
    const double range = distance(eye, finding.centre);
    const double cosine = std::abs(range - distance(eye, finding.inFront(normalStep))) / normalStep;
    const double shareShown = (1.0 + shown) / (1.0 + std::ssize(finding.outline));
    const double centrality = 1.1 - distance(*middle, frame.centre()) / norm(frame.centre());
    return std::pow(shareShown, 4) * cosine * camera.fx / range * centrality;
}

/// Whether the image has the finding's own temperature where it should. One taken from the other side of the wall, or
/// while someone stood in the way, has not.
bool showsItsContrast(const Project& project, const Shot& shot, const Finding& finding) {
    constexpr double leastShare = 0.4;
    const Box2 box = boundsOf(outlineIn(project, shot, finding));
    if (box.empty()) {
        return false;
    }
    const Statistics seen =
        statisticsOf(valuesUnder(temperaturesOf(shot), {ImageShape::Kind::Box, pixelAt(box.min - Point2{0.5, 0.5}),
                                                        pixelAt(box.max + Point2{0.5, 0.5})}));
    const double extreme = finding.isHot() ? seen.most : seen.least;
    return (extreme - finding.surroundings) / finding.contrast() > leastShare;
}

/// Whether a shot really saw a finding. One that has gone, or that the user added, need show no contrast.
bool hasSeen(const Project& project, const Scan& scan, const Shot& shot, const Finding& finding) {
    const Point3 eye = shot.T_scan_camera->translation;
    if (finding.area > 0 && !finding.manual) {
        if (!showsItsContrast(project, shot, finding)) {
            return false;
        }
    } else if (distance(eye, finding.inFront(normalStep)) >= distance(eye, finding.centre)) {
        return false; // The camera is behind the surface.
    }
    return !scan.mesh || isInSight(*scan.mesh, eye, finding.centre, scan.voxel);
}

} // namespace

Camera cameraOf(const Project& project, const Shot& shot) {
    if (shot.camera.isKnown()) {
        return shot.camera;
    }
    const CameraImage& image = *shot.image;
    if (const Calibration* calibration = project.findCalibration(image.width(), image.height())) {
        return calibration->camera;
    }
    if (image.fieldOfView > 0 && image.isThermal()) {
        return Camera::ofFieldOfView(image.fieldOfView, image.width(), image.height());
    }
    return {};
}

Grid<float> temperaturesOf(const Shot& shot) {
    return temperaturesWithin(*shot.image.share(), shot.radiometry, shot.shapes);
}

Grid<Rgb> photoOf(const CameraImage& image) {
    if (image.packedPhoto.empty()) {
        return image.photo;
    }
    try {
        return decodeColourImage(image.packedPhoto);
    } catch (const InputError&) {
        return {};
    }
}

std::vector<const Shot*> shotsOf(const Project& project, const Scan& scan) {
    std::vector<const Shot*> shots;
    const auto takeFrom = [&](const std::vector<Shot>& list) {
        for (const Shot& shot : list) {
            if (shot.scan == scan.id && shot.T_scan_camera && shot.image) {
                shots.push_back(&shot);
            }
        }
    };
    takeFrom(project.shots);
    if (scan.album) {
        takeFrom(*scan.album);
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

std::vector<const Shot*> viewsOf(const Project& project, const Scan& scan, const Finding& finding) {
    std::multimap<double, const Shot*, std::greater<>> ranked;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (!shot->image.facts.isThermal) {
            continue;
        }
        if (const double merit = meritOf(*shot, shot->camera, finding); merit > 0) {
            ranked.emplace(merit, shot);
        }
    }
    std::vector<const Shot*> views;
    for (const auto& [merit, shot] : ranked) {
        views.push_back(shot);
    }
    return views;
}

Finding asSeenIn(const Project& project, const Shot& shot, Finding finding) {
    // An area that is evenly cold has its surroundings beyond any one picture.
    const Box2 box = boundsOf(outlineIn(project, shot, finding));
    constexpr double greatestShareOfWidth = 0.6;
    const bool fillsIt = box.size().x > greatestShareOfWidth * shot.image.facts.width;
    if (!finding.pixels.empty() || box.empty()) {
        return finding;
    }
    try {
        const Finding seen =
            measureInPicture(temperaturesOf(shot), outlineIn(project, shot, finding), {.hot = finding.isHot()});
        finding.peak = seen.peak;
        if (!fillsIt) {
            finding.surroundings = seen.surroundings;
        }
    } catch (const InputError&) {
        // The picture does not show it, so the model's figures stand.
        return finding;
    }
    return finding;
}

const Shot* sourceOf(const Project& project, const Scan& scan, const Finding& finding) {
    for (const Shot* shot : shotsOf(project, scan)) {
        if (shot->image.id == finding.picture) {
            return shot;
        }
    }
    // Its figures are those of a picture that has been removed.
    if (!finding.pixels.empty()) {
        return nullptr;
    }
    for (const Shot* shot : viewsOf(project, scan, finding)) {
        if (hasSeen(project, scan, *shot, finding)) {
            return shot;
        }
    }
    return nullptr;
}

Polyline outlineIn(const Project& project, const Shot& shot, const Finding& finding) {
    if (!finding.pixels.empty() && finding.picture == shot.image.id) {
        return finding.pixels;
    }
    const Camera camera = cameraOf(project, shot);
    const double reach = camera.reach(shot.image.facts.width, shot.image.facts.height);
    const Pose3 T_camera_scan = shot.T_scan_camera.value_or(Pose3{}).inverse();
    Polyline outline;
    for (std::size_t corner = 0; corner < finding.outline.size(); ++corner) {
        const Point3 from = T_camera_scan * finding.outline[corner];
        const Point3 to = T_camera_scan * finding.outline[(corner + 1) % finding.outline.size()];
        // The lens bends a straight side, so it is projected in steps of 5 cm.
        const int steps = 1 + static_cast<int>(std::min(distance(from, to) / 0.05, 200.0));
        for (int step = 0; step < steps; ++step) {
            const auto along = [&](int axis) { return std::lerp(from[axis], to[axis], 1.0 * step / steps); };
            // A point beside or behind the camera is pushed forward to the edge of its view.
            const Point2 pixel = camera.pixelOf(
                {along(0), along(1), std::max({along(2), std::hypot(along(0), along(1)) / reach, 1e-6})});
            outline.push_back({std::clamp(pixel.x, 0.0, shot.image.facts.width - 1.0),
                               std::clamp(pixel.y, 0.0, shot.image.facts.height - 1.0)});
        }
    }
    return outline;
}

} // namespace thermarover
