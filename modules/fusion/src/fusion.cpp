#include "thermarover/fusion/fusion.hpp"

#include "surface_view.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <atomic>

namespace thermarover {
namespace fusion {
namespace {

/// Beside an edge, pixels that differ by more than this have seen two surfaces: in kelvin, and in levels of a colour.
constexpr float mostThermalSpread = 1.5F;
constexpr float mostColourSpread = 60;

template <int Channels>
using Values = Eigen::Array<float, Channels, 1>;

Values<1> channelsOf(float value) {
    return Values<1>(value);
}

Values<3> channelsOf(const Rgb& colour) {
    return Eigen::Array<std::uint8_t, 3, 1>(colour.data()).cast<float>();
}

/// The weighted mean of what the images say of each point.
template <int Channels>
class Blend {
public:
    bool empty() const { return sums_.empty(); }

    /// Returns how many points it has seen.
    template <typename Value>
    std::size_t add(const PointCloud& cloud, const SurfaceView& view, const Grid<Value>& image, float mostSpread) {
        sums_.resize(cloud.size(), Values<Channels + 1>::Zero());
        std::atomic<std::size_t> seen = 0;
        tbb::parallel_for(tbb::blocked_range<std::size_t>(0, cloud.size()), [&](const auto& range) {
            std::size_t here = 0;
            for (std::size_t point = range.begin(); point < range.end(); ++point) {
                const auto sighting = view.sightingOf(cloud.offsets[point]);
                if (sighting && (!sighting->nearEdge || spreadAt(image, sighting->pixel) <= mostSpread)) {
                    if (const Values<Channels> value = valueAt(image, sighting->pixel); value.isFinite().all()) {
                        sums_[point].template head<Channels>() += sighting->weight * value;
                        sums_[point][Channels] += sighting->weight;
                        ++here;
                    }
                }
            }
            seen += here;
        });
        return seen;
    }

    std::optional<Values<Channels>> at(std::size_t point) const {
        const float weight = sums_[point][Channels];
        return weight > 0 ? std::optional<Values<Channels>>(sums_[point].template head<Channels>() / weight)
                          : std::nullopt;
    }

private:
    template <typename Value>
    static Values<Channels> pixelAt(const Grid<Value>& image, double column, double row) {
        return channelsOf(image(std::clamp(static_cast<int>(column), 0, image.width() - 1),
                                std::clamp(static_cast<int>(row), 0, image.height() - 1)));
    }

    template <typename Value>
    static Values<Channels> valueAt(const Grid<Value>& image, Point2 pixel) {
        const auto [x, y] = Point2{std::max(pixel.x, 0.0), std::max(pixel.y, 0.0)};
        const auto across = static_cast<float>(x - static_cast<int>(x));
        const auto down = static_cast<float>(y - static_cast<int>(y));
        return (1 - down) * ((1 - across) * pixelAt(image, x, y) + across * pixelAt(image, x + 1, y)) +
               down * ((1 - across) * pixelAt(image, x, y + 1) + across * pixelAt(image, x + 1, y + 1));
    }

    /// Over four pixels square, which allows for a pose that is a pixel off.
    template <typename Value>
    static float spreadAt(const Grid<Value>& image, Point2 pixel) {
        Values<Channels> least = pixelAt(image, pixel.x, pixel.y);
        Values<Channels> most = least;
        for (int down = -1; down <= 2; ++down) {
            for (int across = -1; across <= 2; ++across) {
                const Values<Channels> value = pixelAt(image, pixel.x + across, pixel.y + down);
                least = least.min(value);
                most = most.max(value);
            }
        }
        return (most - least).maxCoeff();
    }

    std::vector<Values<Channels + 1>> sums_;
};

} // namespace
} // namespace fusion

Fusion fuseImages(PointCloud cloud, std::size_t images, const std::function<PosedImage(std::size_t)>& imageAt,
                  const Progress& progress) {
    using namespace fusion;
    progress.report(0, "Finding surfaces");
    const double voxel = voxelSizeFor(cloud.offsets, std::clamp<std::size_t>(cloud.size() / 6, 100, 1'000'000));
    const Surfels surfels(cloud.offsets, std::max(voxel, 0.01), progress.part(0, 0.3));
    Blend<1> temperatures;
    Blend<3> colours;
    Fusion result;
    for (std::size_t index = 0; index < images; ++index) {
        progress.part(0.3, 1).step(index, images).report(0, "Projecting images");
        const PosedImage image = imageAt(index);
        const auto viewOf = [&](const auto& pixels) {
            return SurfaceView(
                surfels, image.camera, pixels.width(), pixels.height(),
                isometryOf(image.T_cloud_camera.inverse() * Pose3{.translation = cloud.origin}).cast<float>());
        };
        result.seen.push_back(
            image.photo != nullptr
                ? colours.add(cloud, viewOf(*image.photo), *image.photo, mostColourSpread)
                : temperatures.add(cloud, viewOf(image.temperatures), image.temperatures, mostThermalSpread));
    }
    if (!temperatures.empty()) {
        std::erase_if(cloud.fields, [](const ScalarField& field) { return field.name == temperatureField; });
        std::vector<float>& values = cloud.fields.emplace_back(ScalarField{temperatureField}).values;
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            values.push_back(temperatures.at(point).value_or(Values<1>(std::numeric_limits<float>::quiet_NaN()))[0]);
        }
    }
    cloud.colours.resize(colours.empty() ? cloud.colours.size() : cloud.size(), {128, 128, 128});
    for (std::size_t point = 0; point < cloud.size() && !colours.empty(); ++point) {
        if (const auto colour = colours.at(point)) {
            Eigen::Array<std::uint8_t, 3, 1>::Map(cloud.colours[point].data()) = colour->round().cast<std::uint8_t>();
        }
    }
    result.cloud = std::move(cloud);
    return result;
}

} // namespace thermarover
