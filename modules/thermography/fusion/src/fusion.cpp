#include "thermarover/fusion/fusion.hpp"

#include "adjustment.hpp"
#include "pixels.hpp"

#include "thermarover/cloud/temperature.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <atomic>

namespace thermarover {
namespace fusion {
namespace {

/// By how much another surface may spoil a value: in kelvin, less than any finding has, and in levels of a colour.
constexpr float thermalTolerance = 1;
constexpr float colourTolerance = 60;

/// The weighted mean of what the images say of each point.
template <int Channels>
class Blend {
public:
    Blend(const PointCloud& cloud, const PointBlocks& blocks, float tolerance)
        : cloud_(cloud), blocks_(blocks), tolerance_(tolerance) {}

    bool empty() const { return sums_.empty(); }

    /// Returns how many points it has seen.
    template <typename Value>
    std::size_t add(const SurfaceView& view, const Grid<Value>& image) {
        sums_.resize(cloud_.size(), Values<Channels + 1>::Zero());
        std::atomic<std::size_t> seen = 0;
        tbb::parallel_for_each(view.blocksInView(blocks_), [&](std::uint32_t block) {
            std::size_t here = 0;
            for (const std::uint32_t point : blocks_.pointsIn(block)) {
                const auto sighting = view.sightingOf(cloud_.offsets[point]);
                if (!sighting ||
                    (sighting->edge != SurfaceView::Edge::None && !isUnmixed(image, view, *sighting, tolerance_))) {
                    continue;
                }
                if (const Values<Channels> value = valueAt(image, sighting->pixel); value.isFinite().all()) {
                    sums_[point].template head<Channels>() += sighting->weight * value;
                    sums_[point][Channels] += sighting->weight;
                    ++here;
                }
            }
            seen += here;
        });
        return seen;
    }

    std::optional<Values<Channels>> at(std::size_t point) const {
        const float weight = sums_[point][Channels];
        if (weight > 0) {
            return Values<Channels>(sums_[point].template head<Channels>() / weight);
        }
        return std::nullopt;
    }

private:
    const PointCloud& cloud_;
    const PointBlocks& blocks_;
    float tolerance_;
    std::vector<Values<Channels + 1>> sums_;
};

void apply(const ImageAdjustment& adjustment, PosedImage& image) {
    image.T_cloud_camera = adjustment.T_cloud_camera;
    Grid<float>& values = image.temperatures;
    for (int row = 0; row < values.height(); ++row) {
        for (int column = 0; column < values.width(); ++column) {
            values(column, row) -= static_cast<float>(
                adjustment.offset + adjustment.vignetting * offCentreOf({1.0 * column, 1.0 * row}, values));
        }
    }
}

SurfaceView viewOf(const Scene& scene, const PosedImage& image) {
    if (image.photo != nullptr) {
        return {scene, image.camera, image.photo->width(), image.photo->height(), image.T_cloud_camera};
    }
    return {scene, image.camera, image.temperatures.width(), image.temperatures.height(), image.T_cloud_camera};
}

void setValues(PointCloud& cloud, const Blend<1>& temperatures, const Blend<3>& colours) {
    if (!temperatures.empty()) {
        std::erase_if(cloud.fields, [](const ScalarField& field) { return field.name == temperatureField; });
        std::vector<float>& values = cloud.fields.emplace_back(ScalarField{temperatureField}).values;
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            values.push_back(temperatures.at(point).value_or(Values<1>(std::numeric_limits<float>::quiet_NaN()))[0]);
        }
    }
    if (colours.empty()) {
        return;
    }
    cloud.colours.resize(cloud.size(), {128, 128, 128});
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        if (const auto colour = colours.at(point)) {
            Eigen::Array<std::uint8_t, 3, 1>::Map(cloud.colours[point].data()) = colour->round().cast<std::uint8_t>();
        }
    }
}

} // namespace
} // namespace fusion

Fusion fuseImages(PointCloud cloud, std::size_t images, const ImageSource& imageAt, const FusionOptions& options,
                  const Progress& progress) {
    using namespace fusion;
    // The views of a batch are rendered in parallel.
    constexpr std::size_t batchSize = 4;
    progress.report(0, "Finding surfaces");
    double grain = options.grain;
    if (grain <= 0) {
        // About six points to a disc, at most a million discs, and none under a centimetre.
        grain = std::max(0.01, voxelSizeFor(cloud.offsets, std::clamp<std::size_t>(cloud.size() / 6, 100, 1'000'000)));
    }
    const Scene scene(cloud, grain, options.range, progress.part(0, 0.2));
    Fusion result{.adjustments = std::vector<ImageAdjustment>(images)};
    if (options.adjust) {
        result.adjustments = adjustImages(scene, images, imageAt, progress.part(0.2, 0.6));
    }
    const PointBlocks blocks(cloud.offsets, blockSize);
    Blend<1> temperatures(cloud, blocks, thermalTolerance);
    Blend<3> colours(cloud, blocks, colourTolerance);
    for (std::size_t first = 0; first < images; first += batchSize) {
        progress.part(0.6, 1).step(first, images).report(0, "Projecting images");
        std::vector<PosedImage> batch(std::min(batchSize, images - first));
        std::vector<std::optional<SurfaceView>> views(batch.size());
        tbb::parallel_for(std::size_t{0}, batch.size(), [&](std::size_t at) {
            batch[at] = imageAt(first + at);
            if (options.adjust) {
                apply(result.adjustments[first + at], batch[at]);
            }
            result.adjustments[first + at].T_cloud_camera = batch[at].T_cloud_camera;
            views[at] = viewOf(scene, batch[at]);
        });
        for (std::size_t at = 0; at < batch.size(); ++at) {
            if (batch[at].photo != nullptr) {
                result.seen.push_back(colours.add(*views[at], *batch[at].photo));
            } else {
                result.seen.push_back(temperatures.add(*views[at], batch[at].temperatures));
            }
        }
    }
    setValues(cloud, temperatures, colours);
    result.cloud = std::move(cloud);
    return result;
}

} // namespace thermarover
