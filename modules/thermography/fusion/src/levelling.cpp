#include "adjustment.hpp"

#include <Eigen/SparseCholesky>

#include <map>

namespace thermarover::fusion {
namespace {

/// Kelvin. Uncooled cameras are specified to 2 K, so two that differ by more have not seen the same thing.
constexpr float greatestDrift = 4;
constexpr std::size_t samplesPerImage = 1500;

/// One disc in two images. The unknowns are an offset for each image, and then a vignetting for each, of which only
/// that of a lens's first image is used.
struct Overlap {
    Eigen::Vector4i unknowns = Eigen::Vector4i::Zero();
    Eigen::Vector4d factors;
    double difference = 0;
};

/// Each sample is compared with that of the image which sees its disc best.
std::vector<Overlap> overlapsOf(const std::vector<Exposure>& exposures, std::size_t discs) {
    std::vector<std::pair<int, const Sample*>> best(discs);
    const auto count = static_cast<int>(exposures.size());
    for (int image = 0; image < count; ++image) {
        for (const Sample& sample : exposures[image].samples) {
            if (best[sample.disc].second == nullptr || best[sample.disc].second->weight < sample.weight) {
                best[sample.disc] = {image, &sample};
            }
        }
    }
    const auto vignettingOf = [&](int image) { return count + static_cast<int>(exposures[image].lens); };
    std::vector<Overlap> overlaps;
    for (int image = 0; image < count; ++image) {
        const std::vector<Sample>& samples = exposures[image].samples;
        for (std::size_t at = 0; at < samples.size(); at += 1 + samples.size() / samplesPerImage) {
            const auto [other, theirs] = best[samples[at].disc];
            if (other != image && std::abs(samples[at].value - theirs->value) < greatestDrift) {
                overlaps.push_back({{image, other, vignettingOf(image), vignettingOf(other)},
                                    {1, -1, samples[at].offCentre, -theirs->offCentre},
                                    samples[at].value - theirs->value});
            }
        }
    }
    return overlaps;
}

/// The terms of the normal matrix that one pair of images contributes.
struct PairBlock {
    Eigen::Vector4i unknowns = Eigen::Vector4i::Zero();
    Eigen::Matrix4d products = Eigen::Matrix4d::Zero();
};

/// One step of iteratively reweighted least squares, with Cauchy weights of this scale on the residuals of `last`.
Eigen::VectorXd reweightedLeastSquares(const std::vector<Overlap>& overlaps, const Eigen::VectorXd& last,
                                       double scale) {
    // An offset of zero counts as one sample, which fixes the mean and holds an image with hardly any overlap.
    constexpr double prior = 1;
    std::map<std::pair<int, int>, PairBlock> byPair;
    Eigen::VectorXd right = Eigen::VectorXd::Zero(last.size());
    for (const Overlap& overlap : overlaps) {
        const double residual = (overlap.factors.dot(last(overlap.unknowns)) - overlap.difference) / scale;
        const Eigen::Vector4d weighted = overlap.factors / (1 + residual * residual);
        PairBlock& block = byPair[{overlap.unknowns[0], overlap.unknowns[1]}];
        block.unknowns = overlap.unknowns;
        block.products += weighted * overlap.factors.transpose();
        for (int term = 0; term < 4; ++term) {
            right[overlap.unknowns[term]] += weighted[term] * overlap.difference;
        }
    }
    std::vector<Eigen::Triplet<double>> entries;
    for (int unknown = 0; unknown < last.size(); ++unknown) {
        entries.emplace_back(unknown, unknown, prior);
    }
    for (const auto& [pair, block] : byPair) {
        for (int row = 0; row < 4; ++row) {
            for (int column = 0; column < 4; ++column) {
                entries.emplace_back(block.unknowns[row], block.unknowns[column], block.products(row, column));
            }
        }
    }
    Eigen::SparseMatrix<double> normal(last.size(), last.size());
    normal.setFromTriplets(entries.begin(), entries.end());
    return Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(normal).solve(right);
}

} // namespace

void levelExposures(std::vector<Exposure>& exposures, std::size_t discs) {
    const std::vector<Overlap> overlaps = overlapsOf(exposures, discs);
    if (overlaps.empty()) {
        return;
    }
    const Eigen::Index count = std::ssize(exposures);
    Eigen::VectorXd unknowns = Eigen::VectorXd::Zero(2 * count);
    // The scale shrinks as the offsets settle, so that ever smaller disagreements count as outliers.
    for (const double kelvin : {3.0, 0.6, 0.3, 0.2}) {
        unknowns = reweightedLeastSquares(overlaps, unknowns, kelvin);
    }
    for (Eigen::Index image = 0; image < count; ++image) {
        Exposure& exposure = exposures[image];
        exposure.adjustment.offset = unknowns[image];
        exposure.adjustment.vignetting = unknowns[count + static_cast<Eigen::Index>(exposure.lens)];
    }
}

} // namespace thermarover::fusion
