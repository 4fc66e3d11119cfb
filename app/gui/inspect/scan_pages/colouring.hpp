#pragma once

#include "gui/inspect/scan_view/scale_rows.hpp"

#include "thermarover/findings/comparison.hpp"

namespace thermarover::gui {

/// What scans are coloured by.
struct ColourMode {
    enum class Kind { Height, Field, TrueColour, Anomalies, Change, Moisture };

    Kind kind = Kind::Height;
    std::string field;

    QString title() const;
    ScaleRows::Kind scaleKind() const;
    friend bool operator==(const ColourMode&, const ColourMode&) = default;
};

/// Height, the cloud's fields, its own colours, and what its conditions, its findings and its comparison add.
std::vector<ColourMode> colourModesOf(const Project& project, const Scan& scan, bool compared);

/// Temperature if the cloud has it, or else its colours if they vary, or else height.
ColourMode defaultColourMode(const PointCloud& cloud);

struct Distribution {
    ValueRange usual; ///< Of all values but a few outliers.
    Histogram histogram;
};

/// For true colour, that of the heights. Beyond a million points it is estimated from an even sample.
Distribution distributionOf(std::span<const Scan* const> scans, const ColourMode& mode);
/// Of the surface humidity or the temperature factor, whose name is the mode's `field`.
Distribution moistureDistributionOf(const Project& project, const Scan& scan, const ColourMode& mode);
ShownCloud colouredByMoisture(const Project& project, const Scan& scan, const ColourMode& mode,
                              const ColourScale& scale);
Distribution distributionOf(const Comparison& comparison);

/// The scan's model if it has one and `asModel` is set, or else its points. A scan that lacks the quantity is grey.
ShownCloud coloured(const Scan& scan, bool asModel, const ColourMode& mode, const ColourScale& scale);
ShownCloud coloured(const Scan& scan, const std::shared_ptr<const Comparison>& comparison, const ColourScale& scale);

} // namespace thermarover::gui
