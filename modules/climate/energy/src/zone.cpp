#include "thermarover/energy/zone.hpp"

#include "element.hpp"
#include "glazing_optics.hpp"
#include "physics.hpp"
#include "surface_coefficients.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace thermarover {
namespace energy {
namespace {

constexpr double solarAbsorptance = 0.6; // Of all opaque surfaces, inside and outside.
constexpr double radiantFraction = 0.6;  // Of the internal gains. The rest is convective.
constexpr int stepsPerHour = 3;
constexpr double stepSeconds = 3600.0 / stepsPerHour;

/// The weather during one time step.
struct Outdoors {
    double airTemperature = 0;
    double skyTemperature = 0;
    double pressure = 0;
    double forcedConvection = 0; ///< The wind's coefficient on glass, in W/(m² K).
    double clock = 0;            ///< The hour of the day at the step's end.
};

/// The heating set point at the end of a step. `clock` is in hours from midnight, above 0 and up to 24.
double heatingSetPointAt(const Zone& zone, double clock) {
    const double sinceEvening = std::fmod(clock - zone.night.from + 24, 24);
    const int nightLength = (zone.night.until - zone.night.from + 24) % 24;
    if (sinceEvening == 0 || nightLength == 0) {
        return zone.heatTo;
    }
    return zone.heatTo - zone.night.kelvin * std::clamp(nightLength + 1 - sinceEvening, 0.0, 1.0);
}

/// The heat balance of one zone: a node for its air, a node for its mean radiant temperature, and a chain of nodes
/// through each element.
class HeatBalance {
public:
    HeatBalance(const Zone& zone, const Weather& weather) : zone_(zone), optics_(zone.glazing.panes) {
        for (const ZoneSurface& surface : zone.surfaces) {
            elements_.emplace_back(zone, surface);
            if (surface.windowArea > 0) {
                elements_.emplace_back(zone.glazing, surface);
            }
        }
        innerBalances_.resize(elements_.size());

        // A window takes from the zone all diffuse light that it does not reflect.
        double windowAbsorptance = optics_.forDiffuse().transmittance;
        for (const double absorptance : optics_.forDiffuse().absorptance) {
            windowAbsorptance += absorptance;
        }
        for (const Element& element : elements_) {
            totalArea_ += element.area;
            if (element.isFloor()) {
                floorArea_ += element.area;
            }
            if (element.isWindow) {
                absorbingArea_ += element.area * windowAbsorptance;
            } else {
                absorbingArea_ += element.area * solarAbsorptance;
            }
        }
        for (const Weather::Hour& hour : weather.hours) {
            groundTemperature_ += hour.air / static_cast<double>(weather.hours.size());
        }
    }

    /// Joins this zone's elements to those that the other zone has towards it.
    void connect(int ownNumber, const HeatBalance& other, int otherNumber) {
        constexpr double oppositeWithin = 0.01;
        for (Element& element : elements_) {
            for (const Element& facing : other.elements_) {
                if (element.otherZone == otherNumber && facing.otherZone == ownNumber &&
                    std::abs(element.normal[2] + facing.normal[2]) < oppositeWithin) {
                    element.otherSide = &facing;
                }
            }
        }
    }

    void beginHour(const Sky& sky) { distributeRadiation(admitSun(sky)); }
    double airTemperature() const { return airTemperature_; }
    /// Takes one implicit step. Returns the load in watts that keeps the air between the set points, which is positive
    /// for heating and negative for cooling.
    double step(const Outdoors& outdoors);

private:
    /// The solar radiation that comes through all windows, in watts.
    struct Transmitted {
        double beam = 0;
        double diffuse = 0;
    };

    /// An inner surface's temperature is (source + convection · T_air + radiation · T_radiant) / total.
    struct SurfaceBalance {
        double source = 0;
        double convection = 0;
        double radiation = 0;
        double total = 0;
    };

    /// Sets what the elements absorb of the sun from outside.
    Transmitted admitSun(const Sky& sky) {
        Transmitted transmitted;
        for (Element& element : elements_) {
            std::ranges::fill(element.absorbed, 0);
            if (element.beyond != Beyond::Outdoors) {
                continue;
            }
            Sky::Irradiance sun = sky.on(element.normal);
            if (!element.isWindow) {
                element.absorbed.front() = solarAbsorptance * (sun.beam + sun.fromSky + sun.fromGround);
                continue;
            }
            if (sun.beam > 0) {
                sun.beam *= element.shade.ofBeam(sky.sun());
            }
            const double scattered = sun.fromSky * element.shade.ofSky() + sun.fromGround * element.shade.ofGround();
            const GlazingOptics::Properties& beam = optics_.forBeam(std::min(sun.cosIncidence, 1.0));
            const GlazingOptics::Properties& diffuse = optics_.forDiffuse();
            transmitted.beam += element.area * sun.beam * beam.transmittance;
            transmitted.diffuse += element.area * scattered * diffuse.transmittance;
            for (std::size_t pane = 0; pane < element.absorbed.size(); ++pane) {
                element.absorbed[pane] = sun.beam * beam.absorptance[pane] + scattered * diffuse.absorptance[pane];
            }
        }
        return transmitted;
    }

