#include "tiled_patch.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// The least share of a tile that its samples must stand for, and the least mean of that over a patch.
constexpr float leastCover = 0.08F;
constexpr float leastMeanCover = 0.25F;
/// A patch narrower than this share of its grid size and of its length is a line.
constexpr double leastWidth = 0.1;

/// The grid size is at least this many spacings, so that a tile of a surface holds several samples.
constexpr float leastGridSpacings = 2.2F;
/// These two bound the grid's memory.
constexpr std::size_t mostTilesPerSample = 20;
constexpr float mostTilesPerSide = 2000;

/// In tiles. The margin is wider where the samples are sparse, so that the patch can reach the next scan line.
constexpr int leastMargin = 3;
constexpr int mostMargin = 10;
constexpr float marginSpacings = 3;

/// Visits up to about `count` of the members, evenly spread.
template <typename Visit>
void forSome(const Members& members, std::size_t count, const Visit& visit) {
    for (std::size_t at = 0; at < members.size(); at += 1 + members.size() / count) {
        visit(members[at]);
    }
}

/// Where most samples are flat in the small, a patch that is many times thicker than they are rough holds more than
/// one surface. Keeping it thin lets it settle on one of them.
double noiseWithin(const Samples& samples, const Members& members, const Support& support, const PlaneFit& plane) {
    constexpr double leastFlatShare = 0.6;
    constexpr double mostNoiseInRoughness = 5;
    double roughness = 0;
    double flat = 0;
    double all = 0;
    forSome(members, 500, [&](std::uint32_t member) {
        if (!samples[member].normal.isZero()) {
            roughness += std::max(samples[member].roughness, samples[member].blur);
            ++flat;
        }
        ++all;
    });
    double noise = plane.deviations[0];
    if (flat > leastFlatShare * all) {
        noise = std::min(noise, mostNoiseInRoughness * roughness / flat);
    }
    return std::max({noise, support.blur / support.moments.weight, 1e-12});
}

/// The rotation in radians that gives points the least bounding rectangle, searched from coarse to fine.
float tightestAngle(const Eigen::Matrix2Xf& points) {
    const auto areaAt = [&](float angle) {
        const Eigen::Matrix2Xf turned = Eigen::Rotation2Df(angle).toRotationMatrix() * points;
        return (turned.rowwise().maxCoeff() - turned.rowwise().minCoeff()).prod();
    };
    std::pair best{areaAt(0), 0.0F};
    for (const float step : {0.2F, 0.04F, 0.008F}) {
        const float middle = best.second;
        for (int turn = -4; turn <= 4; ++turn) {
            const float angle = middle + step * static_cast<float>(turn);
            best = std::min(best, {areaAt(angle), angle});
        }
    }
    return best.second;
}

} // namespace

TiledPatch::TiledPatch(const Samples& samples, Members supporters, const PlaneFit& plane, double noise)
    : members(std::move(supporters)), fit(plane), noise_(static_cast<float>(noise)), perReach_(1 / (3 * noise_)) {
    chooseAxes(samples);
    layGrid(samples);
    findSupportedTiles(samples);
}

/// The paper takes the principal axes. Here those of a large patch are turned to fit its outline.
void TiledPatch::chooseAxes(const Samples& samples) {
    constexpr std::size_t leastForOutline = 100;
    constexpr std::size_t mostProbes = 400;
    Eigen::Matrix<float, 2, 3> principal;
    principal << fit.axes.col(2).cast<float>().transpose(),
        fit.normal().cross(fit.axes.col(2)).cast<float>().transpose();
    float angle = 0;
    if (members.size() > leastForOutline) {
        Eigen::Matrix2Xf flat(2, std::min(members.size(), mostProbes));
        for (Eigen::Index at = 0; at < flat.cols(); ++at) {
            flat.col(at) = principal * samples[members[at * members.size() / flat.cols()]].position;
        }
        angle = tightestAngle(flat);
    }
    axes_ << Eigen::Rotation2Df(angle).toRotationMatrix() * principal, fit.normal().cast<float>().transpose();
}

/// The paper's grid size G is three deviations (II.E). That is nothing on a clean scan, so the spacing bounds it below.
void TiledPatch::layGrid(const Samples& samples) {
    corner_ = fit.centre.cast<float>();
    float widestSpacing = 0;
    for (const std::uint32_t member : members) {
        widestSpacing = std::max(widestSpacing, samples[member].spacing);
        rectangle_.extend(local(samples[member].position).head<2>());
    }
    std::vector<float> spacings;
    forSome(members, 200, [&](std::uint32_t member) { spacings.push_back(samples[member].spacing); });
    const auto usual = spacings.begin() + std::ssize(spacings) * 2 / 3;
    std::nth_element(spacings.begin(), usual, spacings.end());
    const float fewEnough = std::sqrt(rectangle_.volume() / static_cast<float>(mostTilesPerSample * members.size()));
    gridSize_ =
        std::max({3 * noise_, leastGridSpacings * *usual, fewEnough, rectangle_.sizes().maxCoeff() / mostTilesPerSide});
    perTile_ = 1 / gridSize_;
    margin_ = static_cast<int>(std::clamp<float>(marginSpacings * widestSpacing * perTile_, leastMargin, mostMargin));
    const Eigen::Vector2f start = rectangle_.min().array() - static_cast<float>(margin_) * gridSize_;
    corner_ += axes_.topRows<2>().transpose() * start;
    rectangle_.translate(-start);
    columns_ = static_cast<int>(rectangle_.max().x() * perTile_) + margin_ + 1;
    rows_ = static_cast<int>(rectangle_.max().y() * perTile_) + margin_ + 1;
}

