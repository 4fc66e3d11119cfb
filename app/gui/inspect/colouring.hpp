#pragma once

#include "gui/viewport/viewport.hpp"

#include "thermarover/cloud/statistics.hpp"

#include <QStringList>

namespace thermarover::gui {

/// A cloud coloured by one of its quantities.
struct Colouring {
    std::vector<Rgb> colours;
    bool trueColour = false; ///< The colours are the scan's own, and the rest describes its heights.
    Legend legend;
    Histogram histogram;
};

/// What a cloud can be coloured by: height, its fields, and its own colours if it has any.
QStringList colouringChoices(const PointCloud& cloud);

/// The choice that shows most of a cloud.
int defaultColouring(const PointCloud& cloud);

/// Without a `range`, the scale spans all values but a few outliers.
Colouring colourCloud(const PointCloud& cloud, int choice, std::optional<ValueRange> range);

} // namespace thermarover::gui
