#include "thermarover/thermal/measurements.hpp"

#include <cmath>

namespace thermarover {

std::vector<float> valuesUnder(const Grid<float>& image, const ImageShape& shape) {
    std::vector<float> values;
    const auto [left, right] = std::minmax(shape.from[0], shape.to[0]);
    const auto [top, bottom] = std::minmax(shape.from[1], shape.to[1]);
    if (shape.kind == ImageShape::Kind::Box) {
        for (int row = std::max(top, 0); row <= std::min(bottom, image.height() - 1); ++row) {
            for (int column = std::max(left, 0); column <= std::min(right, image.width() - 1); ++column) {
                values.push_back(image(column, row));
            }
        }
        return values;
    }
    const int steps = std::max(right - left, bottom - top);
    for (int step = 0; step <= steps; ++step) {
        const auto at = [&](int axis) {
            return static_cast<int>(
                std::lround(std::lerp(shape.from[axis], shape.to[axis], 1.0 * step / std::max(steps, 1))));
        };
        if (image.contains(at(0), at(1))) {
            values.push_back(image(at(0), at(1)));
        }
    }
    return values;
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
