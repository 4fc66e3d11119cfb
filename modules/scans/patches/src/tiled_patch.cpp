#include "tiled_patch.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// The least share of a tile that its samples must stand for, and the least mean of that over a patch.
constexpr float leastCover = 0.08F;
constexpr float leastMeanCover = 0.25F;

/// Up to about `count` of the members, evenly spread.
template <typename Visit>
void forSome(const Members& members, std::size_t count, const Visit& visit) {
    for (std::size_t at = 0; at < members.size(); at += 1 + members.size() / count) {
        visit(members[at]);
    }
}

/// Where most samples are flat in the small, a patch that is many times thicker than they are rough holds more than
/// one surface. Keeping it thin lets it settle on one of them.
double noiseWithin(const Samples& samples, const Members& members, const Support& support, const PlaneFit& plane) {
    double roughness = 0;
    double flat = 0;
    double all = 0;
    forSome(members, 500, [&](std::uint32_t member) {
        const double counts = samples[member].normal.isZero() ? 0 : 1;
        roughness += counts * std::max(samples[member].roughness, samples[member].blur);
        flat += counts;
        ++all;
    });
    const double most = flat > 0.6 * all ? 5 * roughness / flat : std::numeric_limits<double>::infinity();
    return std::max({std::min(plane.deviations[0], most), support.blur / support.moments.weight, 1e-12});
}

} // namespace

TiledPatch::TiledPatch(const Samples& samples, Members supporters, const PlaneFit& plane, double noise)
    : members(std::move(supporters)), fit(plane), noise_(static_cast<float>(noise)), perReach_(1 / (3 * noise_)) {
    chooseAxes(samples);
    layGrid(samples);
    findSupportedTiles(samples);
}

void TiledPatch::chooseAxes(const Samples& samples) {
    Eigen::Matrix<float, 2, 3> principal;
    principal << fit.axes.col(2).cast<float>().transpose(),
        fit.normal().cross(fit.axes.col(2)).cast<float>().transpose();
    Eigen::Matrix2Xf flat(2, std::min<std::size_t>(members.size(), 400));
    for (Eigen::Index at = 0; at < flat.cols(); ++at) {
        flat.col(at) = principal * samples[members[at * members.size() / flat.cols()]].position;
    }
    const auto areaAt = [&](float angle) {
        const Eigen::Matrix2Xf turned = Eigen::Rotation2Df(angle).toRotationMatrix() * flat;
        return (turned.rowwise().maxCoeff() - turned.rowwise().minCoeff()).prod();
    };
    std::pair best{areaAt(0), 0.0F};
    for (const float step : {0.2F, 0.04F, 0.008F}) {
        const float middle = best.second;
        for (int turn = -4; turn <= 4 && members.size() > 100; ++turn) {
            const float angle = middle + step * static_cast<float>(turn);
            best = std::min(best, {areaAt(angle), angle});
        }
    }
    axes_ << Eigen::Rotation2Df(best.second).toRotationMatrix() * principal, fit.normal().cast<float>().transpose();
}

/// Three deviations go to nothing on a clean scan, so the spacing bounds the grid size from below.
void TiledPatch::layGrid(const Samples& samples) {
    corner_ = fit.centre.cast<float>();
    for (const std::uint32_t member : members) {
        rectangle_.extend(local(samples[member].position).head<2>());
    }
    std::vector<float> spacings;
    forSome(members, 200, [&](std::uint32_t member) { spacings.push_back(samples[member].spacing); });
    const auto usual = spacings.begin() + std::ssize(spacings) * 2 / 3;
    std::nth_element(spacings.begin(), usual, spacings.end());
    const float fewEnough = std::sqrt(rectangle_.volume() / static_cast<float>(20 * members.size()));
    gridSize_ = std::max({3 * noise_, 2.2F * *usual, fewEnough, rectangle_.sizes().maxCoeff() / 2000});
    perTile_ = 1 / gridSize_;
    const Eigen::Vector2f start = rectangle_.min().array() - margin * gridSize_;
    corner_ += axes_.topRows<2>().transpose() * start;
    rectangle_.translate(-start);
    columns_ = static_cast<int>(rectangle_.max().x() * perTile_) + margin + 1;
    rows_ = static_cast<int>(rectangle_.max().y() * perTile_) + margin + 1;
}

