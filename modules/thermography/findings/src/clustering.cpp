#include "steps.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover::findings {
namespace {

/// In k-means a value is wholly of its nearest centre; in fuzzy c-means, with the exponent 2, of all by nearness.
Eigen::ArrayXd membershipsOf(double value, const Eigen::ArrayXd& centres, bool fuzzy) {
    const Eigen::ArrayXd nearness = ((centres - value).square() + 1e-12).inverse();
    return fuzzy ? (nearness / nearness.sum()).eval() : (nearness == nearness.maxCoeff()).cast<double>().eval();
}

} // namespace

double warmestClusterFrom(std::span<const float> temperatures, int clusters, bool fuzzy) {
    const Histogram histogram = histogramOf(temperatures, 2000);
    const auto [low, high] = histogram.range;
    Eigen::ArrayXd centres =
        low + (high - low) * (Eigen::ArrayXd::LinSpaced(clusters, 0, clusters - 1) + 0.5) / clusters;
    for (int step = 0; step < 100; ++step) {
        Eigen::ArrayXd weights = Eigen::ArrayXd::Zero(clusters);
        Eigen::ArrayXd sums = weights;
        for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
            const Eigen::ArrayXd shares = membershipsOf(histogram.binCentre(bin), centres, fuzzy).square() *
                                          static_cast<double>(histogram.counts[bin]);
            weights += shares;
            sums += shares * histogram.binCentre(bin);
        }
        centres = (weights > 0).select(sums / weights, centres);
    }
    Eigen::Index warmest = 0;
    double from = centres.maxCoeff(&warmest);
    while (from > low && membershipsOf(from - histogram.binWidth(), centres, fuzzy)[warmest] > 0.5) {
        from -= histogram.binWidth();
    }
    return from;
}

} // namespace thermarover::findings
