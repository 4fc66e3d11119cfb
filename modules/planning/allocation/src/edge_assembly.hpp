#pragma once

#include "population.hpp"
#include "random.hpp"

/// The edge assembly crossover (EAX) of Nagata and Kobayashi (2013), with one AB-cycle for each child.
namespace thermarover::allocation {

/// Of the children that `parent` has with edges of `donor`, the one that gains most for the diversity that it costs.
/// No change if none is shorter than the parent.
Change bestChild(const Cities& cities, const Individual& parent, const Individual& donor, const EdgeCounts& counts,
                 Random& random);

} // namespace thermarover::allocation
