#pragma once

#include <QColor>

namespace thermarover::gui {

/// Turns values into colours that grow lighter as they rise, so that their order shows without colour vision too.
struct ColourScale {
    double low = 0;
    double high = 1;

    /// Values beyond the ends get the ends' colours; NaN gets grey.
    QRgb operator()(double value) const;
};

} // namespace thermarover::gui
