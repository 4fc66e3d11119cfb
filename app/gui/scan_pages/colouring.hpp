#pragma once

#include "gui/viewport/picture.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover::gui {

/// What scans are coloured by.
struct Quantity {
    enum class Kind { Height, Field, TrueColour };

    Kind kind = Kind::Height;
    std::string field;

    QString title() const;
    friend bool operator==(const Quantity&, const Quantity&) = default;
};

/// Height, the cloud's fields, and its own colours if it has any.
std::vector<Quantity> quantitiesOf(const PointCloud& cloud);

/// The one that shows most of a cloud.
Quantity defaultQuantity(const PointCloud& cloud);

struct Distribution {
    ValueRange usual; ///< Of all values but a few outliers.
    Histogram histogram;
};

/// For true colour, that of the heights. Beyond a million points it is estimated from an even sample.
Distribution distributionOf(std::span<const Scan* const> scans, const Quantity& quantity);

/// A scan that lacks the quantity is grey.
ShownCloud coloured(const Scan& scan, const Quantity& quantity, const ColourScale& scale);

QColor toQt(const Rgb& colour);

} // namespace thermarover::gui