/// A scanner's density falls with range, so a tile's count is taken against that of the samples' own surroundings.
void TiledPatch::findSupportedTiles(const Samples& samples) {
    std::vector<float> cover(static_cast<std::size_t>(columns_) * rows_);
    for (const std::uint32_t member : members) {
        const float side = samples[member].spacing * perTile_;
        float& tile = cover[tileOf(local(samples[member].position))];
        tile = std::min(1.0F, tile + side * side);
    }
    Eigen::Array3f sums = Eigen::Array3f::Zero();
    for (const float share : cover) {
        sums += Eigen::Array3f(share > 0 ? 1 : 0, share, share * share);
    }
    const float mean = sums[1] / sums[0];
    const float threshold =
        std::clamp(mean - 2 * std::sqrt(std::max(0.0F, sums[2] / sums[0] - mean * mean)), leastCover, 2 * leastCover);
    covered_ = mean > leastMeanCover && fit.deviations[1] > 0.1 * std::min<double>(gridSize_, fit.deviations[2]);

    gaps_.resize(cover.size());
    std::transform(cover.begin(), cover.end(), gaps_.begin(),
                   [&](float share) { return share > threshold ? 0 : 1e6F; });
    const int count = static_cast<int>(gaps_.size());
    for (const int way : {1, -1}) {
        for (int tile = way > 0 ? columns_ + 1 : count - columns_ - 2; tile >= 0 && tile < count; tile += way) {
            const float* before = &gaps_[tile - way * columns_];
            gaps_[tile] =
                std::min({gaps_[tile], gaps_[tile - way] + 1, before[0] + 1, before[-1] + 1.4F, before[1] + 1.4F});
        }
    }
    // From the middle of a tile to the edge of the other.
    for (float& gap : gaps_) {
        gap = std::max(0.0F, gap - 0.5F) * gridSize_;
    }
}

float TiledPatch::shareBefore(const TiledPatch& other, const Vector3f& position) const {
    const float side = other.local(fit.centre.cast<float>()).z();
    const auto spread =
        static_cast<float>((fit.axes.transpose() * other.fit.normal()).cwiseProduct(fit.deviations).norm());
    if (std::abs(normal().dot(other.normal())) > 0.8F || std::abs(side) < spread) {
        return 1;
    }
    const float before = (side > 0 ? 1.0F : -1.0F) * other.local(position).z();
    return 1 / (1 + std::exp(-1.7F * before / std::max(noise_, other.noise_ / 2)));
}

bool TiledPatch::standsOut(const Samples& samples, std::span<const TiledPatch* const> owners) const {
    float usual = 0;
    for (const std::uint32_t member : members) {
        usual += samples[member].spacing / static_cast<float>(members.size());
    }
    const auto standsAcross = [&](const TiledPatch* other) {
        return other != nullptr && std::abs(other->normal().dot(normal())) < 0.5F && other->noise_ < 2 * noise_;
    };
    std::array<float, 2> counts{};
    for (std::size_t block = 0; block < samples.blocks.size(); ++block) {
        for (const Sample& sample :
             touches(samples.blocks[block], 4.5F) ? samples.of(block) : std::span<const Sample>()) {
            const float across = local(sample.position).z();
            if (std::abs(across) < 4.5F * noise_ && squaredReach(sample.position - across * normal(), 0) < 0.01F &&
                sample.agreesWith(normal()) && !standsAcross(owners[&sample - samples.all.data()])) {
                counts[std::abs(across) < 1.5F * noise_ ? 0 : 1] +=
                    std::min(1.0F, std::pow(sample.spacing / usual, 2.0F));
            }
        }
    }
    const auto [within, beside] = counts;
    return beside / 2 < 0.55F * within && within - beside / 2 > 3.5F * std::sqrt(within + beside / 4);
}

