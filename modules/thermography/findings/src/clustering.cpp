#include "steps.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover::findings {
namespace {

/// In k-means a value belongs wholly to its nearest centre. In fuzzy c-means, here with the fuzzifier 2, it belongs to
/// each centre in proportion to the inverse square of its distance.
Eigen::ArrayXd membershipsOf(double value, const Eigen::ArrayXd& centres, bool fuzzy) {
    const Eigen::ArrayXd nearness = ((centres - value).square() + 1e-12).inverse();
    if (fuzzy) {
        return nearness / nearness.sum();
    }
    return (nearness == nearness.maxCoeff()).cast<double>();
}

} // namespace

double warmestClusterFrom(std::span<const float> temperatures, int clusters, bool fuzzy) {
    // Clustering a histogram takes the same time however many vertices there are.
    constexpr int bins = 2000;
    constexpr int iterations = 100;
    const Histogram histogram = histogramOf(temperatures, bins);
    const auto [low, high] = histogram.range;
    Eigen::ArrayXd centres =
        low + (high - low) * (Eigen::ArrayXd::LinSpaced(clusters, 0, clusters - 1) + 0.5) / clusters;
    for (int step = 0; step < iterations; ++step) {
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
    // Walk down from the warmest centre to the border of its cluster.
    Eigen::Index warmest = 0;
    double from = centres.maxCoeff(&warmest);
    while (from > low && membershipsOf(from - histogram.binWidth(), centres, fuzzy)[warmest] > 0.5) {
        from -= histogram.binWidth();
    }
    return from;
}

} // namespace thermarover::findings
