#pragma once

#include "surface_view.hpp"

/// Reading thermograms and photographs alike.
namespace thermarover::fusion {

template <int Channels>
using Values = Eigen::Array<float, Channels, 1>;

inline Values<1> channelsOf(float value) {
    return Values<1>(value);
}

inline Values<3> channelsOf(const Rgb& colour) {
    return Eigen::Array<std::uint8_t, 3, 1>(colour.data()).cast<float>();
}

template <typename Value>
auto pixelAt(const Grid<Value>& image, double column, double row) {
    return channelsOf(image(static_cast<int>(std::clamp(column, 0.0, image.width() - 1.0)),
                            static_cast<int>(std::clamp(row, 0.0, image.height() - 1.0))));
}

/// By bilinear interpolation.
template <typename Value>
auto valueAt(const Grid<Value>& image, Point2 pixel) {
    const double x = std::clamp(pixel.x, 0.0, image.width() - 1.0);
    const double y = std::clamp(pixel.y, 0.0, image.height() - 1.0);
    const auto across = static_cast<float>(x - static_cast<int>(x));
    const auto down = static_cast<float>(y - static_cast<int>(y));
    return ((1 - down) * ((1 - across) * pixelAt(image, x, y) + across * pixelAt(image, x + 1, y)) +
            down * ((1 - across) * pixelAt(image, x, y + 1) + across * pixelAt(image, x + 1, y + 1)))
        .eval();
}

/// The least and the greatest value in a square of pixels round a place, with `reach` pixels on each side of it.
template <typename Value>
auto rangeAt(const Grid<Value>& image, Point2 pixel, int reach) {
    auto least = pixelAt(image, pixel.x, pixel.y);
    auto most = least;
    for (int down = 1 - reach; down <= reach; ++down) {
        for (int across = 1 - reach; across <= reach; ++across) {
            const auto value = pixelAt(image, pixel.x + across, pixel.y + down);
            least = least.min(value);
            most = most.max(value);
        }
    }
    return std::pair(least, most);
}

/// Whether the value of a point beside an edge is its own. The geometry says which two surfaces its pixel may have
/// seen, and where the image shows each alone. The value is kept if the other surface cannot have spoilt it by more
/// than `tolerance`. So an air leak in a corner is kept: it is colder than both, which no mixture of them is.
template <typename Value>
bool isUnmixed(const Grid<Value>& image, const SurfaceView& view, const SurfaceView::Sighting& sighting,
               float tolerance) {
    const auto value = valueAt(image, sighting.pixel);
    auto least = decltype(value)::Constant(std::numeric_limits<float>::infinity()).eval();
    auto most = (-least).eval();
    bool seesOwn = false;
    const SurfaceView::Sides sides = view.sidesOf(sighting);
    const auto inFront =
        std::count_if(sides.begin(), sides.end(), [](const SurfaceView::Side& side) { return side.lead > 0; });
    // What shows through a hole in the scan is hidden.
    if (sighting.edge == SurfaceView::Edge::Silhouette && inFront >= 3) {
        return false;
    }
    float greatestLead = 0;
    for (const SurfaceView::Side& side : sides) {
        const auto pure = valueAt(image, side.pixel);
        if (side.own && (value - pure).abs().maxCoeff() <= tolerance) {
            return true;
        }
        seesOwn = seesOwn || side.own;

        greatestLead = std::max(greatestLead, side.lead);
        least = least.min(pure);
        most = most.max(pure);
    }
    if (sighting.edge == SurfaceView::Edge::Crease && (least <= most).all() &&
        (least - value).max(value - most).maxCoeff() > tolerance) {
        return true;
    }
    // A strip too narrow to show alone, such as a door's jamb, has only its own pixels to go by. But what is glimpsed
    // through a gap, or far behind an edge, may be hidden if the pose is a pixel off.
    constexpr float deepestJamb = 0.5F;
    if (inFront >= 2 || greatestLead > deepestJamb) {
        return false;
    }
    const auto [low, high] = rangeAt(image, sighting.pixel, 2);
    return !seesOwn && (high - low).maxCoeff() <= tolerance;
}

} // namespace thermarover::fusion
