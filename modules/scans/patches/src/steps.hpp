#pragma once

#include "tiled_patch.hpp"

/// The steps of split and merge EM patch fitting (SMEMPF). Section and equation numbers in this module are those of
/// Lakaemper and Latecki, "Extended EM for Planar Approximation of 3D Data". docs/scans.md lists our departures.
namespace thermarover::patches {

/// New patches among the samples that support none, by region growing. The paper (II.B) adds patches for such points
/// too, but does not say how.
void seedPatches(const Samples& samples, Model& model);

/// Planes through random samples, each with the samples that are nearest to it.
Model randomPatches(const Samples& samples, int count, std::uint64_t seed);

/// EM patch fitting (EMPF, II.A). The E-step weighs each sample's patches by its distance to their tiles, the M-step
/// fits their planes by weighted orthogonal regression, and trimming cuts the planes back to their samples.
Model expectAndMaximise(const Samples& samples, const Model& model);

struct Assignment {
    std::vector<std::int32_t> labels; ///< For each point its most probable patch, or -1.
    std::vector<Moments> moments;     ///< For each patch the weighted sums from which the M-step fits its plane.
};

/// The same E-step for every point of the cloud, and not only for the samples.
Assignment assignAllPoints(std::span<const Offset3> points, const Samples& samples, const Model& model);

/// Patch split (PS, II.C): cuts patches recursively along one of four directions, where they have a gap or a bend.
Model split(const Samples& samples, Model model);

/// Merging (II.D): joins patches that are close and coplanar, the most similar first.
Model merge(const Samples& samples, const Model& model);

/// Joins the pieces of surfaces that the scanner has warped, and lets each take all the points within its whole depth.
Model mergeWarped(const Samples& samples, const Model& model);

/// Removes the patches that are no sheets, that do not stand out from clutter, or whose samples others explain.
/// Those that are left are sorted, the largest first.
Model prune(const Samples& samples, Model model);

/// How far two sets of samples are from lying in one plane. Below 1 they are merged.
double dissimilarity(const Support& a, const Support& b);

/// A patch with this many times the noise of another is not the same surface, and does not explain its samples.
inline constexpr float mostNoiseRatio = 3;

} // namespace thermarover::patches
