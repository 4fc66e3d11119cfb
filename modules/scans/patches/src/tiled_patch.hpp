#pragma once

#include "samples.hpp"

#include "thermarover/patches/patches.hpp"

namespace thermarover::patches {

/// A patch while it is being fitted.
class TiledPatch {
public:
    /// The paper's trimming: cuts `plane` to the least rectangle round `supporters`, and finds the tiles that they
    /// support.
    TiledPatch(const Samples& samples, Members supporters, const PlaneFit& plane, double noise);

    /// Whether the samples lie as a sheet does, no thicker than this share of its width, and cover their tiles.
    bool isPlanar(double thickest) const { return covered_ && fit.thickness() < thickest; }

    /// Along its first axis, its second and its normal, from the corner of its grid.
    Vector3f local(const Vector3f& position) const { return axes_ * (position - corner_); }
    Vector3f normal() const { return axes_.row(2); }
    float noise() const { return noise_; }
    float gridSize() const { return gridSize_; }

    /// The square of the distance to the nearest supported tile, in which the patch reaches to 1: that is three
    /// deviations across it, and along it the grid size or twice the spacing, whichever is more.
    float squaredReach(const Vector3f& position, float spacing) const {
        const Vector3f at = local(position);
        const float across = at.z() * perReach_;
        const float column = at.x() * perTile_;
        const float row = at.y() * perTile_;
        if (!(std::abs(across) <= 1 && column >= 0 && row >= 0 && column < static_cast<float>(columns_) &&
              row < static_cast<float>(rows_))) {
            return std::numeric_limits<float>::infinity();
        }
        const float along =
            gaps_[static_cast<int>(row) * columns_ + static_cast<int>(column)] / std::max(gridSize_, 2 * spacing);
        return across * across + along * along;
    }

    /// From its centre to its farthest reach.
    float radius() const {
        const Eigen::Vector2f centre = local(fit.centre.cast<float>()).head<2>();
        return (rectangle_.max() - centre).cwiseMax(centre - rectangle_.min()).norm() + 2 * gridSize_;
    }

    /// The probability that a point lies on this patch's side of `other`, if it ends at the corner that they make.
    float shareBefore(const TiledPatch& other, const Vector3f& position) const;

    /// Whether there are clearly more samples in it than beside it. A slice through clutter has as many there.
    /// Samples whose `owners` stand across it do not count.
    bool standsOut(const Samples& samples, std::span<const TiledPatch* const> owners) const;

    bool touches(const Samples::Block& block, float deviations = 3) const;
    /// Whether their rectangles meet, each grown by its grid size.
    bool adjoins(const TiledPatch& other) const { return meets(other) && other.meets(*this); }

    /// Its tiles, those at the boundary cut back to their samples. `shift` takes samples to the cloud's coordinates.
    Patch result(const Samples& samples, const Vector3d& shift) const;

    Members members;
    PlaneFit fit;

private:
    static constexpr int margin = 3;

    void chooseAxes(const Samples& samples);
    void layGrid(const Samples& samples);
    void findSupportedTiles(const Samples& samples);
    bool meets(const TiledPatch& other) const;
    int tileOf(const Vector3f& at) const {
        return static_cast<int>(at.y() * perTile_) * columns_ + static_cast<int>(at.x() * perTile_);
    }

    Eigen::Matrix3f axes_; ///< As rows.
    Vector3f corner_;
    Eigen::AlignedBox2f rectangle_;
    float noise_;
    float perReach_;
    float gridSize_ = 0;
    float perTile_ = 0;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<float> gaps_; ///< From each tile to the nearest supported one.
    bool covered_ = false;
};

using Model = std::vector<TiledPatch>;

/// Fits and trims a patch to each set that has enough members, on all cores.
Model patchesOf(const Samples& samples, std::vector<Members> sets, const std::vector<Support>& supports = {});

} // namespace thermarover::patches
