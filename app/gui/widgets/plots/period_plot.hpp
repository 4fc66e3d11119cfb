#pragma once

#include "gui/widgets/plots/plot.hpp"

#include "thermarover/allocation/studies.hpp"

namespace thermarover::gui {

/// The period against the size of the fleet, with its lower bound and the target period.
class PeriodPlot : public Plot {
    Q_OBJECT

public:
    PeriodPlot();

    void showFleets(const std::vector<FleetSizeResult>& fleets, double wanted);
};

} // namespace thermarover::gui
