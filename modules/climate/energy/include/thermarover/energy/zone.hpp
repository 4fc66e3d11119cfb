#pragma once

#include "thermarover/energy/construction.hpp"
#include "thermarover/energy/weather.hpp"

/// The heat balance of one zone, hour by hour (docs/retrofit.md).
namespace thermarover {

/// Clear panes of 3 mm with 12 mm of air between them.
struct Glazing {
    int panes = 2;
    bool lowEmissivity = false; ///< One side of each gap has a low-emissivity coating.

    friend bool operator==(const Glazing&, const Glazing&) = default;
};

/// The boundary condition on the other side of a surface. Sheltered air is outdoor air without sun, wind or sky, and a
/// surface towards the same zone is adiabatic.
enum class Beyond { Outdoors, ShelteredAir, Ground, SameZone };

struct ZoneSurface {
    int construction = 0; ///< An index into the zone's constructions.
    double area = 0;      ///< Without its windows.
    double windowArea = 0;
    double tilt = 90;   ///< Of the outward normal from the vertical, in degrees: 0 for a roof, 180 for a floor.
    double azimuth = 0; ///< Of the outward normal, in degrees clockwise from north.
    Beyond beyond = Beyond::Outdoors;
};

struct Zone {
    std::vector<Construction> constructions;
    std::vector<ZoneSurface> surfaces; ///< At least one of them is a floor.
    Glazing glazing;
    double volume = 0;
    double airChanges = 0.5;     ///< Of outdoor air, per hour.
    double gains = 0;            ///< The internal gains in watts, of which 60% are radiant.
    double soilResistance = 1.5; ///< In m² K/W, from a ground floor to the year's mean outdoor temperature.
    double heatTo = 20;          ///< The heating set point, in °C.
    double coolTo = 27;          ///< The cooling set point, in °C.
};

struct ZoneRun {
    std::vector<double> air; ///< The mean air temperature of each hour.
    double heating = 0;      ///< kWh.
    double cooling = 0;      ///< kWh.
    double peakHeating = 0;  ///< kW, as the mean over an hour.
    double peakCooling = 0;  ///< kW, as the mean over an hour.
};

/// Simulates a number of hours from `first` on, which may run over the end of the year, or with zero hours a whole
/// year. The three weeks before are simulated too, as a warm-up.
ZoneRun simulateZone(const Zone& zone, const Weather& weather, int first = 0, int hours = 0);

} // namespace thermarover