/// Far from the scanner a floor is seen as single lines, which lie about two spacings apart.
std::optional<Eigen::AlignedBox2f> TiledPatch::wideFootprintOf(const Sample& sample) const {
    if (sample.spacing < gridSize_) {
        return std::nullopt;
    }
    const Eigen::Array2f at = local(sample.position).head<2>();
    const float reach = std::min(sample.spacing, leastMargin * gridSize_);
    return Eigen::AlignedBox2f((at - reach).matrix(), (at + reach).matrix()).intersection(rectangle_);
}

template <typename Visit>
void TiledPatch::forTilesIn(const Eigen::AlignedBox2f& box, const Visit& visit) const {
    const Eigen::Array2i first = (box.min() * perTile_).cast<int>();
    const Eigen::Array2i last = (box.max() * perTile_).cast<int>();
    for (int row = first.y(); row <= last.y(); ++row) {
        for (int column = first.x(); column <= last.x(); ++column) {
            const Eigen::Array2f corner = Eigen::Array2i(column, row).cast<float>() * gridSize_;
            visit(row * columns_ + column, box.intersection({corner.matrix(), (corner + gridSize_).matrix()}));
        }
    }
}

/// The paper counts the points in each tile. A scanner's density falls with range, so here a tile's support is the
/// share of it that its samples cover, each with the square of its own spacing.
void TiledPatch::findSupportedTiles(const Samples& samples) {
    std::vector<float> cover(static_cast<std::size_t>(columns_) * rows_);
    for (const std::uint32_t member : members) {
        const float side = samples[member].spacing * perTile_;
        float& tile = cover[tileOf(local(samples[member].position))];
        tile = std::min(1.0F, tile + side * side);
    }
    float tiles = 0;
    float sum = 0;
    float sumOfSquares = 0;
    for (const float share : cover) {
        if (share > 0) {
            ++tiles;
            sum += share;
            sumOfSquares += share * share;
        }
    }
    const float mean = sum / tiles;
    const float deviation = std::sqrt(std::max(0.0F, sumOfSquares / tiles - mean * mean));
    // The paper's threshold T, held within limits.
    const float threshold = std::clamp(mean - 2 * deviation, leastCover, 2 * leastCover);
    covered_ = mean > leastMeanCover && fit.deviations[1] > leastWidth * std::min<double>(gridSize_, fit.deviations[2]);

    constexpr float farAway = 1e6F;
    tileDistances_.assign(cover.size(), farAway);
    for (std::size_t tile = 0; tile < cover.size(); ++tile) {
        if (cover[tile] > threshold) {
            tileDistances_[tile] = 0;
        }
    }
    spreadDistances();
}

/// A chamfer distance transform from the tiles whose distance is zero, in one pass forwards and one backwards.
void TiledPatch::spreadDistances() {
    constexpr float diagonal = 1.4F;
    const auto relax = [&](int tile, int way) {
        const float* lastRow = &tileDistances_[tile - way * columns_];
        tileDistances_[tile] = std::min({tileDistances_[tile], tileDistances_[tile - way] + 1, lastRow[0] + 1,
                                         lastRow[-1] + diagonal, lastRow[1] + diagonal});
    };
    const int count = static_cast<int>(tileDistances_.size());
    for (int tile = columns_ + 1; tile < count; ++tile) {
        relax(tile, 1);
    }
    for (int tile = count - columns_ - 2; tile >= 0; --tile) {
        relax(tile, -1);
    }
    // From the middle of a tile to the edge of the other, and from tiles to lengths.
    for (float& length : tileDistances_) {
        length = std::max(0.0F, length - 0.5F) * gridSize_;
    }
}