bool TiledPatch::touches(const Samples::Block& block, float deviations) const {
    const Vector3f at = local(block.centre);
    return std::abs(at.z()) <= block.radius + deviations * noise_ &&
           rectangle_.exteriorDistance(at.head<2>()) <= block.radius + margin * gridSize_;
}

bool TiledPatch::meets(const TiledPatch& other) const {
    const Eigen::Matrix3f turn = axes_ * other.axes_.transpose();
    const Vector3f centre = local(other.corner_) + turn.leftCols<2>() * other.rectangle_.center();
    const Vector3f half =
        (turn.leftCols<2>().cwiseAbs() * other.rectangle_.sizes() / 2).array() + gridSize_ + other.gridSize_;
    return std::abs(centre.z()) <= half.z() &&
           rectangle_.intersects({centre.head<2>() - half.head<2>(), centre.head<2>() + half.head<2>()});
}

Patch TiledPatch::result(const Samples& samples, const Vector3d& shift) const {
    std::vector<Eigen::AlignedBox2f> filled(gaps_.size());
    for (const std::uint32_t member : members) {
        const Vector3f at = local(samples[member].position);
        if (gaps_[tileOf(at)] == 0) {
            filled[tileOf(at)].extend(at.head<2>());
        }
    }
    // A lone empty tile amid supported ones is chance, not a hole.
    const auto holds = [&](int tile) {
        const auto full = [&](int other) {
            return other >= 0 && other < std::ssize(filled) && !filled[other].isEmpty();
        };
        return full(tile) || (full(tile - 1) && full(tile + 1)) || (full(tile - columns_) && full(tile + columns_));
    };
    Patch patch{.centre = pointOf(fit.centre + shift),
                .normal = pointOf(normal().cast<double>()),
                .axes = {pointOf(axes_.row(0).cast<double>()), pointOf(axes_.row(1).cast<double>())},
                .gridSize = gridSize_,
                .deviation = fit.deviations[0],
                .planarity = 1 - fit.thickness(),
                .points = members.size()};
    const Vector3f centre = local(fit.centre.cast<float>());
    for (int tile = 0; tile < std::ssize(filled); ++tile) {
        if (!holds(tile)) {
            continue;
        }
        const std::array place{tile % columns_, tile / columns_};
        Tile& cut = patch.tiles.emplace_back();
        for (int axis = 0; axis < 2; ++axis) {
            const int step = axis == 0 ? 1 : columns_;
            const float start = static_cast<float>(place[axis]) * gridSize_;
            const bool whole = filled[tile].isEmpty();
            cut.min[axis] = (whole || holds(tile - step) ? start : filled[tile].min()[axis]) - centre[axis];
            cut.max[axis] = (whole || holds(tile + step) ? start + gridSize_ : filled[tile].max()[axis]) - centre[axis];
        }
    }
    return patch;
}

Model patchesOf(const Samples& samples, std::vector<Members> sets, const std::vector<Support>& supports) {
    std::vector<std::optional<TiledPatch>> made(sets.size());
    tbb::parallel_for(std::size_t{0}, sets.size(), [&](std::size_t set) {
        if (sets[set].size() >= leastMembers) {
            const Support support = supports.empty() ? supportOf(samples, sets[set]) : supports[set];
            const PlaneFit plane = support.moments.fit();
            const double noise = noiseWithin(samples, sets[set], support, plane);
            made[set].emplace(samples, std::move(sets[set]), plane, noise);
        }
    });
    Model model;
    for (std::optional<TiledPatch>& patch : made) {
        if (patch) {
            model.push_back(std::move(*patch));
        }
    }
    return model;
}

} // namespace thermarover::patches
