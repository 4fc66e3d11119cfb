#pragma once

#include "gui/widgets/plots/plot.hpp"

#include "thermarover/patches/patches.hpp"

namespace thermarover::gui {

/// The number of patches and the grid size after each iteration.
class IterationPlot : public Plot {
    Q_OBJECT

public:
    IterationPlot();

    /// A line marks iteration `shown`, counted from 0, if it exists.
    void showIterations(const std::vector<PatchIteration>& iterations, int shown);
};

} // namespace thermarover::gui
