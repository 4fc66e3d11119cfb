#pragma once

#include "gui/inspect/scan_view/scale_rows.hpp"

#include "thermarover/findings/comparison.hpp"

namespace thermarover::gui {

/// What scans are coloured by.
struct Quantity {
    enum class Kind { Height, Field, TrueColour, Anomalies, Change };

    Kind kind = Kind::Height;
    std::string field;

    QString title() const;
    ScaleRows::Kind scaleKind() const;
    friend bool operator==(const Quantity&, const Quantity&) = default;
};

/// Height, the cloud's fields, its own colours, and what its findings and its comparison add.
std::vector<Quantity> quantitiesOf(const Scan& scan, bool compared);

/// The one that shows most of a cloud.
Quantity defaultQuantity(const PointCloud& cloud);

struct Distribution {
    ValueRange usual; ///< Of all values but a few outliers.
    Histogram histogram;
};

/// For true colour, that of the heights. Beyond a million points it is estimated from an even sample.
Distribution distributionOf(std::span<const Scan* const> scans, const Quantity& quantity);
Distribution distributionOf(const Comparison& comparison);

/// Its model if it has one and that is wanted, and else its points. A scan that lacks the quantity is grey.
ShownCloud coloured(const Scan& scan, bool asModel, const Quantity& quantity, const ColourScale& scale);
ShownCloud coloured(const Scan& scan, const std::shared_ptr<const Comparison>& comparison, const ColourScale& scale);

} // namespace thermarover::gui
