#include "adjustment.hpp"

#include "pixels.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::fusion {
namespace {

/// Kelvin. A contour with less does not show where it lies.
constexpr float leastContourContrast = 1.5F;
constexpr int refiningPasses = 3;

/// Keeps a disc beside a contour if its own surface is even and the contour shows in the thermogram.
void addSilhouette(Exposure& exposure, std::uint32_t disc, const Grid<float>& image, const SurfaceView::Sides& sides) {
    Eigen::AlignedBox1f own;
    Eigen::AlignedBox1f all;
    for (const SurfaceView::Side& side : sides) {
        const Eigen::Matrix<float, 1, 1> value = valueAt(image, side.pixel);
        all.extend(value);
        if (side.own) {
            own.extend(value);
        }
    }
    if (!own.isEmpty() && own.sizes()[0] < leastContourContrast &&
        all.sizes()[0] > own.sizes()[0] + leastContourContrast) {
        exposure.silhouettes.push_back({disc, own.center()[0]});
    }
}

void gatherSamples(const Scene& scene, const PosedImage& image, Exposure& exposure) {
    const Grid<float>& pixels = image.temperatures;
    const SurfaceView view(scene, image.camera, pixels.width(), pixels.height(), image.T_cloud_camera);
    for (const std::uint32_t block : view.blocksInView(scene.blocks)) {
        for (const std::uint32_t disc : scene.blocks.pointsIn(block)) {
            const auto sighting = view.sightingOf(scene.surfels.positions[disc]);
            if (sighting && sighting->edge == SurfaceView::Edge::None) {
                exposure.samples.push_back({disc, sighting->weight, valueAt(pixels, sighting->pixel)[0],
                                            offCentreOf(sighting->pixel, pixels)});
            } else if (sighting && sighting->edge == SurfaceView::Edge::Silhouette) {
                addSilhouette(exposure, disc, pixels, view.sidesOf(*sighting));
            }
        }
    }
    std::erase_if(exposure.samples, [](const Sample& sample) { return !std::isfinite(sample.value); });
}

void readSamplesAgain(const Scene& scene, const PosedImage& image, Exposure& exposure) {
    const Eigen::Isometry3f pose = toCamera(scene, exposure.adjustment.T_cloud_camera);
    const Box2 frame{{0, 0}, {image.temperatures.width() - 1.0, image.temperatures.height() - 1.0}};
    for (Sample& sample : exposure.samples) {
        const Vector3f seen = pose * vectorOf(scene.surfels.positions[sample.disc]);
        const Point2 pixel = image.camera.pixelOf(pointOf(seen.cast<double>()));
        sample.value = NAN;
        if (frame.contains(pixel)) {
            sample.value = valueAt(image.temperatures, pixel)[0];
        }
    }
    std::erase_if(exposure.samples, [](const Sample& sample) { return !std::isfinite(sample.value); });
}

/// For each disc, the weighted sum of the levelled values and that of the weights.
std::vector<Eigen::Array2d> consensusOf(const std::vector<Exposure>& exposures, std::size_t discs) {
    std::vector<Eigen::Array2d> sums(discs, Eigen::Array2d::Zero());
    for (const Exposure& exposure : exposures) {
        for (const Sample& sample : exposure.samples) {
            sums[sample.disc] += sample.weight * Eigen::Array2d(sample.value - exposure.errorAt(sample.offCentre), 1);
        }
    }
    return sums;
}

/// What this image should read at each of its samples, by the other images that see it; NaN if none does.
std::vector<float> valuesByOthers(const Exposure& exposure, const std::vector<Eigen::Array2d>& consensus) {
    // Images that see it much worse are too blurred to go by.
    constexpr double leastShare = 0.05;
    std::vector<float> values;
    for (const Sample& sample : exposure.samples) {
        const float error = exposure.errorAt(sample.offCentre);
        const Eigen::Array2d rest = consensus[sample.disc] - sample.weight * Eigen::Array2d(sample.value - error, 1);
        if (rest[1] > leastShare * sample.weight) {
            values.push_back(static_cast<float>(rest[0] / rest[1]) + error);
        } else {
            values.push_back(NAN);
        }
    }
    return values;
}

} // namespace

float offCentreOf(Point2 pixel, const Grid<float>& image) {
    const Point2 middle{(image.width() - 1) / 2.0, (image.height() - 1) / 2.0};
    return static_cast<float>(dot(pixel - middle, pixel - middle) / std::max(dot(middle, middle), 1.0));
}

std::vector<ImageAdjustment> adjustImages(const Scene& scene, std::size_t images, const ImageSource& imageAt,
                                          const Progress& progress) {
    progress.report(0, "Levelling the images");
    std::vector<Exposure> exposures(images);
    std::vector<Camera> cameras(images);
    tbb::parallel_for(std::size_t{0}, images, [&](std::size_t index) {
        progress.throwIfCancelled();
        const PosedImage image = imageAt(index);
        exposures[index] = {{image.T_cloud_camera}, image.T_cloud_camera};
        cameras[index] = image.camera;
        if (image.photo == nullptr) {
            gatherSamples(scene, image, exposures[index]);
        }
    });
    for (std::size_t index = 0; index < images; ++index) {
        exposures[index].lens = std::find(cameras.begin(), cameras.end(), cameras[index]) - cameras.begin();
    }
    levelExposures(exposures, scene.surfels.size());
    for (int pass = 0; pass < refiningPasses; ++pass) {
        progress.part(0.5, 1).step(pass, refiningPasses).report(0, "Refining the images' poses");
        const std::vector<Eigen::Array2d> consensus = consensusOf(exposures, scene.surfels.size());
        tbb::parallel_for(std::size_t{0}, images, [&](std::size_t index) {
            progress.throwIfCancelled();
            Exposure& exposure = exposures[index];
            if (exposure.samples.empty()) {
                return;
            }
            const PosedImage image = imageAt(index);
            const Pose3 best = refinedPose(scene, exposure, image, valuesByOthers(exposure, consensus));
            if (Pose3& pose = exposure.adjustment.T_cloud_camera; best != pose) {
                // Only part of the way, since the images that it goes by are moving towards it too.
                constexpr double stride = 0.6;
                pose = interpolated(pose, best, stride);
                readSamplesAgain(scene, image, exposure);
            }
        });
    }
    levelExposures(exposures, scene.surfels.size());
    std::vector<ImageAdjustment> adjustments;
    adjustments.reserve(images);
    for (const Exposure& exposure : exposures) {
        adjustments.push_back(exposure.adjustment);
    }
    return adjustments;
}

} // namespace thermarover::fusion