float TiledPatch::probabilityBefore(const TiledPatch& other, const Vector3f& position) const {
    constexpr float mostCornerCosine = 0.8F; // 37 degrees.
    // With this factor the logistic function is close to the normal distribution function.
    constexpr float logisticScale = 1.7F;
    const float side = other.local(fit.centre.cast<float>()).z();
    const auto spread =
        static_cast<float>((fit.axes.transpose() * other.fit.normal()).cwiseProduct(fit.deviations).norm());
    const bool crossesOther = std::abs(side) < spread;
    if (std::abs(normal().dot(other.normal())) > mostCornerCosine || crossesOther) {
        return 1;
    }
    float before = other.local(position).z();
    if (side <= 0) {
        before = -before;
    }
    return 1 / (1 + std::exp(-logisticScale * before / std::max(noise_, other.noise_ / 2)));
}

bool TiledPatch::standsOut(const Samples& samples, std::span<const TiledPatch* const> owners) const {
    // In deviations from the plane. The two slabs beside the patch are each as thick as its own.
    constexpr float innerSlab = 1.5F;
    constexpr float outerSlab = 4.5F;
    // A slab beside it must hold less than this share of its samples, and fewer by this many deviations of counting.
    constexpr float mostBackground = 0.55F;
    constexpr float leastSignificance = 3.5F;
    constexpr float mostCrossingCosine = 0.5F; // 60 degrees.
    constexpr float overTile = 0.01F;          // A tenth of the reach, squared.

    float meanSpacing = 0;
    for (const std::uint32_t member : members) {
        meanSpacing += samples[member].spacing / static_cast<float>(members.size());
    }
    const auto standsAcross = [&](const TiledPatch* other) {
        return other != nullptr && std::abs(other->normal().dot(normal())) < mostCrossingCosine &&
               other->noise_ < 2 * noise_;
    };
    float within = 0;
    float beside = 0;
    for (std::size_t block = 0; block < samples.blocks.size(); ++block) {
        if (!touches(samples.blocks[block], outerSlab)) {
            continue;
        }
        for (const Sample& sample : samples.inBlock(block)) {
            const float across = local(sample.position).z();
            const bool counts = std::abs(across) < outerSlab * noise_ &&
                                squaredDistanceInReaches(sample.position - across * normal(), 0) < overTile &&
                                sample.agreesWith(normal()) && !standsAcross(owners[&sample - samples.all.data()]);
            if (!counts) {
                continue;
            }
            const float weight = std::min(1.0F, std::pow(sample.spacing / meanSpacing, 2.0F));
            if (std::abs(across) < innerSlab * noise_) {
                within += weight;
            } else {
                beside += weight;
            }
        }
    }
    const float background = beside / 2;
    return background < mostBackground * within &&
           within - background > leastSignificance * std::sqrt(within + beside / 4);
}

bool TiledPatch::touches(const Samples::Block& block, float deviations) const {
    const Vector3f at = local(block.centre);
    return std::abs(at.z()) <= block.radius + deviations * noise_ &&
           rectangle_.exteriorDistance(at.head<2>()) <= block.radius + static_cast<float>(margin_) * gridSize_;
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
    std::vector<Eigen::AlignedBox2f> filled(tileDistances_.size());
    for (const std::uint32_t member : members) {
        const Vector3f at = local(samples[member].position);
        if (tileDistances_[tileOf(at)] == 0) {
            filled[tileOf(at)].extend(at.head<2>());
        }
        const auto footprint = wideFootprintOf(samples[member]);
        if (footprint && samples.liesAmong(member, fit, 3 * noise_)) {
            forTilesIn(*footprint, [&](int tile, const Eigen::AlignedBox2f& part) { filled[tile].extend(part); });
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
        const std::array cell{tile % columns_, tile / columns_};
        const std::array strides{1, columns_};
        Tile& cut = patch.tiles.emplace_back();
        for (int axis = 0; axis < 2; ++axis) {
            float low = static_cast<float>(cell[axis]) * gridSize_;
            float high = low + gridSize_;
            const Eigen::AlignedBox2f& box = filled[tile];
            if (!box.isEmpty() && !holds(tile - strides[axis])) {
                low = box.min()[axis];
            }
            if (!box.isEmpty() && !holds(tile + strides[axis])) {
                high = box.max()[axis];
            }
            cut.min[axis] = low - centre[axis];
            cut.max[axis] = high - centre[axis];
        }
    }
    return patch;
}

double shareReached(const Samples& samples, const TiledPatch& patch, std::span<const TiledPatch* const> others,
                    float partOfReach, Normals normals) {
    constexpr std::size_t mostProbes = 150;
    const std::size_t probes = std::min(patch.members.size(), mostProbes);
    double reached = 0;
    for (std::size_t probe = 0; probe < probes; ++probe) {
        const Sample& sample = samples[patch.members[probe * patch.members.size() / probes]];
        const auto reaches = [&](const TiledPatch* other) {
            return other->squaredDistanceInReaches(sample.position, sample.spacing) < partOfReach * partOfReach &&
                   (normals == Normals::Ignored || sample.agreesWith(other->normal()));
        };
        if (std::ranges::any_of(others, reaches)) {
            ++reached;
        }
    }
    return reached / static_cast<double>(probes);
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
