#pragma once

#include "gui/common/colour_scale.hpp"
#include "gui/plots/plot.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover::gui {

/// How many points have each value, in the colours that the 3D view gives them.
class HistogramPlot : public Plot {
    Q_OBJECT

public:
    HistogramPlot();

    void showHistogram(const Histogram& histogram, const QString& title, const ColourScale& scale);
};

} // namespace thermarover::gui
