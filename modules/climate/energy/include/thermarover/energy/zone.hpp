#pragma once

#include "thermarover/energy/construction.hpp"
#include "thermarover/energy/weather.hpp"

#include <span>

/// The heat balance of a building's zones, hour by hour (docs/retrofit.md).
namespace thermarover {

/// Clear panes of 3 mm with 12 mm of air between them.
struct Glazing {
    int panes = 2;
    bool lowEmissivity = false; ///< One side of each gap has a low-emissivity coating.

    friend bool operator==(const Glazing&, const Glazing&) = default;
};

/// The boundary condition on the other side of a surface. Sheltered air is outdoor air without sun, wind or sky, and a
/// surface towards the same zone is adiabatic.
enum class Beyond { Outdoors, ShelteredAir, Ground, SameZone, OtherZone };

/// What keeps the sun off the windows of an upright wall. Lengths are in metres.
struct Shading {
    double windowWidth = 1.5;
    double windowHeight = 1.4;
    double overhang = 0;       ///< How far it stands out from the glass.
    double overhangGap = 0;    ///< From the top of the window up to the overhang. The fins end there too.
    double overhangBeyond = 0; ///< How far it runs on past each side of the window.
    double fins = 0;           ///< How far those at both sides stand out.
    double horizon = 0;        ///< Degrees up to which buildings or hills hide the sky.

    friend bool operator==(const Shading&, const Shading&) = default;
};

/// A lower heating set point at night. It rises again evenly during the hour after `until`.
struct NightSetBack {
    double kelvin = 0;
    int from = 22; ///< Hours of the day, in standard time.
    int until = 6;

    friend bool operator==(const NightSetBack&, const NightSetBack&) = default;
};

struct ZoneSurface {
    int construction = 0; ///< An index into the zone's constructions.
    double area = 0;      ///< Without its windows.
    double windowArea = 0;
    double tilt = 90;   ///< Of the outward normal from the vertical, in degrees: 0 for a roof, 180 for a floor.
    double azimuth = 0; ///< Of the outward normal, in degrees clockwise from north.
    Beyond beyond = Beyond::Outdoors;
    /// For `Beyond::OtherZone`. That zone has the same surface, facing the other way. Without it this is adiabatic.
    int otherZone = -1;
    double addedResistance = 0; ///< What a survey has found beyond that of the layers, in m² K/W. It may be negative.
    Shading shading;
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
    NightSetBack night;
    std::string name;

    /// That of a surface's layers, corrected by what was measured, in m² K/W.
    double resistanceOf(const ZoneSurface& surface) const;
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
/// The same for zones that pass heat to each other.
std::vector<ZoneRun> simulateZones(std::span<const Zone> zones, const Weather& weather, int first = 0, int hours = 0);

} // namespace thermarover
