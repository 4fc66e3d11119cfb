#pragma once

#include "samples.hpp"

#include "thermarover/patches/patches.hpp"

namespace thermarover::patches {

/// A patch while it is being fitted.
class TiledPatch {
public:
    /// Trimming (II.A): cuts `plane` to the minimum bounding rectangle of `supporters`, and finds the supported tiles.
    TiledPatch(const Samples& samples, Members supporters, const PlaneFit& plane, double noise);

    /// Whether the samples lie as a sheet does, no thicker than this share of its width, and cover their tiles.
    bool isPlanar(double thickest) const { return covered_ && fit.thickness() < thickest; }

    /// Along its first axis, its second and its normal, from the corner of its grid.
    [[gnu::always_inline]] Vector3f local(const Vector3f& position) const {
        // The compiler does not inline Eigen's product, and this is the innermost step of EM.
        const Vector3f step = position - corner_;
        const auto along = [&](int axis) {
            return axes_(axis, 0) * step.x() + axes_(axis, 1) * step.y() + axes_(axis, 2) * step.z();
        };
        return {along(0), along(1), along(2)};
    }
    Vector3f normal() const { return axes_.row(2); }
    float noise() const { return noise_; }
    float gridSize() const { return gridSize_; }

    /// The squared distance to the nearest supported tile, in units of the patch's reach. The reach is three deviations
    /// across the patch, and along it the grid size or twice the spacing, whichever is more. Far points get infinity.
    float squaredDistanceInReaches(const Vector3f& position, float spacing) const {
        const Vector3f at = local(position);
        const float across = at.z() * perReach_;
        const float column = at.x() * perTile_;
        const float row = at.y() * perTile_;
        const bool overGrid =
            column >= 0 && row >= 0 && column < static_cast<float>(columns_) && row < static_cast<float>(rows_);
        if (!(std::abs(across) <= 1 && overGrid)) {
            return std::numeric_limits<float>::infinity();
        }
        const float along = tileDistances_[static_cast<int>(row) * columns_ + static_cast<int>(column)] /
                            std::max(gridSize_, 2 * spacing);
        return across * across + along * along;
    }

    /// From its centre to its farthest reach.
    float radius() const {
        const Eigen::Vector2f centre = local(fit.centre.cast<float>()).head<2>();
        return (rectangle_.max() - centre).cwiseMax(centre - rectangle_.min()).norm() + 2 * gridSize_;
    }

    /// The probability that a point lies on this patch's side of `other`, if it ends at the corner that they make.
    float probabilityBefore(const TiledPatch& other, const Vector3f& position) const;

    /// Whether there are clearly more samples in it than beside it. A slice through clutter has as many there.
    /// Samples whose `owners` stand across it do not count.
    bool standsOut(const Samples& samples, std::span<const TiledPatch* const> owners) const;

    /// Whether a block may hold samples that lie over the grid, within this many deviations of the plane.
    bool touches(const Samples::Block& block, float deviations = 3) const;
    /// Whether their rectangles meet, each grown by its grid size.
    bool adjoins(const TiledPatch& other) const { return meets(other) && other.meets(*this); }

    /// Its tiles, those at the boundary cut back to their samples. `shift` takes samples to the cloud's coordinates.
    Patch result(const Samples& samples, const Vector3d& shift) const;

    Members members;
    PlaneFit fit;

private:
    void chooseAxes(const Samples& samples);
    void layGrid(const Samples& samples);
    void findSupportedTiles(const Samples& samples);
    void spreadDistances();
    bool meets(const TiledPatch& other) const;
    /// The square of surface that a sample stands for, within the rectangle, if that is wider than a tile.
    std::optional<Eigen::AlignedBox2f> wideFootprintOf(const Sample& sample) const;
    /// Calls `visit` with each tile that a box meets, and the part of the box in it.
    template <typename Visit>
    void forTilesIn(const Eigen::AlignedBox2f& box, const Visit& visit) const;
    int tileOf(const Vector3f& at) const {
        return static_cast<int>(at.y() * perTile_) * columns_ + static_cast<int>(at.x() * perTile_);
    }

    Eigen::Matrix3f axes_; ///< As rows.
    Vector3f corner_;
    Eigen::AlignedBox2f rectangle_;
    float noise_;
    float perReach_; ///< The inverse of the reach across the plane.
    float gridSize_ = 0;
    float perTile_ = 0; ///< The inverse of the grid size.
    int margin_ = 0;    ///< The grid extends this many tiles beyond the rectangle, so that the patch can grow.
    int columns_ = 0;
    int rows_ = 0;
    std::vector<float> tileDistances_; ///< From each tile to the nearest supported one.
    bool covered_ = false;
};

using Model = std::vector<TiledPatch>;

enum class Normals { MustAgree, Ignored };

/// Estimates the share of a patch's samples that any of `others` reaches with this part of its reach.
double shareReached(const Samples& samples, const TiledPatch& patch, std::span<const TiledPatch* const> others,
                    float partOfReach = 1, Normals normals = Normals::MustAgree);

/// Fits and trims a patch to each set that has enough members, on all cores. The planes are fitted to `supports`, which
/// are the E-step's weighted sums, or to the sets themselves if none are given.
Model patchesOf(const Samples& samples, std::vector<Members> sets, const std::vector<Support>& supports = {});

} // namespace thermarover::patches
