#pragma once

#include "tiled_patch.hpp"

/// The steps of the algorithm, in the sections of Lakaemper and Latecki's paper.
namespace thermarover::patches {

/// EMPF (II.A): weighs each sample's patches by its distance to their tiles, fits their planes, and trims them.
Model expectAndMaximise(const Samples& samples, const Model& model);

/// The same E-step and M-step for every point of the cloud. Gives each point's patch or -1, and each patch's sums.
std::vector<Moments> expectAll(std::span<const Offset3> points, const Samples& samples, const Model& model,
                               std::vector<std::int32_t>& labels);

/// II.C: cuts patches, again and again, along one of four directions, where their support is thin or they bend.
Model split(const Samples& samples, Model model);

/// II.D: joins patches that are close and lie in one plane, the most alike first.
Model merge(const Samples& samples, Model model);

/// Removes the patches that are no sheets, that do not stand out from clutter, or whose samples others explain.
void prune(const Samples& samples, Model& model);

/// New patches among the samples that support none.
void addPatches(const Samples& samples, Model& model);

/// Planes through random samples, each with the samples that are nearest to it.
Model randomPatches(const Samples& samples, int count, std::uint64_t seed);

/// How far two sets of samples are from lying in one plane. Below 1 they do.
double unlikeness(const Support& a, const Support& b);

} // namespace thermarover::patches
