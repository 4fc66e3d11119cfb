#pragma once

#include "gui/widgets/plots/plot.hpp"

#include "thermarover/thermal/palette.hpp"

namespace thermarover::gui {

/// How often each value occurs, in the colours of a scale whose ends are marked. Dragging a mark sets the span, and
/// dragging between them the level.
class HistogramPlot : public Plot {
    Q_OBJECT

public:
    explicit HistogramPlot(const QString& counted);

    void showHistogram(const Histogram& histogram, const QString& title, const ColourScale& scale);

Q_SIGNALS:
    void rangeDragged(double low, double high);

private:
    void beginDrag(double x);
    void drag(double value);

    ValueRange range_;
    bool draggingLow_ = false;
    bool draggingHigh_ = false;
    double heldAt_ = 0; ///< The value at which the pointer holds the range.
};

} // namespace thermarover::gui
