#include "thermarover/thermal/measurements.hpp"

#include <cmath>

namespace thermarover {
namespace {

std::vector<Pixel> pixelsAlong(const Pixel& from, const Pixel& to) {
    const int steps = std::max(std::abs(to[0] - from[0]), std::abs(to[1] - from[1]));
    std::vector<Pixel> pixels;
    for (int step = 0; step <= steps; ++step) {
        pixels.push_back(pixelAt(middleOf(from) + (middleOf(to) - middleOf(from)) * (1.0 * step / std::max(steps, 1))));
    }
    return pixels;
}

std::vector<Pixel> pixelsWithin(const ImageShape& shape, int width, int height) {
    std::array<Polyline, 1> ring{shape.outline()};
    if (ring[0].empty()) {
        return {};
    }
    const Box2 box = boundsOf(ring[0]);
    ring[0].push_back(ring[0].front());
    const Pixel first = pixelAt(box.min);
    const Pixel last = pixelAt(box.max);
    std::vector<Pixel> pixels;
    for (int row = std::max(first[1], 0); row <= std::min(last[1], height - 1); ++row) {
        for (int column = std::max(first[0], 0); column <= std::min(last[0], width - 1); ++column) {
            const Point2 middle = middleOf({column, row});
            if (shape.kind == ImageShape::Kind::Box || insideRings(middle, ring) ||
                distanceToLine(middle, ring[0]) < 0.5) {
                pixels.push_back({column, row});
            }
        }
    }
    return pixels;
}

} // namespace

std::vector<Pixel> ImageShape::handles() const {
    if (kind == Kind::Polygon) {
        return corners;
    }
    if (kind == Kind::Spot) {
        return {to};
    }
    return {from, to};
}

void ImageShape::setHandles(const std::vector<Pixel>& handles) {
    from = handles.front();
    to = handles.back();
    if (kind == Kind::Polygon) {
        corners = handles;
    }
}

Polyline ImageShape::outline() const {
    const Point2 start = middleOf(from);
    const Point2 end = middleOf(to);
    if (kind == Kind::Box) {
        return {start, {end.x, start.y}, end, {start.x, end.y}};
    }
    Polyline ring;
    if (kind == Kind::Ellipse) {
        constexpr int sides = 36;
        for (int side = 0; side < sides; ++side) {
            const Point2 direction = directionAt(radians(360.0 * side / sides));
            ring.push_back(
                {std::lerp(start.x, end.x, (1 + direction.x) / 2), std::lerp(start.y, end.y, (1 + direction.y) / 2)});
        }
    } else {
        std::ranges::transform(handles(), std::back_inserter(ring), middleOf);
    }
    return ring;
}

Point2 middleOf(const Pixel& pixel) {
    return {1.0 * pixel[0], 1.0 * pixel[1]};
}

Pixel pixelAt(Point2 point) {
    return {static_cast<int>(std::lround(point.x)), static_cast<int>(std::lround(point.y))};
}

ImageShape polygonThrough(std::span<const Point2> corners) {
    ImageShape polygon{ImageShape::Kind::Polygon};
    std::vector<Pixel> pixels;
    std::ranges::transform(corners, std::back_inserter(pixels), pixelAt);
    if (!pixels.empty()) {
        polygon.setHandles(pixels);
    }
    return polygon;
}

std::vector<Pixel> pixelsUnder(const ImageShape& shape, int width, int height) {
    if (shape.isArea()) {
        return pixelsWithin(shape, width, height);
    }
    std::vector<Pixel> pixels = pixelsAlong(shape.from, shape.to);
    std::erase_if(pixels, [&](const Pixel& pixel) {
        return pixel[0] < 0 || pixel[1] < 0 || pixel[0] >= width || pixel[1] >= height;
    });
    return pixels;
}

std::vector<float> valuesUnder(const Grid<float>& image, const ImageShape& shape) {
    std::vector<float> values;
    for (const auto& [column, row] : pixelsUnder(shape, image.width(), image.height())) {
        values.push_back(image(column, row));
    }
    return values;
}

std::optional<std::array<Pixel, 2>> extremesUnder(const Grid<float>& image, const ImageShape& shape) {
    const auto valueAt = [&](const Pixel& pixel) { return image(pixel[0], pixel[1]); };
    std::vector<Pixel> pixels = pixelsUnder(shape, image.width(), image.height());
    std::erase_if(pixels, [&](const Pixel& pixel) { return !std::isfinite(valueAt(pixel)); });
    if (pixels.empty()) {
        return std::nullopt;
    }
    const auto [coldest, warmest] = std::ranges::minmax(pixels, {}, valueAt);
    return std::array{coldest, warmest};
}

std::optional<double> differenceFromReference(const Grid<float>& image, const ImageShape& shape,
                                              std::span<const ImageShape> shapes) {
    const auto reference = std::ranges::find_if(shapes, &ImageShape::isReference);
    if (reference == shapes.end() || shape.isReference) {
        return std::nullopt;
    }
    return statisticsOf(valuesUnder(image, shape)).mean - statisticsOf(valuesUnder(image, *reference)).mean;
}

Statistics statisticsOf(std::span<const float> values) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    Statistics statistics{0, none, none, none, none};
    double mean = 0;
    double squares = 0;
    // Welford's online algorithm.
    for (const double value : values) {
        if (std::isfinite(value)) {
            const double step = value - mean;
            mean += step / static_cast<double>(++statistics.count);
            squares += step * (value - mean);
            statistics = {statistics.count, std::fmin(statistics.least, value), mean,
                          std::fmax(statistics.most, value)};
        }
    }
    statistics.deviation = std::sqrt(squares / static_cast<double>(statistics.count));
    return statistics;
}

} // namespace thermarover
