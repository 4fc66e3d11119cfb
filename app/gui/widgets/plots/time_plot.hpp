#pragma once

#include "gui/widgets/plots/plot.hpp"

#include "thermarover/ambient/series.hpp"

namespace thermarover::gui {

/// Readings over time. A line is broken at its gaps.
class TimePlot : public Plot {
    Q_OBJECT

public:
    struct Line {
        QString name; ///< For the legend, which is left out if no line has one.
        QColor colour;
        Samples samples;
        double longestStep = infinity; ///< Seconds. A longer step between two samples is a gap.
        bool dashed = false;
        bool fromZero = false; ///< Its few values are shown as bold dots, on an axis that includes zero.
    };

    explicit TimePlot(const QString& accessibleName);

    void showLines(const std::vector<Line>& lines, const QString& unit, const Period& period);
};

} // namespace thermarover::gui
