#pragma once

#include <span>
#include <vector>

namespace thermarover {

struct ValueRange {
    double low = 0;
    double high = 1;

    friend bool operator==(const ValueRange&, const ValueRange&) = default;
};

/// From the least to the greatest finite value, leaving out the share `tail` of the values at either end.
/// It is widened if it would have no extent, so it can always be divided by.
ValueRange rangeOf(std::span<const float> values, double tail = 0);

struct Histogram {
    ValueRange range;
    std::vector<std::size_t> counts; ///< Of equally wide bins.

    double binWidth() const { return (range.high - range.low) / static_cast<double>(counts.size()); }
    double binCentre(std::size_t bin) const { return range.low + (static_cast<double>(bin) + 0.5) * binWidth(); }
};

/// Counts the finite values in up to `bins` bins. Whole numbers get bins that each hold equally many of them.
Histogram histogramOf(std::span<const float> values, int bins);

} // namespace thermarover
