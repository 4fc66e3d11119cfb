#pragma once

#include "sun.hpp"

#include "thermarover/energy/zone.hpp"

namespace thermarover::energy {

/// A wall or a window as a chain of nodes, from the outside in. Heat is for one square metre.
class Element {
public:
    Element(const Construction& construction, const ZoneSurface& surface);
    Element(const Glazing& glazing, const ZoneSurface& surface);

    double area;
    Direction normal;
    Beyond beyond;
    double emissivity = 0.9;
    bool isWindow = false;
    std::vector<double> absorbed; ///< By each node, of the sun and of the gains.

    bool isFloor() const { return normal[2] < -0.7; }
    double outerTemperature() const { return temperatures_.front(); }
    double innerTemperature() const { return temperatures_.back(); }

    /// An implicit step in two halves. The first takes the heat that comes from outside as `flow - conductance · T`,
    /// and gives that which then reaches the room in the same form, for the inner surface's T.
    std::pair<double, double> eliminate(double flow, double conductance, double seconds);
    void settle(double innerSurface);

private:
    Element(const ZoneSurface& surface, double size);
    void addSlice(double resistance, double capacity);

    std::vector<double> capacities_{0};
    std::vector<double> conductances_; ///< To the next node.
    std::vector<double> temperatures_;
    std::vector<std::pair<double, double>> fromNext_; ///< A node's temperature is first + second · the next one's.
};

} // namespace thermarover::energy
