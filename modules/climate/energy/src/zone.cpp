#include "thermarover/energy/zone.hpp"

#include "element.hpp"
#include "glazing_optics.hpp"
#include "physics.hpp"
#include "surface_coefficients.hpp"

#include <algorithm>
#include <cmath>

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
};

struct HourMeans {
    double airTemperature = 0;
    double heating = 0; ///< W.
    double cooling = 0; ///< W.
};

/// The heat balance of one zone: a node for its air, a node for its mean radiant temperature, and a chain of nodes
/// through each element.
class HeatBalance {
public:
    HeatBalance(const Zone& zone, const Weather& weather)
        : zone_(zone), weather_(weather), optics_(zone.glazing.panes) {
        for (const ZoneSurface& surface : zone.surfaces) {
            elements_.emplace_back(zone.constructions.at(surface.construction), surface);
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

    HourMeans runHour(int index) {
        const std::size_t year = weather_.hours.size();
        const Weather::Hour& hour = weather_.hours[index];
        const Weather::Hour& previous = weather_.hours[(index + year - 1) % year];
        distributeRadiation(admitSun(Sky(weather_, index)));

        Outdoors outdoors{.skyTemperature = std::pow(hour.skyInfrared / stefanBoltzmann, 0.25) - zeroCelsius,
                          .pressure = hour.pressure,
                          .forcedConvection = forcedConvection(hour.wind)};
        HourMeans means;
        for (int part = 1; part <= stepsPerHour; ++part) {
            outdoors.airTemperature = std::lerp(previous.air, hour.air, 1.0 * part / stepsPerHour);
            const double load = step(outdoors);
            means.airTemperature += airTemperature_ / stepsPerHour;
            if (load > 0) {
                means.heating += load / stepsPerHour;
            } else {
                means.cooling -= load / stepsPerHour;
            }
        }
        return means;
    }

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
            const Sky::Irradiance sun = sky.on(element.normal);
            if (!element.isWindow) {
                element.absorbed.front() = solarAbsorptance * (sun.beam + sun.diffuse);
                continue;
            }
            const GlazingOptics::Properties& beam = optics_.forBeam(std::min(sun.cosIncidence, 1.0));
            const GlazingOptics::Properties& diffuse = optics_.forDiffuse();
            transmitted.beam += element.area * sun.beam * beam.transmittance;
            transmitted.diffuse += element.area * sun.diffuse * diffuse.transmittance;
            for (std::size_t pane = 0; pane < element.absorbed.size(); ++pane) {
                element.absorbed[pane] = sun.beam * beam.absorptance[pane] + sun.diffuse * diffuse.absorptance[pane];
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
        if (element.beyond == Beyond::SameZone) {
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
            skyView = std::pow((1 + element.normal[2]) / 2, 1.5);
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

    /// Takes one implicit step. Returns the load in watts that keeps the air between the set points, which is positive
    /// for heating and negative for cooling.
    double step(const Outdoors& outdoors) {
        // By the ideal gas law, this over the absolute temperature is the heat capacity of the zone's air.
        const double capacityTimesKelvin = zone_.volume * airSpecificHeat * outdoors.pressure / airGasConstant;
        const double ventilation =
            capacityTimesKelvin / (zeroCelsius + outdoors.airTemperature) * zone_.airChanges / 3600;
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
        airTemperature_ = std::clamp(freeFloating, zone_.heatTo, std::max(zone_.heatTo, zone_.coolTo));
        radiantTemperature_ = (radiantSource + coupling * airTemperature_) / radiantConductance;

        for (std::size_t index = 0; index < elements_.size(); ++index) {
            const SurfaceBalance& surface = innerBalances_[index];
            elements_[index].backSubstitute(
                (surface.source + surface.convection * airTemperature_ + surface.radiation * radiantTemperature_) /
                surface.total);
        }
        return airConductance * (airTemperature_ - freeFloating);
    }

    const Zone& zone_;
    const Weather& weather_;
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

} // namespace
} // namespace energy

ZoneRun simulateZone(const Zone& zone, const Weather& weather, int first, int hours) {
    constexpr int warmUpHours = 21 * 24;
    const int year = static_cast<int>(weather.hours.size());
    if (hours <= 0) {
        hours = year;
    }
    energy::HeatBalance balance(zone, weather);
    for (int hour = -warmUpHours; hour < 0; ++hour) {
        balance.runHour((first + year + hour) % year);
    }

    ZoneRun run;
    for (int hour = 0; hour < hours; ++hour) {
        const energy::HourMeans means = balance.runHour((first + year + hour) % year);
        run.air.push_back(means.airTemperature);
        run.heating += means.heating / 1000;
        run.cooling += means.cooling / 1000;
        run.peakHeating = std::max(run.peakHeating, means.heating / 1000);
        run.peakCooling = std::max(run.peakCooling, means.cooling / 1000);
    }
    return run;
}

} // namespace thermarover