    /// Adds what the elements absorb from inside. The beam falls on the floor. What the floor reflects, and the diffuse
    /// light, is shared by area times absorptance. The radiant gains are shared by area.
    void distributeRadiation(const Transmitted& transmitted) {
        const double scattered = (transmitted.diffuse + (1 - solarAbsorptance) * transmitted.beam) / absorbingArea_;
        for (Element& element : elements_) {
            std::vector<double>& absorbed = element.absorbed;
            absorbed.back() += radiantFraction * zone_.gains / totalArea_;
            if (element.isWindow) {
                for (std::size_t pane = 0; pane < absorbed.size(); ++pane) {
                    absorbed[absorbed.size() - 1 - pane] += scattered * optics_.forDiffuse().absorptance[pane];
                }
            } else if (element.isFloor()) {
                absorbed.back() += solarAbsorptance * (scattered + transmitted.beam / floorArea_);
            } else {
                absorbed.back() += solarAbsorptance * scattered;
            }
        }
    }

    /// The heat flux into an element's outer surface, apart from the sun.
    LinearFlux outerFlux(const Element& element, const Outdoors& outdoors) const {
        if (element.otherSide != nullptr) {
            // The far face is held at the temperature that the other zone last gave it.
            constexpr double tightCoupling = 1e4; // W/(m² K).
            return {tightCoupling * element.otherSide->innerTemperature(), tightCoupling};
        }
        if (element.beyond == Beyond::SameZone || element.beyond == Beyond::OtherZone) {
            return {};
        }
        if (element.beyond == Beyond::Ground) {
            const double conductance = 1 / zone_.soilResistance;
            return {conductance * groundTemperature_, conductance};
        }
        // A sheltered surface has no wind and sees no sky.
        double forced = 0;
        double skyView = 0;
        if (element.beyond == Beyond::Outdoors) {
            forced = outdoors.forcedConvection;
            skyView = element.skyView;
        }
        const double surface = element.outerTemperature();
        const double natural = naturalConvection(surface - outdoors.airTemperature, element.normal[2]);
        const double roughness = element.isWindow ? glassRoughness : concreteRoughness;
        const double toSky = element.emissivity * skyView * radiativeCoefficient(surface, outdoors.skyTemperature);
        const double toAir =
            exteriorConvection(natural, forced, roughness) +
            element.emissivity * (1 - skyView) * radiativeCoefficient(surface, outdoors.airTemperature);
        return {toSky * outdoors.skyTemperature + toAir * outdoors.airTemperature, toSky + toAir};
    }

    SurfaceBalance innerBalance(const Element& element, const LinearFlux& conducted) const {
        const double surface = element.innerTemperature();
        const double convection = naturalConvection(surface - airTemperature_, -element.normal[2]);
        // Carroll's network: a surface does not see itself, and so is coupled more tightly to the mean of all.
        const double viewFactor = 1 / (1 - element.area / totalArea_);
        const double radiation =
            radiativeCoefficient(surface, radiantTemperature_) / (1 / viewFactor + 1 / element.emissivity - 1);
        return {conducted.source, convection, radiation, conducted.conductance + convection + radiation};
    }

