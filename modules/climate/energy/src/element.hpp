#pragma once

#include "shade.hpp"

#include "thermarover/energy/zone.hpp"

#include <vector>

namespace thermarover::energy {

/// A heat flux in W/m² that is linear in a surface's temperature T: `source - conductance · T`.
struct LinearFlux {
    double source = 0;
    double conductance = 0;
};

/// A building element, opaque or glazed, as a chain of resistances and capacities from the outside in. All heat is for
/// one square metre.
class Element {
public:
    /// The opaque part of a surface.
    Element(const Zone& zone, const ZoneSurface& surface);
    /// The windows of a surface, with one node for each pane.
    Element(const Glazing& glazing, const ZoneSurface& surface);

    double area;
    Direction normal; ///< It points out of the zone.
    Beyond beyond;
    int otherZone;
    const Element* otherSide = nullptr; ///< The same element in that zone.
    double skyView;                     ///< The share of its long-wave radiation that it exchanges with the sky.
    Shade shade;
    double emissivity = 0.9;
    bool isWindow = false;
    std::vector<double> absorbed; ///< The solar radiation and radiant gains that each node absorbs.

    /// Whether the outward normal is within about 45° of straight down.
    bool isFloor() const { return normal[2] < -0.7; }
    double outerTemperature() const { return temperatures_.front(); }
    double innerTemperature() const { return temperatures_.back(); }

    /// The first half of an implicit Euler step: the forward sweep of the Thomas algorithm. Takes the flux into the
    /// outer surface, and returns the flux that then leaves the inner surface.
    LinearFlux eliminate(LinearFlux flux, double seconds);
    /// The second half, once the zone's balance has given the inner surface's temperature.
    void backSubstitute(double innerSurface);

private:
    /// A node's temperature is `offset + factor · T`, where T is that of the next node.
    struct Substitution {
        double offset = 0;
        double factor = 0;
    };

    Element(const ZoneSurface& surface, double elementArea);
    /// Adds a node on the inside. The slice's capacity is shared by the nodes on its two sides.
    void addSlice(double resistance, double capacity);
    void updateGaps();

    double gapEmissivity_ = 0; ///< The effective one of the two panes round a gap.
    std::vector<double> capacities_{0};
    std::vector<double> conductances_; ///< From each node to the next.
    std::vector<double> temperatures_;
    std::vector<Substitution> substitutions_;
};

} // namespace thermarover::energy
