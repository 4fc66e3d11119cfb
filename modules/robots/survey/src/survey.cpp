#include "thermarover/survey/survey.hpp"

#include "steps.hpp"

#include "thermarover/findings/confirming.hpp"
#include "thermarover/fusion/fusion.hpp"
#include "thermarover/spatial/voxels.hpp"
#include "thermarover/surface/meshing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace survey {
namespace {

PointCloud surfacesOf(std::span<const message::Capture> stops, const StopPoses& poses, const RoomShell& shell,
                      const Point3& origin, const SurveyOptions& options, const Progress& progress) {
    // Fine enough that each voxel of a slanting wall gets a point.
    const double spacing = 0.7 * options.voxel;
    const auto inMap = [&](const Vector3f& point) { return Point2{origin[0] + point.x(), origin[1] + point.y()}; };
    PointCloud surfaces{.origin = origin};
    std::vector<Offset3> unmeasured;
    if (shell.room != nullptr) {
        unmeasured = shellPoints(shell, origin, spacing);
    }
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        progress.step(stop, stops.size()).report(0, "Making surfaces of the lidar's sweeps");
        const auto lidar = lidarSurfacesOf(stops[stop], poses[stop], spacing, options.range);
        if (!lidar) {
            continue;
        }
        std::erase_if(unmeasured, [&](const Offset3& point) { return lidar->hasLookedAt(vectorOf(point)); });
        for (const Offset3& point : lidar->points) {
            if (shell.room == nullptr || belongsTo(shell, inMap(vectorOf(point)), inMap(lidar->eye))) {
                surfaces.offsets.push_back(point);
            }
        }
    }
    surfaces.offsets.insert(surfaces.offsets.end(), unmeasured.begin(), unmeasured.end());
    return surfaces;
}

} // namespace
} // namespace survey

ThermalModel thermalModelOf(const PointCloud& surfaces, std::vector<SurveyImage> images, const SurveyOptions& options,
                            const Progress& progress) {
    constexpr std::size_t leastPoints = 500;
    ThermalModel model{.voxel = options.voxel, .images = std::move(images)};
    if (surfaces.size() < leastPoints || model.images.empty()) {
        return model;
    }
    MeshOptions meshing{.voxel = options.voxel, .keepOutside = true};
    for (const SurveyImage& image : model.images) {
        meshing.viewpoints.push_back(image.T_model_camera.translation);
    }
    const auto imageAt = [&](std::size_t index) {
        const SurveyImage& image = model.images[index];
        return PosedImage{*image.thermogram.celsius, nullptr, image.thermogram.lens, image.T_model_camera};
    };
    Fusion fusion =
        fuseImages(meshOf(surfaces, meshing, progress.part(0, 0.3)).mesh, model.images.size(), imageAt,
                   {.adjust = true, .range = options.range, .grain = options.voxel}, progress.part(0.3, 0.8));
    if (std::all_of(fusion.seen.begin(), fusion.seen.end(), [](std::size_t seen) { return seen == 0; })) {
        return model;
    }
    for (std::size_t index = 0; index < model.images.size(); ++index) {
        model.images[index].T_model_camera = fusion.adjustments[index].T_cloud_camera;
    }
    model.mesh = std::move(fusion.cloud);
    model.findings = detectFindings(model.mesh, model.mesh, model.voxel, options.detector, progress.part(0.8, 1));
    if (options.detector.detector == Detector::Contrast) {
        std::vector<Witness> witnesses;
        for (const SurveyImage& image : model.images) {
            const Grid<float>& celsius = *image.thermogram.celsius;
            witnesses.push_back({image.thermogram.lens, celsius.width(), celsius.height(), image.T_model_camera,
                                 [&celsius] { return celsius; }});
        }
        dropUnconfirmed(model.findings, witnesses);
    }
    return model;
}

ThermalModel surveyStops(std::span<const message::Capture> stops, const RoomShell& shell, const SurveyOptions& options,
                         const Progress& progress) {
    if (stops.empty()) {
        return {};
    }
    const Point3 origin{std::round(stops.front().place.position.x), std::round(stops.front().place.position.y), 0};
    const survey::StopPoses poses = survey::alignedPoses(stops, shell, origin);
    std::vector<SurveyImage> images;
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        for (std::size_t index = 0; index < stops[stop].views.size(); ++index) {
            if (const message::View& view = stops[stop].views[index]; view.thermogram) {
                images.push_back({fmt::format("{} {}", stops[stop].name, index + 1), view.time, *view.thermogram,
                                  view.photo,
                                  Pose3{.translation = origin} * poses[stop][index] * view.thermogram->T_robot_camera});
            }
        }
    }
    return thermalModelOf(survey::surfacesOf(stops, poses, shell, origin, options, progress.part(0, 0.2)),
                          std::move(images), options, progress.part(0.2, 1));
}

} // namespace thermarover
