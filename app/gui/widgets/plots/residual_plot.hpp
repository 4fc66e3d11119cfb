#pragma once

#include "gui/widgets/plots/plot.hpp"

#include <array>
#include <span>

namespace thermarover::gui {

/// The residuals of the airflow solver, by iteration.
class ResidualPlot : public Plot {
    Q_OBJECT

public:
    ResidualPlot();

    /// Each iteration has the residuals of velocity, pressure and temperature.
    void showResiduals(std::span<const std::array<double, 3>> iterations);
};

} // namespace thermarover::gui