    const Zone& zone_;
    GlazingOptics optics_;
    std::vector<Element> elements_;
    std::vector<SurfaceBalance> innerBalances_; ///< One for each element.
    double totalArea_ = 0;
    double floorArea_ = 0;
    double absorbingArea_ = 0;     ///< The sum of area times absorptance for diffuse light from inside.
    double groundTemperature_ = 0; ///< The year's mean outdoor temperature.
    double airTemperature_ = 20;
    double radiantTemperature_ = 20;
};

double HeatBalance::step(const Outdoors& outdoors) {
    // By the ideal gas law, this over the absolute temperature is the heat capacity of the zone's air.
    const double capacityTimesKelvin = zone_.volume * airSpecificHeat * outdoors.pressure / airGasConstant;
    const double ventilation = capacityTimesKelvin / (zeroCelsius + outdoors.airTemperature) * zone_.airChanges / 3600;
    const double storage = capacityTimesKelvin / (zeroCelsius + airTemperature_) / stepSeconds;

    // With the elements' nodes eliminated, two linear equations are left:
    //   airConductance · T_air - coupling · T_radiant = airSource + load
    //   radiantConductance · T_radiant - coupling · T_air = radiantSource
    double airSource =
        ventilation * outdoors.airTemperature + storage * airTemperature_ + (1 - radiantFraction) * zone_.gains;
    double airConductance = ventilation + storage;
    double radiantSource = 0;
    double radiantConductance = 0;
    double coupling = 0;
    for (std::size_t index = 0; index < elements_.size(); ++index) {
        Element& element = elements_[index];
        const LinearFlux conducted = element.eliminate(outerFlux(element, outdoors), stepSeconds);
        const SurfaceBalance surface = innerBalance(element, conducted);
        innerBalances_[index] = surface;
        const double weight = element.area / surface.total;
        airSource += weight * surface.convection * surface.source;
        airConductance += weight * surface.convection * (surface.total - surface.convection);
        radiantSource += weight * surface.radiation * surface.source;
        radiantConductance += weight * surface.radiation * (surface.total - surface.radiation);
        coupling += weight * surface.convection * surface.radiation;
    }

    // Eliminate T_radiant, solve for the air without a load, and let an ideal thermostat hold it.
    airSource += coupling * radiantSource / radiantConductance;
    airConductance -= coupling * coupling / radiantConductance;
    const double freeFloating = airSource / airConductance;
    airTemperature_ =
        std::clamp(freeFloating, heatingSetPointAt(zone_, outdoors.clock), std::max(zone_.heatTo, zone_.coolTo));
    radiantTemperature_ = (radiantSource + coupling * airTemperature_) / radiantConductance;

    for (std::size_t index = 0; index < elements_.size(); ++index) {
        const SurfaceBalance& surface = innerBalances_[index];
        elements_[index].backSubstitute(
            (surface.source + surface.convection * airTemperature_ + surface.radiation * radiantTemperature_) /
            surface.total);
    }
    return airConductance * (airTemperature_ - freeFloating);
}

/// Runs all zones through one hour of the year, and adds it to their runs.
void runHour(std::span<HeatBalance> zones, const Weather& weather, int index, std::span<ZoneRun> runs) {
    const Weather::Hour& hour = weather.hours[index];
    const Weather::Hour& previous = weather.hours[(index + weather.hours.size() - 1) % weather.hours.size()];
    const Sky sky(weather, index);
    Outdoors outdoors{.skyTemperature = std::pow(hour.skyInfrared / stefanBoltzmann, 0.25) - zeroCelsius,
                      .pressure = hour.pressure,
                      .forcedConvection = forcedConvection(hour.wind)};
    struct HourMeans {
        double air = 0;
        double heating = 0; ///< kW.
        double cooling = 0;
    };
    std::vector<HourMeans> means(zones.size());
    for (HeatBalance& zone : zones) {
        zone.beginHour(sky);
    }
    for (int part = 1; part <= stepsPerHour; ++part) {
        outdoors.airTemperature = std::lerp(previous.air, hour.air, 1.0 * part / stepsPerHour);
        outdoors.clock = index % 24 + 1.0 * part / stepsPerHour;
        for (std::size_t zone = 0; zone < zones.size(); ++zone) {
            const double kilowatts = zones[zone].step(outdoors) / 1000;
            means[zone].air += zones[zone].airTemperature() / stepsPerHour;
            means[zone].heating += std::max(0.0, kilowatts) / stepsPerHour;
            means[zone].cooling += std::max(0.0, -kilowatts) / stepsPerHour;
        }
    }
    for (std::size_t zone = 0; zone < runs.size(); ++zone) {
        ZoneRun& run = runs[zone];
        run.air.push_back(means[zone].air);
        run.heating += means[zone].heating;
        run.cooling += means[zone].cooling;
        run.peakHeating = std::max(run.peakHeating, means[zone].heating);
        run.peakCooling = std::max(run.peakCooling, means[zone].cooling);
    }
}

} // namespace
} // namespace energy

double Zone::resistanceOf(const ZoneSurface& surface) const {
    const double ofLayers = constructions.at(surface.construction).resistance();
    // No measurement takes all of it away.
    constexpr double leastShareLeft = 0.01;
    return std::max(leastShareLeft * ofLayers, ofLayers + surface.addedResistance);
}

std::vector<ZoneRun> simulateZones(std::span<const Zone> zones, const Weather& weather, int first, int hours) {
    constexpr int warmUpHours = 21 * 24;
    const int year = static_cast<int>(weather.hours.size());
    if (hours <= 0) {
        hours = year;
    }
    std::vector<energy::HeatBalance> balances;
    balances.reserve(zones.size());
    for (const Zone& zone : zones) {
        balances.emplace_back(zone, weather);
    }
    for (int own = 0; own < std::ssize(zones); ++own) {
        for (int other = 0; other < std::ssize(zones); ++other) {
            if (other != own) {
                balances[own].connect(own, balances[other], other);
            }
        }
    }
    for (int hour = -warmUpHours; hour < 0; ++hour) {
        energy::runHour(balances, weather, (first + year + hour) % year, {});
    }
    std::vector<ZoneRun> runs(zones.size());
    for (int hour = 0; hour < hours; ++hour) {
        energy::runHour(balances, weather, (first + year + hour) % year, runs);
    }
    return runs;
}

ZoneRun simulateZone(const Zone& zone, const Weather& weather, int first, int hours) {
    return std::move(simulateZones({&zone, 1}, weather, first, hours).front());
}

} // namespace thermarover
