#pragma once

#include "thermarover/energy/construction.hpp"
#include "thermarover/energy/weather.hpp"

/// The heat balance of one zone, hour by hour (docs/retrofit.md).
namespace thermarover {

/// Clear panes of 3 mm with 12 mm of air between them.
struct Glazing {
    int panes = 2;
    bool lowEmissivity = false; ///< One side of each gap is coated.

    friend bool operator==(const Glazing&, const Glazing&) = default;
};

/// What lies on the other side of a surface.
enum class Beyond { Outdoors, ShelteredAir, Ground, SameZone };

struct ZoneSurface {
    int construction = 0;
    double area = 0; ///< Without its windows.
    double windowArea = 0;
    double tilt = 90;   ///< Degrees between the way out and up: 0 for a roof, 180 for a floor.
    double azimuth = 0; ///< Of the way out, in degrees clockwise from north.
    Beyond beyond = Beyond::Outdoors;
};

struct Zone {
    std::vector<Construction> constructions;
    std::vector<ZoneSurface> surfaces; ///< One at least is a floor.
    Glazing glazing;
    double volume = 0;
    double airChanges = 0.5;     ///< An hour.
    double gains = 0;            ///< Watts, of which 60% are radiated.
    double soilResistance = 1.5; ///< From a floor on the ground to the year's mean temperature.
    double heatTo = 20;
    double coolTo = 27;
};

struct ZoneRun {
    std::vector<double> air; ///< The mean of each hour.
    double heating = 0;      ///< kWh.
    double cooling = 0;
    double peakHeating = 0; ///< kW, over an hour.
    double peakCooling = 0;
};

/// So many hours from `first` on, round the year's end if need be; with none, the year. Three weeks before settle it.
ZoneRun simulateZone(const Zone& zone, const Weather& weather, int first = 0, int hours = 0);

} // namespace thermarover
