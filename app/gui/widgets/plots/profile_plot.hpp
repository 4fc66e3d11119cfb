#pragma once

#include "gui/widgets/plots/plot.hpp"

namespace thermarover::gui {

/// Values at equal steps along a line. It is broken where they are NaN.
class ProfilePlot : public Plot {
    Q_OBJECT

public:
    ProfilePlot();

    void showProfile(const std::vector<float>& values, double length, const QString& unit);
};

} // namespace thermarover::gui
