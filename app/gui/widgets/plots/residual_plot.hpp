#pragma once

#include "gui/widgets/plots/plot.hpp"

#include <array>
#include <span>

namespace thermarover::gui {

/// How far a solver is from its answer, by iteration.
class ResidualPlot : public Plot {
    Q_OBJECT

public:
    ResidualPlot();

    /// Of velocity, pressure and temperature.
    void showResiduals(std::span<const std::array<double, 3>> iterations);
};

} // namespace thermarover::gui
