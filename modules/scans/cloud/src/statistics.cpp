#include "thermarover/cloud/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

ValueRange rangeOf(std::span<const float> values, double tail) {
    std::vector<float> finite;
    finite.reserve(values.size());
    std::copy_if(values.begin(), values.end(), std::back_inserter(finite),
                 [](float value) { return std::isfinite(value); });
    if (finite.empty()) {
        return {};
    }
    const auto ranked = [&](std::ptrdiff_t rank) {
        std::nth_element(finite.begin(), finite.begin() + rank, finite.end());
        return finite[rank];
    };
    const auto leftOut = static_cast<std::ptrdiff_t>(tail * static_cast<double>(finite.size() - 1));
    const ValueRange range{ranked(leftOut), ranked(std::ssize(finite) - 1 - leftOut)};
    if (range.high > range.low) {
        return range;
    }
    if (leftOut > 0) {
        return rangeOf(values);
    }
    const double margin = std::max(0.5, std::abs(range.low) * 1e-6);
    return {range.low - margin, range.low + margin};
}

Histogram histogramOf(std::span<const float> values, int bins) {
    Histogram histogram{rangeOf(values)};
    ValueRange& range = histogram.range;
    const bool whole = std::all_of(values.begin(), values.end(),
                                   [](float value) { return !std::isfinite(value) || value == std::floor(value); });
    if (whole && range.low == std::floor(range.low)) {
        const double numbers = range.high - range.low + 1;
        const double width = std::ceil(numbers / bins);
        bins = static_cast<int>(std::ceil(numbers / width));
        range = {range.low - 0.5, range.low - 0.5 + bins * width};
    }
    histogram.counts.resize(bins);
    const double width = histogram.binWidth();
    for (const float value : values) {
        if (std::isfinite(value)) {
            ++histogram.counts[std::clamp(static_cast<int>((value - range.low) / width), 0, bins - 1)];
        }
    }
    return histogram;
}

} // namespace thermarover
